import { describe, expect, it } from 'vitest';
import { InputError } from '#shared/support/errors.ts';
import { range } from '#shared/support/numbers.ts';
import { paperGoals } from '#test/support/random-cases.ts';
import { solve } from '#shared/advice/solve.ts';
import { seededRandom } from '#shared/support/random.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';
import {
  enumerate,
  problemOf,
  randomProblem,
  settingsOf,
  tickingClock,
} from '#test/support/random-problems.ts';

const approximate = (model, problem, settings = {}, hooks = {}) =>
  solve(model, problem, settingsOf({ solver: 'approx', ...settings }), hooks);
const agreement = (constraints = {}) =>
  problemOf({ base: ['i0', 'i1'], objective: 'agreement', constraints });

/** Leaves the items outside the base set with no pull on each other, in the form of §2 or of B.1. */
function restrict(model, baseSize, form) {
  for (const { utilities, pulls } of model.segments) {
    for (let z = baseSize; z < pulls.length; z++) {
      pulls[z].fill(form === 'p' ? 0 : (utilities[z] ?? 0), baseSize);
      pulls[z][z] = 0;
    }
  }
}

describe('approx', () => {
  describe.each(['mnl', 'cdm', 'nl'])('under %s', (kind) => {
    it.each(paperGoals)('is within ε of enumeration for %s', async (objective) => {
      let merged = 0;
      for (const seed of range(60)) {
        const random = seededRandom(seed);
        const recipe = { items: 10, segments: 1 + (seed % 3), awkward: seed % 4 > 0 };
        const model = randomModel(kind, random, recipe);
        const problem = randomProblem(random, model, objective, seed % 2 === 1);
        problem.constraints = {
          ...problem.constraints,
          budget: undefined,
          minBaseShare: undefined,
        };
        if (kind === 'cdm') restrict(model, problem.base.length, random() < 0.5 ? 'p' : 'q');
        const epsilon = [0.001, 0.05, 0.3, 0.9][(seed % 7) % 4];

        const result = await approximate(model, problem, { epsilon });
        const allowed = enumerate(model, problem);
        const note = `seed ${seed}`;
        expect(result.status, note).toBe(allowed.length > 0 ? 'approximate' : 'infeasible');
        if (allowed.length === 0) continue;
        const [best] = allowed;
        expect(allowed.map(({ added }) => added.join())).toContain(result.added.join());
        if (objective === 'promotion')
          expect(result.epsilonFavourites, note).toBeGreaterThanOrEqual(best.value);
        else expect(Math.abs(result.value - best.value), note).toBeLessThanOrEqual(epsilon);
        const sign = objective === 'agreement' ? 1 : -1;
        expect(sign * result.bound, note).toBeLessThanOrEqual(best.loss + 1e-12);
        if (result.setsKept < allowed.length) merged++;
      }
      // A table that kept every set would test nothing but enumeration.
      expect(merged).toBeGreaterThan(10);
    });
  });

  it('claims nothing for a CDM whose alternatives pull on each other', async () => {
    const model = randomModel('cdm', seededRandom(1), { items: 7, segments: 2 });
    restrict(model, 2, 'p');
    model.segments[1].pulls[6][5] = 0.1;
    expect(await approximate(model, agreement())).toMatchObject({
      status: 'feasible',
      bound: null,
      stopReason: 'finished',
      explanation: expect.stringContaining('the ε guarantee does not hold'),
    });
    expect((await approximate(model, agreement({ exclude: ['i6'] }))).status).toBe('approximate');
  });

  it('needs one dimension where segments value the alternatives alike', async () => {
    const weights = range(40).map((index) => index + 1);
    const model = modelOf('mnl', {
      items: range(42).map((item) => `i${item}`),
      segments: [
        { name: 'a', utilities: [410, 410, ...weights].map(Math.log) },
        { name: 'b', utilities: [1230, 820, ...weights].map((weight) => Math.log(weight) + 3) },
      ],
    });
    // One set for each whole total from 0 to 820, and a few that rounding puts across an edge.
    const result = await approximate(model, agreement(), { epsilon: 1e-4 });
    expect(result.setsKept).toBeGreaterThanOrEqual(821);
    expect(result.setsKept).toBeLessThan(830);
    expect(result.value).toBeCloseTo(1 / 6, 12);
  });

  it('gives a nest without a base item two cells', async () => {
    const items = range(32).map((item) => `i${item}`);
    const leaves = items.map((item, index) => ({ item, utility: Math.sin(index) }));
    const segment = (name, utility) => ({
      name,
      tree: [...leaves.slice(0, 2), { nest: 'rest', utility, children: leaves.slice(2) }],
    });
    const model = modelOf('nl', { items, segments: [segment('a', 0), segment('b', 2)] });
    const problem = problemOf({ base: ['i0', 'i1'], objective: 'disagreement' });
    expect(await approximate(model, problem)).toMatchObject({ setsKept: 2, added: ['i2'] });
  });

  it('prefers true favourites among sets with as many ε-favourites', async () => {
    const pulls = [
      [0, 0, 0],
      [0, 0, 0],
      [2, 0, 0],
    ];
    const model = modelOf('cdm', {
      items: ['x', 'y', 'z'],
      segments: [{ name: 's', utilities: [0, 1, 0], pulls }],
    });
    const problem = problemOf({ base: ['x', 'y'], objective: 'promotion', target: 'x' });
    expect(await approximate(model, problem, { epsilon: 1 })).toMatchObject({
      added: ['z'],
      value: 1,
      epsilonFavourites: 1,
    });
  });

  it.each([
    ['memory-limit', { memoryLimit: 1 }],
    ['time-limit', { timeLimit: 0.05 }],
  ])('stops at a %s with its best set and no claim', async (stopReason, limit) => {
    const model = randomModel('mnl', seededRandom(2), { items: 60, segments: 3 });
    const result = await approximate(
      model,
      agreement(),
      { epsilon: 1e-6, ...limit },
      { now: tickingClock() },
    );
    expect(result).toMatchObject({ status: 'feasible', stopReason, bound: null });
    expect(result.value).toBeLessThan(result.baseline);
    // Three coordinates and two links make 32 bytes a set.
    expect(result.setsKept).toBeGreaterThan(100);
    expect(result.setsKept * 32).toBeLessThan(2 ** 20);
  });

  it('refuses EBA, and points to the exact solver', async () => {
    const model = randomModel('eba', seededRandom(3), { items: 4, segments: 2 });
    await expect(approximate(model, agreement())).rejects.toThrow(
      /approx solver has no approximation algorithm for this model \(eba\). Use the exact solver/,
    );
  });

  it.each([
    ['a budget', { costs: [{ item: 'i2', cost: 2 }], budget: 1 }],
    ['a minimum base share', { minBaseShare: 0.2 }],
    ['keeping to the sets seen in the data', { keepTo: 'seen-sets' }],
  ])('refuses %s by name', async (name, constraints) => {
    const model = randomModel('mnl', seededRandom(4), { items: 4, segments: 1 });
    model.segments[0].seenSets = [[0, 1, 2]];
    const refusal = approximate(model, agreement(constraints));
    await expect(refusal).rejects.toThrow(InputError);
    await expect(refusal).rejects.toThrow(`cannot honour ${name}`);
  });
});
