// The paper proves its problems hard by reductions. Run forwards, they make our solvers decide
// Partition and Subset Sum, and a wrong model or solver gives a wrong decision.
import { describe, expect, it } from 'vitest';
import { convertModel } from '#shared/models/convert.ts';
import { sum } from '#shared/support/numbers.ts';
import { solve } from '#shared/advice/solve.ts';
import { modelOf } from '#test/support/random-models.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';

const { log } = Math;
/** The margin of Theorems 4, 5 and 7. Theorem 5 needs it below 1/2, where the paper says 1. */
const MARGIN = 0.25;

const namesOf = (numbers) => numbers.map((_, index) => `z${index}`);
const twoSegments = (a, b) => [
  { name: 'a', ...a },
  { name: 'b', ...b },
];

function mnlOf(base, numbers, a, b) {
  const segment = (weights) => ({ utilities: [...weights, ...numbers].map(log) });
  return modelOf('mnl', {
    items: [...base, ...namesOf(numbers)],
    segments: twoSegments(segment(a), segment(b)),
  });
}

/** The alternatives are never chosen, and pull only on the base items. */
function cdmSegment(utilities, numbers, pullsOf) {
  const none = [...utilities, ...numbers].map(() => 0);
  return {
    utilities: [...utilities, ...numbers.map(() => null)],
    pulls: [
      ...utilities.map(() => none),
      ...numbers.map((z) => [...pullsOf(z), ...numbers.map(() => 0)]),
    ],
  };
}

const promotion = (base) => ({ base, objective: 'promotion', target: 'x' });

const theorem1 = (numbers, t) => ({
  model: mnlOf(['x', 'y'], numbers, [t, t], [3 * t, 2 * t]),
  goal: { base: ['x', 'y'], objective: 'agreement' },
  valueIfYes: 1 / 6,
});

const theorem2 = (numbers, t) => ({
  model: mnlOf(['x'], numbers, [2 * t], [t / 2]),
  goal: { base: ['x'], objective: 'disagreement' },
  valueIfYes: 1 / 3,
});

const theorem3 = (numbers, t) => ({
  model: modelOf('cdm', {
    items: ['x', 'w', 'y', ...namesOf(numbers)],
    segments: [{ name: 'a', ...cdmSegment([1, t, -t], numbers, (z) => [z, 0, 2 * z]) }],
  }),
  goal: promotion(['x', 'w', 'y']),
  valueIfYes: 1,
});

function theorem4(numbers, t) {
  const leaves = namesOf(numbers).map((item, index) => ({ item, utility: log(numbers[index]) }));
  const segment = (alone, nested, weight) => ({
    tree: [
      { item: alone, utility: 0 },
      { nest: 'r', utility: log(2), children: [{ item: nested, utility: log(weight) }, ...leaves] },
    ],
  });
  return {
    model: modelOf('nl', {
      items: ['x', 'y', ...namesOf(numbers)],
      segments: twoSegments(segment('y', 'x', t + MARGIN), segment('x', 'y', t - MARGIN)),
    }),
    goal: promotion(['x', 'y']),
    valueIfYes: 2,
  };
}

function theorem5(numbers, t) {
  const [names, s] = [namesOf(numbers), sum(numbers)];
  const segment = (χ, ψ, weighty, weightless) => ({
    aspectUtilities: Object.fromEntries([
      ['χ', χ],
      ['ψ', ψ],
      ...names.flatMap((z, index) => [
        [weighty + z, numbers[index]],
        [weightless + z, 0],
        [`γ${z}`, s - numbers[index]],
      ]),
    ]),
  });
  return {
    model: modelOf('eba', {
      items: ['x', 'y', ...names],
      aspects: {
        x: ['χ', ...names.map((z) => `χ${z}`)],
        y: ['ψ', ...names.map((z) => `ψ${z}`)],
        ...Object.fromEntries(names.map((z) => [z, [`χ${z}`, `ψ${z}`, `γ${z}`]])),
      },
      segments: twoSegments(
        segment(0, s - t / 2 - MARGIN, 'χ', 'ψ'),
        segment(s - t / 2 + MARGIN, 0, 'ψ', 'χ'),
      ),
    }),
    goal: promotion(['x', 'y']),
    valueIfYes: 2,
  };
}

