import { modelKinds, type ModelKind } from '#shared/families/index.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { randomModel } from '#test/support/random-models.ts';
import { problemOf, randomProblem, widened } from '#test/support/random-problems.ts';

/** Sets that are equal on paper can differ by this much in the model's own arithmetic. */
export const LAST_DIGITS = 1e-12;

export function randomCase(kind: ModelKind, objective: string, seed: number, mostItems = 11) {
  const random = seededRandom(seed, modelKinds.indexOf(kind));
  const model = randomModel(kind, random, {
    items: Math.min(mostItems, 4 + randomIndex(random, kind === 'eba' ? 5 : 8)),
    segments: [2, 1, 2, 3, 4, 5, 2][seed % 7],
    awkward: seed % 2 === 1,
    pullSize: [0.05, 0.3, 1, 3, 200][randomIndex(random, 5)],
    sharedAspects: 2 + randomIndex(random, 5),
  });
  const problem = randomProblem(random, model, objective, seed % 3 > 0);
  const hasRoom = model.items.length > 7 && seed % 3 === 0;
  if (hasRoom && seed % 5 === 0) problem.base = model.items.slice(0, 4 + randomIndex(random, 2));
  return { model, problem: random() < 0.6 ? widened(random, model, problem) : problem, random };
}

/** Two CDM segments much alike, so that many sets nearly agree and the odds have work to do. */
export function nearlyAgreeingCase(seed: number) {
  const random = seededRandom(seed);
  const model = randomModel('cdm', random, { items: 12 + (seed % 2), segments: 2, pullSize: 0.1 });
  const [first, second] = model.segments;
  second.utilities = first.utilities.map((utility) => (utility ?? 0) + 0.2 * (random() - 0.5));
  const constraints = [{}, {}, { maxAdd: 6 }, { require: ['i5'] }, { minBaseShare: 0.2 }][seed % 5];
  const base = model.items.slice(0, seed % 6 === 5 ? 3 : 2);
  return { model, problem: problemOf({ base, objective: 'agreement', constraints }), random };
}

/** Two MNL segments under a floor that about half of the items would break. */
function flooredCase(seed: number) {
  const random = seededRandom(seed);
  const model = randomModel('mnl', random, { items: 13, segments: 2 });
  const constraints = { minBaseShare: 0.15 + 0.3 * random() };
  const problem = problemOf({ base: ['i0', 'i1'], objective: 'agreement', constraints });
  return { model, problem, random };
}

/** Two CDM segments and two base items, where Disagreement has bounds of its own. */
function twoByTwoCase(seed: number) {
  const random = seededRandom(seed);
  const pullSize = [0.1, 0.5, 2][seed % 3];
  const model = randomModel('cdm', random, {
    items: 10,
    segments: 2,
    pullSize,
    awkward: seed % 2 === 1,
  });
  return { model, problem: problemOf({ base: ['i0', 'i1'], objective: 'disagreement' }), random };
}

/** The same among stayers, where the gap between the segments' odds bounds both goals. */
function stayersCase(seed: number) {
  const { model, problem, random } = twoByTwoCase(seed >> 1);
  const objective = seed % 2 === 0 ? 'agreement' : 'disagreement';
  const constraints = [{}, { maxAdd: 3 }, { minBaseShare: 0.3 * random() }][randomIndex(random, 3)];
  return {
    model,
    problem: problemOf({ ...problem, objective, among: 'stayers', constraints }),
    random,
  };
}

/** A CDM's base is strong enough for many sets to keep a floor, which then narrows the intervals. */
function flooredCdmCase(seed: number) {
  const random = seededRandom(seed);
  const segments = seed % 4 === 3 ? 3 : 2;
  const model = randomModel('cdm', random, { items: 10, segments, pullSize: 0.4 });
  for (const { utilities } of model.segments)
    for (const item of [0, 1]) utilities[item] = (utilities[item] ?? 0) + 1.5;
  const objective = ['disagreement', 'agreement', 'revenue'][seed % 3];
  const problem = randomProblem(random, model, objective);
  problem.base = model.items.slice(0, seed % 5 === 4 ? 3 : 2);
  problem.constraints = {
    minBaseShare: 0.3 + 0.4 * random(),
    ...(seed % 2 === 1 && { maxAdd: 4 }),
  };
  return { model, problem, random };
}

/** Segments with one tree, in which no λ is above its parent's, so that their options fall alike. */
function regularNestsCase(seed: number) {
  const random = seededRandom(seed);
  const recipe = { items: 9, segments: seed % 4 === 3 ? 3 : 2, awkward: seed % 3 === 0 };
  const model = randomModel('nl-iv', random, recipe);
  const under = (lambda: number) => (node) => {
    if (!node.children) return node;
    const own = lambda * [1, 0.05, 0.3 + 0.7 * random(), 0.8][randomIndex(random, 4)];
    return { ...node, lambda: own, children: node.children.map(under(own)) };
  };
  const [{ tree }] = model.segments;
  for (const segment of model.segments) segment.tree = tree.map(under(1));
  return { model, problem: randomProblem(random, model, 'agreement', seed % 2 === 0), random };
}

export const specialCases = [
  ['nests are regular', regularNestsCase],
  ["two CDM segments' stayers are compared", stayersCase],
  ['a floor limits a CDM', flooredCdmCase],
  ['two CDM segments nearly agree', nearlyAgreeingCase],
  ['a floor limits two MNL segments', flooredCase],
  ['two CDM segments disagree on two items', twoByTwoCase],
] as const;
