import { describe, expect, it } from 'vitest';
import { range } from '#shared/support/numbers.ts';
import { solve } from '#shared/advice/solve.ts';
import { seededRandom } from '#shared/support/random.ts';
import { breakOff } from '#electron/worker/break-off.ts';
import { randomModel } from '#test/support/random-models.ts';
import {
  enumerate,
  problemOf,
  randomProblem,
  settingsOf,
  tickingClock,
} from '#test/support/random-problems.ts';

const program = (model, problem, settings = {}, hooks = {}) =>
  solve(model, problem, settingsOf({ solver: 'miblp', ...settings }), hooks);

async function checkAgainstEnumeration(model, problem, note) {
  const result = await program(model, problem);
  const [best] = enumerate(model, problem);
  expect(result.status, note).toBe(best ? 'optimal' : 'infeasible');
  if (best) {
    const sign = problem.objective === 'agreement' ? 1 : -1;
    expect(Math.abs(result.value - best.value), note).toBeLessThanOrEqual(1e-6);
    expect(sign * result.bound, note).toBeLessThanOrEqual(best.loss + 1e-12);
  }
  return result;
}

describe('miblp', () => {
  describe.each(['agreement', 'disagreement'])('for %s', (objective) => {
    it('finds the optimum by the program alone, under any limits and segments', async () => {
      for (const seed of range(30)) {
        const random = seededRandom(seed);
        const model = randomModel('mnl', random, { items: 8, segments: 1 + (seed % 4) });
        const problem = randomProblem(random, model, objective, seed % 3 > 0);
        const result = await checkAgainstEnumeration(model, problem, `seed ${seed}`);
        // An explanation would say that the audit had to correct the program.
        if (result.status === 'optimal') expect(result.explanation, `seed ${seed}`).toBeUndefined();
      }
    });

    it('proves nothing false with extreme utilities', async () => {
      let corrected = 0;
      for (const seed of range(80)) {
        const random = seededRandom(seed);
        const recipe = { items: 8, segments: 2 + (seed % 2), awkward: seed % 4 === 0 };
        const model = randomModel('mnl', random, recipe);
        for (const segment of model.segments)
          segment.utilities = segment.utilities.map((utility) => utility && 10 * utility);
        const problem = randomProblem(random, model, objective, seed % 3 === 0);
        const { explanation } = await checkAgainstEnumeration(model, problem, `seed ${seed}`);
        if (explanation?.includes('Rounding misled')) corrected++;
      }
      expect(corrected).toBeGreaterThan(0);
    });

    it.each([1, 10, 40])('gives a true bound when stopped at clock read %i', async (reads) => {
      const model = randomModel('mnl', seededRandom(5), { items: 40, segments: 2 });
      const problem = problemOf({ base: ['i0', 'i1'], objective });
      const best = await solve(model, problem, settingsOf({ solver: 'exact', tolerance: 0 }));
      // A read takes an hour, so that HiGHS's own clock, which is real, never runs out first.
      const tick = tickingClock();
      const now = () => 3_600_000 * tick();
      const result = await program(model, problem, { timeLimit: 3600 * reads }, { now });
      expect(result).toMatchObject({ status: 'feasible', stopReason: 'time-limit' });
      const ordered = [result.bound, best.value, result.value];
      expect(result.bound).not.toBeNull();
      expect(ordered).toEqual(
        ordered.toSorted((a, b) => (objective === 'agreement' ? a - b : b - a)),
      );
    });
  });

  it.each([
    ['cdm', { objective: 'agreement' }, 'covers only the multinomial logit'],
    ['mnl', { objective: 'promotion', target: 'i0' }, 'covers only agreement and disagreement'],
    ['mnl', { objective: 'agreement', constraints: { keepTo: 'seen-sets' } }, 'the sets seen'],
  ])('refuses %s with %o', async (kind, goal, reason) => {
    const model = randomModel(kind, seededRandom(1), { items: 4, segments: 1 });
    model.segments[0].seenSets = [[0, 1, 2]];
    await expect(program(model, problemOf({ base: ['i0', 'i1'], ...goal }))).rejects.toThrow(
      reason,
    );
  });

  it('refuses a program too large to keep to a time limit', async () => {
    const model = randomModel('mnl', seededRandom(1), { items: 600, segments: 80 });
    const problem = problemOf({ base: ['i0', 'i1'], objective: 'agreement' });
    await expect(program(model, problem)).rejects.toThrow('takes up to 50,000 variables');
  });
});

it('breaks HiGHS off where it is late, keeps the answer, and is whole for the next run', async () => {
  const problem = problemOf({ base: ['i0', 'i1'], objective: 'agreement' });
  const settings = settingsOf({ solver: 'miblp' });
  const large = randomModel('mnl', seededRandom(0), { segments: 2, items: 1000 });
  const late = await solve(large, problem, settings, {
    breakOff: (_, work) => breakOff(0.2, work),
  });
  expect(late).toMatchObject({ status: 'feasible', stopReason: 'time-limit' });
  expect(late.bound).toBeLessThanOrEqual((await solve(large, problem, settingsOf())).value);

  const small = randomModel('mnl', seededRandom(0), { segments: 2, items: 6 });
  const next = await solve(small, problem, settings, { breakOff });
  expect(next.status).toBe('optimal');
  expect(next.explanation).toBeUndefined();
});