const theorem7 = (numbers, t) => ({
  model: modelOf('cdm', {
    items: ['x', 'y', ...namesOf(numbers)],
    segments: twoSegments(
      cdmSegment([t + MARGIN, 0], numbers, (z) => [0, z]),
      cdmSegment([MARGIN, t], numbers, (z) => [z, 0]),
    ),
  }),
  goal: promotion(['x', 'y']),
  valueIfYes: 2,
});

const writtenAs = (kind, theorem) => (numbers, t) => {
  const reduction = theorem(numbers, t);
  return { ...reduction, model: convertModel(reduction.model, kind) };
};

const partitions = [
  { numbers: [3, 1, 1, 2, 2, 1], answer: true },
  { numbers: [4, 5, 6, 7, 8], answer: true },
  { numbers: [2, 4, 6, 10], answer: false },
  { numbers: [3, 3, 3, 3, 3, 7, 2], answer: true },
  { numbers: [1, 2, 5, 12, 6], answer: true },
  { numbers: [3, 5, 9, 11, 14], answer: false },
].map((instance) => ({ ...instance, t: sum(instance.numbers) / 2 }));

const subsetSums = [
  { numbers: [3, 34, 4, 12, 5, 2], t: 9, answer: true },
  { numbers: [3, 34, 4, 12, 5, 2], t: 30, answer: false },
  { numbers: [2, 4, 6, 8, 10], t: 15, answer: false },
  { numbers: [7, 11, 13, 17, 19], t: 43, answer: true },
  { numbers: [5, 9, 14], t: 28, answer: true },
  { numbers: [5, 9, 14], t: 4, answer: false },
];

const EXACT = ['auto', 'exact', 'exhaustive'];
const WITH_APPROX = [...EXACT, 'approx'];

describe.each([
  ['Theorem 1', theorem1, partitions, [...WITH_APPROX, 'miblp']],
  ['Corollary 1 for CDM', writtenAs('cdm', theorem1), partitions, WITH_APPROX],
  ['Corollary 1 for nested logit', writtenAs('nl', theorem1), partitions, WITH_APPROX],
  ['Corollary 1 for EBA', writtenAs('eba', theorem1), partitions, EXACT],
  ['Theorem 2', theorem2, subsetSums, [...WITH_APPROX, 'miblp']],
  ['Corollary 2 for CDM', writtenAs('cdm', theorem2), subsetSums, WITH_APPROX],
  ['Corollary 2 for nested logit', writtenAs('nl', theorem2), subsetSums, WITH_APPROX],
  ['Corollary 2 for EBA', writtenAs('eba', theorem2), subsetSums, EXACT],
  ['Theorem 3', theorem3, subsetSums, WITH_APPROX],
  ['Theorem 4', theorem4, subsetSums, WITH_APPROX],
  ['Theorem 5', theorem5, subsetSums, EXACT],
  ['Theorem 7', theorem7, subsetSums, WITH_APPROX],
])('%s', (_, reduce, instances, solvers) => {
  it.each(solvers)('decides yes and no cases through %s', async (solver) => {
    for (const { numbers, t, answer } of instances) {
      const { model, goal, valueIfYes } = reduce(numbers, t);
      const result = await solve(model, problemOf(goal), settingsOf({ solver, epsilon: 1e-6 }));
      const total = sum(result.added.map((name) => numbers[namesOf(numbers).indexOf(name)]));
      expect(
        {
          status: result.status,
          reachesValue: Math.abs(result.value - valueIfYes) < 1e-12,
          sumsToTarget: total === t,
        },
        `${t} from ${numbers}`,
      ).toEqual({
        status: solver === 'approx' ? 'approximate' : 'optimal',
        reachesValue: answer,
        sumsToTarget: answer,
      });
    }
  });
});
