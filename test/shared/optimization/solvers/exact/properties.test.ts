// Expected values come from enumerating every subset with the model's own evaluation.
import { describe, expect, test } from 'vitest';
import { modelKinds, type ModelKind } from '#shared/models/model.ts';
import { range } from '#shared/numbers.ts';
import { objectiveNames, type ObjectiveName } from '#shared/optimization/problem.ts';
import { solve } from '#shared/optimization/solve.ts';
import { randomIndex, seededRandom } from '#shared/random.ts';
import { randomModel } from '#test/support/random-models.ts';
import {
  enumerate,
  randomProblem,
  settingsOf,
  tickingClock,
} from '#test/support/random-problems.ts';

/** Set EXACT_CASES for a longer hunt after changing a bound. */
const CASES = Number(process.env.EXACT_CASES ?? 100);

function randomCase(kind: ModelKind, objective: ObjectiveName, seed: number) {
  const random = seededRandom(seed, modelKinds.indexOf(kind));
  const model = randomModel(kind, random, {
    items: 4 + randomIndex(random, kind === 'eba' ? 5 : 8),
    segments: [2, 1, 2, 3, 4, 5, 2][seed % 7],
    awkward: seed % 2 === 1,
    pullSize: [0.05, 0.3, 1][randomIndex(random, 3)],
  });
  return { model, problem: randomProblem(random, model, objective, seed % 3 > 0) };
}

describe.each(modelKinds)('exact under %s', (kind) => {
  test.each(objectiveNames)(
    'matches enumeration for %s, and no bound is beaten',
    async (objective) => {
      const sign = objective === 'agreement' ? 1 : -1;
      let stopped = 0;
      for (const seed of range(CASES)) {
        const { model, problem } = randomCase(kind, objective, seed);
        const allowed = enumerate(model, problem);
        const bestLoss = allowed[0]?.loss ?? Infinity;
        const runs = [
          { tolerance: 0 },
          { tolerance: [1e-6, 0.02, 1][seed % 3] },
          { tolerance: 0, timeLimit: (1 + (seed % 9)) / 1000 },
        ];
        for (const run of runs) {
          const settings = settingsOf({ solver: 'exact', ...run });
          const result = await solve(model, problem, settings, { now: tickingClock() });
          const where = `seed ${seed}, ${JSON.stringify(run)}`;
          if (result.bound !== null)
            expect(sign * result.bound, where).toBeLessThanOrEqual(bestLoss + 1e-13);
          if (result.added) {
            expect(
              allowed.some(({ added }) => added.join() === result.added?.join()),
              where,
            ).toBe(true);
          }
          if (run.timeLimit && result.stopReason === 'time-limit') {
            stopped++;
            expect(result.status, where).toBe(result.added ? 'feasible' : 'unknown');
            expect(result.bound, where).not.toBeNull();
          } else if (allowed.length === 0) {
            expect(result, where).toMatchObject({
              status: 'infeasible',
              explanation: expect.any(String),
            });
          } else {
            expect(result.status, where).toBe('optimal');
            const gap = sign * ((result.value ?? NaN) - (result.bound ?? NaN));
            expect(gap, where).toBeLessThanOrEqual(run.tolerance * (1 + 1e-9));
          }
        }
      }
      expect(stopped > 0).toBe(kind !== 'mnl' || objective !== 'promotion');
    },
  );
});
