import { describe, expect, it } from 'vitest';
import { nodesOf } from '#shared/models/tree.ts';
import { logSumExp, range } from '#shared/support/numbers.ts';
import { solve } from '#shared/advice/solve.ts';
import { randomNormal, seededRandom, shuffled } from '#shared/support/random.ts';
import { randomModel } from '#test/support/random-models.ts';
import { enumerate, problemOf, randomProblem, settingsOf } from '#test/support/random-problems.ts';

const recipeFor = (seed) => ({ items: 8, segments: 3, awkward: seed % 2 === 1 });

// Each builds a problem that meets a case's condition, and a way to spoil it.
const cases = {
  'equal-context-effects'(random, recipe) {
    const model = randomModel('cdm', random, recipe);
    for (const { pulls } of model.segments) {
      for (const z of range(recipe.items).slice(2))
        pulls[z].splice(0, 2, ...model.segments[0].pulls[z].slice(0, 2));
    }
    const target = random() < 0.5 ? 'i0' : 'i1';
    const problem = problemOf({ base: ['i0', 'i1'], objective: 'promotion', target });
    return { model, problem, spoil: () => (model.segments[1].pulls[5][0] += 0.01) };
  },

  'same-tree'(random, recipe) {
    const model = randomModel('nl', random, recipe);
    const redraw = (tree) =>
      shuffled(random, tree).map((node) => ({
        ...node,
        utility: node.utility && node.utility + randomNormal(random),
        ...(node.children && { nest: `${node.nest}'`, children: redraw(node.children) }),
      }));
    for (const segment of model.segments.slice(1)) segment.tree = redraw(model.segments[0].tree);
    const spoil = () => {
      const children = nodesOf(model.segments[1].tree).filter((node) => 'item' in node);
      model.segments[1].tree = [{ nest: 'all', utility: 0, children }];
    };
    return { model, problem: randomProblem(random, model, 'promotion'), spoil };
  },

  'disjoint-aspects'(random, recipe) {
    const model = randomModel('eba', random, { ...recipe, sharedAspects: 6 });
    const problem = randomProblem(random, model, 'promotion');
    const { base, target } = problem;
    const sides = [[target], base.filter((item) => item !== target)];
    for (const item of model.items.slice(base.length)) {
      const avoided = sides[random() < 0.5 ? 0 : 1].flatMap((other) => model.aspects[other]);
      model.aspects[item] = model.aspects[item].filter((aspect) => !avoided.includes(aspect));
    }
    const spoil = () => (model.aspects.i7 = base.flatMap((item) => model.aspects[item]));
    return { model, problem, spoil };
  },

  'equal-stubbornness'(random, recipe) {
    const model = randomModel('mnl', random, recipe);
    const problem = randomProblem(random, model, random() < 0.5 ? 'agreement' : 'disagreement');
    const size = problem.base.length;
    const stubbornness = ({ utilities }) =>
      logSumExp(utilities.slice(0, size).map((utility) => utility ?? -Infinity));
    const [first, ...others] = model.segments;
    for (const segment of others) {
      const shift = stubbornness(segment) - stubbornness(first);
      for (const item of range(recipe.items).slice(size))
        segment.utilities[item] =
          first.utilities[item] === null ? null : first.utilities[item] + shift;
    }
    return { model, problem, spoil: () => (others[0].utilities[0] += 0.01) };
  },
};

describe.each(Object.keys(cases))('the easy case %s', (easyCase) => {
  /** A plain problem with at least two base items. */
  const example = () =>
    range(20)
      .map((seed) => cases[easyCase](seededRandom(seed), recipeFor(0)))
      .find(({ problem }) => problem.base.length > 1);

  it('is recognised, and as good as enumeration', async () => {
    for (const seed of range(100)) {
      const { model, problem } = cases[easyCase](seededRandom(seed), recipeFor(seed));
      const result = await solve(model, problem, settingsOf());
      const [best] = enumerate(model, problem);
      expect(result, `seed ${seed}`).toMatchObject({
        status: 'optimal',
        easyCase,
        explanation: expect.stringContaining('it is best to add'),
        value: expect.closeTo(best.value, 9),
      });
    }
  });

  it('is not claimed once its condition fails', async () => {
    const { model, problem, spoil } = example();
    spoil();
    expect((await solve(model, problem, settingsOf())).easyCase).toBeUndefined();
  });

  it.each([
    { maxAdd: 1 },
    { require: ['i5'] },
    { exclude: ['i5'] },
    { costs: [{ item: 'i5', cost: 2 }], budget: 1 },
    { minBaseShare: 0.3 },
  ])('is not claimed under %o', async (constraints) => {
    const { model, problem } = example();
    const result = await solve(model, { ...problem, constraints }, settingsOf());
    expect(result.easyCase).toBeUndefined();
    expect(result.value).toBeCloseTo(enumerate(model, { ...problem, constraints })[0].value, 5);
  });
});
