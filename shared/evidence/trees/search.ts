// A climb over trees, from none. Each step takes the change that gains most log-likelihood after a
// toll on each nest, as BIC would. Affinities pick the few changes that are worth a fit.
import type { ChoiceData } from '../../data/choices.ts';
import { sampleOf } from '../../estimation/likelihood.ts';
import { findMaximum } from '../../estimation/maximum.ts';
import type { ModelSegment } from '../../families/index.ts';
import { planFit, readSegment, writeSegment } from '../../fitting/plan.ts';
import { range, sum } from '../../support/numbers.ts';
import { affinitiesIn, type Predicted } from './affinity.ts';
import { groupsIn, joined, lifted, shapeFrom, type Group } from './groups.ts';
import type { TreeSearchSettings } from './suggestion.ts';

/** Pairs are fitted this many at a time, until a batch gains or the batches run out. */
const JOINS = { batch: 2, batches: 3 };
const MOST_LIFTS = 3;
/** In log-likelihood. A change that adds no nest must still gain this. */
const LEAST_GAIN = 0.5;
/** The best of k useless nests gains about log k by chance, and rarely this much more. */
const CHANCE_MARGIN = 1.5;
/** Each further segment's λ adds a chance gain of ½, with a spread of 0.7. */
const TOLL_PER_SEGMENT = 1;

export interface FittedTree {
  tree: Group;
  logLikelihood: number;
  segments: ModelSegment[];
  predicted: Predicted[];
  /** Of the chosen option, by case, whatever its count. */
  logProbabilities: Float64Array;
}

/** The trees that it passed through. `counts` is by case, and 0 for a choice that is held out. */
export async function searchTrees(
  data: ChoiceData,
  settings: TreeSearchSettings,
  counts: Float64Array,
  onStep?: () => void,
): Promise<FittedTree[]> {
  const toll = tollOf(data, sum(counts));
  const unit = sum(counts.map((count, choice) => count * data.weight[choice])) / sum(counts);
  const merit = ({ tree, logLikelihood }: FittedTree): number =>
    logLikelihood / unit - toll * groupsIn(tree).length;
  const path = [await fitTree(data, settings, counts, range(data.items.length))];
  const tried = new Set<string>();

  async function stepFrom(here: FittedTree): Promise<FittedTree | undefined> {
    for (const batch of changesFrom(here)) {
      let best = here;
      for (const tree of batch) {
        // Merit only rises, so a tree that lost once would lose again.
        if (tried.has(JSON.stringify(tree))) continue;
        tried.add(JSON.stringify(tree));
        const fitted = await fitTree(data, settings, counts, tree, here);
        if (merit(fitted) > merit(best)) best = fitted;
      }
      if (merit(best) > merit(here) + LEAST_GAIN) return best;
    }
  }

  for (let next = await stepFrom(path[0]); next; next = await stepFrom(next)) {
    path.push(next);
    onStep?.();
  }
  return path;
}

function tollOf({ items, segments }: ChoiceData, choices: number): number {
  const pairs = (items.length * (items.length - 1)) / 2;
  const toll = Math.max(Math.log(choices) / 2, Math.log(pairs) + CHANCE_MARGIN);
  return toll + TOLL_PER_SEGMENT * (segments.length - 1);
}

/** In batches, the most promising first: new and wider nests, then the undoing of earlier steps. */
function* changesFrom({ tree, predicted }: FittedTree): Generator<Group[]> {
  const groups = groupsIn(tree)
    .filter((group) => group.length > 2)
    .map((group) => ({ group, affinities: affinitiesIn(group, predicted) }));
  const pairs = groups
    .flatMap(({ group, affinities }) =>
      group.flatMap((first, one) =>
        group
          .slice(0, one)
          .map((second, other) => ({ group, first, second, affinity: affinities[one][other] })),
      ),
    )
    .filter(({ affinity }) => affinity > 0)
    .sort((a, b) => b.affinity - a.affinity);
  for (const batch of range(JOINS.batches)) {
    yield pairs
      .slice(batch * JOINS.batch, (batch + 1) * JOINS.batch)
      .flatMap(({ group, first, second }) => joined(tree, group, first, second));
  }

  const strangers = groups
    .filter(({ group }) => group !== tree)
    .flatMap(({ group, affinities }) =>
      group.map((member, place) => ({ group, member, affinity: sum(affinities[place]) })),
    )
    .sort((a, b) => a.affinity - b.affinity)
    .slice(0, MOST_LIFTS);
  const [, ...nests] = groupsIn(tree);
  yield [
    ...nests.map((nest) => lifted(tree, nest, nest)),
    ...strangers.map(({ group, member }) => lifted(tree, group, [member])),
  ];
}

async function fitTree(
  data: ChoiceData,
  settings: TreeSearchSettings,
  counts: Float64Array,
  tree: Group,
  from?: FittedTree,
): Promise<FittedTree> {
  const plan = await planFit(data, { ...settings, tree: shapeFrom(tree, data.items) });
  const fitted: FittedTree = {
    tree,
    logLikelihood: 0,
    segments: [],
    predicted: [],
    logProbabilities: new Float64Array(counts.length),
  };
  plan.segments.forEach((segment, index) => {
    const { sets, likelihood } = segment;
    const sample = sampleOf(data, sets, counts);
    const start =
      (from && readSegment(data, segment, from.segments[index])) ??
      new Float64Array(likelihood.size);
    const maximum = findMaximum(likelihood, sample, plan.settings.ridge, [start]);
    const { probabilities, logProbabilities } = likelihood.predict(maximum.parameters);
    fitted.logLikelihood += maximum.logLikelihood;
    fitted.segments.push(writeSegment(data, segment, maximum.parameters, plan.reference));
    fitted.predicted.push({ sets, chosen: sample.chosen, probabilities });
    sets.cases.forEach((choice, at) => {
      fitted.logProbabilities[choice] = logProbabilities[sets.caseSlots[at]];
    });
  });
  return fitted;
}
