import { expect, test } from 'vitest';
import { withListedPrices } from '#shared/advice/prices.ts';
import { solve } from '#shared/advice/solve.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { finished, Simulator } from '#shared/simulator/simulator.ts';
import { sum } from '#shared/support/numbers.ts';
import { fitTrips, MODES, trips } from '#test/support/people.ts';

// Time stands for the price. With a coefficient for each mode, the likelihood's equations make each
// mode's predicted takings in each segment equal to what its choosers paid.
const byMode = { attributes: ['comfort'], byItem: ['time'] };
const paidBy = (people, modes) =>
  sum(people.map(({ weight, chosen }) => weight * chosen.time * +modes.includes(chosen.mode))) /
  sum(people.map(({ weight }) => weight));
const ask = (model, fields) =>
  solve(
    model,
    problemSchema.parse({ objective: 'revenue', pricesFrom: 'time', ...fields }),
    solverSettingsSchema.parse({}),
  );
const simulate = (model, menu, own) =>
  finished(
    new Simulator(model).forecast(
      { name: '', menu, pricesFrom: 'time', earners: own.map((item) => ({ item })) },
      false,
    ),
  );

test.each([false, true])('revenue is what people paid (an option twice: %s)', async (twice) => {
  const people = trips(300, { twice });
  const model = await fitTrips(people, byMode);
  const own = ['Bus', 'Walk'];
  const { baseline } = await ask(model, { base: ['Bike', 'Car'], current: own });
  expect(baseline).toBeCloseTo(paidBy(people, own), 4);

  const { market, segments } = simulate(model, MODES, own);
  expect(market.revenue.value).toBeCloseTo(paidBy(people, own), 4);
  for (const { name, revenue } of segments) {
    const ofZone = people.filter(({ zone }) => zone === name);
    expect(revenue.value).toBeCloseTo(paidBy(ofZone, own), 4);
  }
});

test("an answer whose menu has other choosers gives revenue at each case's own price", async () => {
  const model = await fitTrips(trips(300), byMode);
  const asked = { base: ['Bike'], current: ['Bus'], constraints: { exclude: ['Car', 'Walk'] } };
  const { warnings } = await ask(model, asked);
  const exact = simulate(model, ['Bike', 'Bus'], ['Bus']).market.revenue.value.toFixed(2);
  expect(warnings.find(({ code }) => code === 'prices-vary').message).toContain(
    `is ${exact} today and ${exact} with this menu`,
  );

  const all = { base: ['Bike'], current: MODES.slice(1), constraints: { maxChange: 0 } };
  expect((await ask(model, all)).warnings.map(({ code }) => code)).not.toContain('prices-vary');
});

test('a price that is set for every case is the price, whoever chooses', async () => {
  const edits = [{ item: 'Walk', attribute: 'time', value: 7 }];
  const model = applyScenario(await fitTrips(trips(300)), { edits, absent: 'typical' });
  const problem = problemSchema.parse({ objective: 'revenue', pricesFrom: 'time', base: ['Bus'] });
  expect(withListedPrices(model, problem).prices).toContainEqual({ item: 'Walk', price: 7 });
});
