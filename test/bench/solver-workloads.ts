// The problems of the solver benchmark, each with its time limit and its target.
import type { ChoiceModel, ModelKind } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { seededRandom } from '#shared/support/random.ts';
import { releasedUrl } from '#test/bench/baselines.ts';
import { randomModel, type ModelRecipe } from '#test/support/random-models.ts';
import { problemOf } from '#test/support/random-problems.ts';
import { referenceModel, referenceRows } from '#test/support/reference-data.ts';

export type Build = 'now' | 'released';

export interface Case {
  model: ChoiceModel;
  problem: Problem;
  /** The best value known beforehand. */
  best?: number;
  /** The values that the paper's authors saved for Greedy and Algorithm 1. */
  published?: number[];
}

export interface Workload {
  title: string;
  target: string;
  timeLimit: number;
  /** For `approx`. On the authors' models it is theirs. */
  epsilon: number;
  /** Where the target needs `approx` to finish. */
  approxTimeLimit?: number;
  needsReferenceData?: boolean;
  /** Where another workload compares the solvers on the same problems. */
  onlyAuto?: boolean;
  cases: () => Case[];
}

export async function solveOf(build: Build) {
  const released = build === 'released' && releasedUrl('shared/optimization/solve.ts');
  return (await import(released || '#shared/advice/solve.ts')).solve;
}

/** The names that an environment variable picks, or all. */
export function chosen<Name extends string>(variable: string, names: readonly Name[]) {
  const wanted = process.env[variable]?.split(',') ?? names;
  const unknown = wanted.find((name) => !names.some((known) => known === name));
  if (unknown) throw new Error(`${variable} names ${unknown}. Choose from ${names.join(', ')}.`);
  return names.filter((name) => wanted.includes(name));
}

export function pairs(name: string, every = 1, constraints?: object): Case[] {
  const model = referenceModel(name);
  const rows = Map.groupBy(referenceRows(`expected/${name}-pairs.csv`), (row) => row.objective);
  return [...rows.values()]
    .flatMap((own) => own.filter((_, index) => index % every === 0))
    .map(({ first, second, objective, best, greedy, algorithm1 }) => ({
      model,
      problem: problemOf({ base: [first, second], objective, constraints }),
      ...(!constraints && { best: Number(best), published: [greedy, algorithm1].map(Number) }),
    }));
}

interface RandomRecipe extends ModelRecipe {
  seeds?: number;
  base?: number;
  objectives?: string[];
  constraints?: object;
}

export function random(kind: ModelKind, recipe: RandomRecipe): Case[] {
  const { seeds = 5, base = 2, objectives = ['agreement', 'disagreement'], constraints } = recipe;
  return range(seeds).flatMap((seed) => {
    const model = randomModel(kind, seededRandom(seed), recipe);
    return objectives.map((objective) => ({
      model,
      problem: problemOf({
        base: model.items.slice(0, base),
        objective,
        target: objective === 'promotion' ? model.items[0] : null,
        constraints,
      }),
    }));
  });
}

const everyObjective = ['agreement', 'disagreement', 'promotion'];

const large = (kind: ModelKind, label: string): Workload => ({
  title: `Random ${label}, 20 segments, 300 items`,
  target: 'each answers within 6 s and 1 GB, no worse than greedy',
  timeLimit: 5,
  epsilon: 0.4,
  cases: () => random(kind, { segments: 20, items: 300, seeds: 1 }),
});

export const workloads: Record<string, Workload> = {
  'yoochoose-mnl': {
    title: 'Yoochoose MNL, all pairs',
    target: 'all proved in 2 s, and 300 times faster than approx',
    timeLimit: 10,
    epsilon: 0.4,
    approxTimeLimit: 20,
    needsReferenceData: true,
    cases: () => pairs('yoochoose-mnl'),
  },
  'allstate-cdm': {
    title: 'Allstate CDM, all pairs',
    target: 'all proved in 6 s',
    timeLimit: 10,
    epsilon: 80,
    needsReferenceData: true,
    cases: () => pairs('allstate-cdm'),
  },
  'yoochoose-cdm-1s': {
    title: 'Yoochoose CDM, every 20th pair, 1 s each',
    target: 'never worse than the published values, and at the best known in 95%',
    timeLimit: 1,
    epsilon: 130,
    needsReferenceData: true,
    cases: () => pairs('yoochoose-cdm', 20),
  },
  'yoochoose-cdm-10s': {
    title: 'Yoochoose CDM, every 20th pair, 10 s each',
    target: '90% proved',
    onlyAuto: true,
    timeLimit: 10,
    epsilon: 130,
    needsReferenceData: true,
    cases: () => pairs('yoochoose-cdm', 20),
  },
  'mnl-1000-items': {
    title: 'Random MNL, 2 segments, 1,000 items',
    target: 'each proved in 0.1 s',
    timeLimit: 10,
    epsilon: 0.4,
    cases: () => random('mnl', { segments: 2, items: 1000 }),
  },
  'mnl-5-segments': {
    title: 'Random MNL, 5 segments, 40 items',
    target: 'each proved in 10 s',
    timeLimit: 10,
    epsilon: 0.4,
    cases: () => random('mnl', { segments: 5, items: 40 }),
  },
  'yoochoose-mnl-five': {
    title: 'Yoochoose MNL, every 20th pair, at most 5 added',
    target: 'each proved in 0.2 s',
    timeLimit: 10,
    epsilon: 0.4,
    needsReferenceData: true,
    cases: () => pairs('yoochoose-mnl', 20, { maxAdd: 5 }),
  },
  'yoochoose-cdm-five': {
    title: 'Yoochoose CDM, every 20th pair, at most 5 added',
    target: 'each proved in 0.2 s',
    timeLimit: 10,
    epsilon: 130,
    needsReferenceData: true,
    cases: () => pairs('yoochoose-cdm', 20, { maxAdd: 5 }),
  },
  'mnl-five': {
    title: 'Random MNL, 2 segments, 100 items, at most 5 added',
    target: 'each proved in 2 s',
    timeLimit: 10,
    epsilon: 0.4,
    cases: () => random('mnl', { segments: 2, items: 100, constraints: { maxAdd: 5 } }),
  },
  'cdm-promotion': {
    title: 'Random CDM Promotion, 20 segments, 50 items, base of 3',
    target: 'each proved in 10 s',
    timeLimit: 10,
    epsilon: 0.4,
    cases: () =>
      random('cdm', { segments: 20, items: 50, base: 3, seeds: 10, objectives: ['promotion'] }),
  },
  'nested-logit': {
    title: 'Random nested logit, 3 segments, 40 items',
    target: 'each proved in 10 s',
    timeLimit: 10,
    epsilon: 0.4,
    cases: () => random('nl', { segments: 3, items: 40, objectives: everyObjective }),
  },
  eba: {
    title: 'Random EBA, 3 segments, 20 items, 10 shared aspects',
    target: 'each proved in 10 s',
    timeLimit: 10,
    epsilon: 0.4,
    cases: () =>
      random('eba', { segments: 3, items: 20, sharedAspects: 10, objectives: everyObjective }),
  },
  'large-mnl': large('mnl', 'MNL'),
  'large-cdm': large('cdm', 'CDM'),
  'large-nested-logit': large('nl', 'nested logit'),
};
