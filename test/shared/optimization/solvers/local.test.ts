import { expect, test } from 'vitest';
import { solve } from '#shared/advice/solve.ts';
import { seededRandom } from '#shared/support/random.ts';
import { kindsAndObjectives, randomCases } from '#test/support/random-cases.ts';
import { randomModel } from '#test/support/random-models.ts';
import { problemOf, settingsOf, tickingClock } from '#test/support/random-problems.ts';

test.each(kindsAndObjectives)(
  'under %s for %s, local keeps to the limits and nearly always finds the best set',
  async (kind, objective) => {
    const found = [];
    for (const { model, problem, lossOf, bestLoss, where } of randomCases(kind, objective, 40)) {
      const { added, status, bound } = await solve(model, problem, settingsOf({ solver: 'local' }));
      expect(bound, where).toBeNull();
      if (bestLoss === Infinity) expect(['infeasible', 'unknown'], where).toContain(status);
      else found.push(lossOf(added) <= bestLoss + 1e-10);
      if (added) expect([status, lossOf(added) < Infinity], where).toEqual(['feasible', true]);
    }
    expect(found.filter(Boolean).length / found.length).toBeGreaterThan(0.95);
  },
);

test.each(kindsAndObjectives)(
  'under %s for %s, exhaustive finds the best set',
  async (kind, objective) => {
    for (const { model, problem, lossOf, bestLoss, where } of randomCases(kind, objective, 15)) {
      const { added, status } = await solve(model, problem, settingsOf({ solver: 'exhaustive' }));
      expect(status, where).toBe(bestLoss < Infinity ? 'optimal' : 'infeasible');
      expect(lossOf(added), where).toBe(bestLoss);
    }
  },
);

test('the seed alone decides the path of local search', async () => {
  const model = randomModel('cdm', seededRandom(1), { items: 50, segments: 3 });
  const problem = problemOf({ base: ['i0', 'i1'], objective: 'agreement' });
  const search = (seed: number) =>
    solve(model, problem, settingsOf({ solver: 'local', seed, timeLimit: 0.02 }), {
      now: tickingClock(),
    });
  const first = await search(1);
  expect(first.stopReason).toBe('time-limit');
  expect(await search(1)).toEqual(first);
  expect((await search(2)).added).not.toEqual(first.added);
});
