import { expect } from 'vitest';
import { test } from './support/app.ts';
import { countedTrips, splitAndFit } from './support/models.ts';

/** Every trip offers all three modes, so the fitted probabilities are these shares. */
const tripsByHome = {
  city: { Car: 50, Bus: 150, Tram: 200 },
  suburb: { Car: 150, Bus: 50, Tram: 200 },
};

test('a file is split, fitted and optimised, and the run outlives a restart', async ({ app }) => {
  await splitAndFit(app, countedTrips(tripsByHome));
  await app.sees('Over 800 choices in 2 segments, this multinomial logit');
  await app.button('Optimize with this model').click();

  // On Car and Bus the gaps are 1/2 each. The tram takes half of each segment, and halves them.
  const answer = /Adding Tram lowers disagreement from (100|99\.\d) to (50|49) percentage points\./;
  await app.sees(answer);
  await app.button('Solve and save the run').click();
  await app.button('Open run 1').waitFor();

  await app.restart();
  await app.go('Runs');
  await app.page.getByText(/^Run 1 ·/).click();
  await app.sees(answer);
  await app.sees('Proved best');
  await app.go('Models');
  const estimates = await app.rows('Estimates');
  const bus = estimates.filter(([, term]) => term === 'Bus').map((row) => Number(row[2]));
  expect(bus).toEqual([expect.closeTo(Math.log(3), 2), expect.closeTo(-Math.log(3), 2)]);
});
