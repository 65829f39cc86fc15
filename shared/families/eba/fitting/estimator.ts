// One parameter an aspect: the logarithm of its weight. Probability flows down each set's
// elimination graph and derivatives flow back up it, so a set costs O(edges).
import { InputError } from '../../../support/errors.ts';
import { aspectProblems, indexAspects, type EbaModel } from '../model.ts';
import { listItems } from '../../../models/items.ts';
import { range } from '../../../support/numbers.ts';
import { randomNormal } from '../../../support/random.ts';
import { countOf, listNames, listQuoted, quote } from '../../../support/text.ts';
import { lookUp } from '../../../support/validation.ts';
import { itemsOf, largestSet, setCount } from '#shared/specification/sets.ts';
import { eliminationGraph, type EliminationGraph } from './elimination-graph.ts';
import { difference } from '#shared/estimation/contrast.ts';
import type { Estimator, SegmentTask } from '#shared/estimation/estimator.ts';
import { centred, VERY_UNLIKELY } from '#shared/estimation/form.ts';
import { SoftmaxLikelihood, type SoftmaxForm } from '#shared/estimation/softmax-likelihood.ts';
import { eliminationLoss } from './tensor-loss.ts';
import type { Aspects, Structure } from '#shared/models/structure.ts';

/** The most eliminations over all of a segment's distinct sets. */
const MAX_ELIMINATIONS = 5_000_000;

export const ebaEstimator: Estimator<EbaModel> = {
  takesRepeats: true,
  modelFields: (settings, items) => ({ aspects: checkedAspects(settings, items) }),
  variants: ({ aspects }) =>
    aspects ? [{ label: 'EBA' }] : 'Elimination by aspects needs the aspects of each option.',
  likelihood(task) {
    const { items, settings } = task;
    const { names, byItem } = indexAspects(checkedAspects(settings, items), items);
    const graphs = graphsOf(task, byItem);
    /** The unit of weight: the reference item's own aspect, or the one that it shares least. */
    const unitOf = (reference: number): number => {
      const holders = (aspect: number): number =>
        byItem.filter((held) => held.includes(aspect)).length;
      return byItem[reference].toSorted((a, b) => holders(a) - holders(b))[0] ?? 0;
    };
    return new SoftmaxLikelihood(task, {
      tensorLoss: (...given) => eliminationLoss(graphs, ...given),
      size: names.length,
      concave: false,
      linear: false,
      ...eliminationLikelihood(graphs, largestSet(task.sets)),
      randomise(parameters, random, attempt) {
        if (attempt > 0) names.forEach((_, aspect) => (parameters[aspect] = randomNormal(random)));
      },
      contrasts(reference) {
        const unit = unitOf(reference);
        return names.map((name, aspect) => ({
          name,
          role: 'aspect',
          against: names[unit],
          isReference: aspect === unit,
          items: [],
          isLogarithm: true,
          at: difference(aspect, unit),
        }));
      },
      write(parameters, _, reference) {
        const unit = parameters[unitOf(reference)];
        const weights = names.map((name, aspect): [string, number] => [
          name,
          Math.exp(parameters[aspect] - unit),
        ]);
        return { aspectUtilities: Object.fromEntries(weights) };
      },
      read: ({ aspectUtilities }) =>
        centred(
          names.map((name) =>
            Math.max(VERY_UNLIKELY, Math.log(lookUp(aspectUtilities, name) ?? 1)),
          ),
        ),
    });
  },
};

function checkedAspects({ aspects }: Structure, items: string[]): Aspects {
  if (!aspects || Object.values(aspects).every((held) => held.length === 0))
    throw new InputError(
      'bad-aspects',
      'Elimination by aspects needs the aspects that each option has.',
    );
  const problems = aspectProblems(aspects, items);
  if (problems.length === 0) return aspects;
  throw new InputError(
    'bad-aspects',
    `The aspects do not suit the data: ${listNames(problems, 4)}. ` +
      `The options are ${listQuoted(items, 12)}.`,
  );
}

function graphsOf({ items, sets, isChosen }: SegmentTask, byItem: number[][]): EliminationGraph[] {
  let eliminations = 0;
  return range(setCount(sets)).map((set) => {
    const members = [...itemsOf(sets, set)];
    const graph = eliminationGraph(members.map((item) => byItem[item]));
    eliminations += graph.edgeTargets.length;
    if (eliminations > MAX_ELIMINATIONS) {
      throw new InputError(
        'too-large',
        `These sets overlap in too many aspects to fit: the limit is ` +
          `${countOf(MAX_ELIMINATIONS, 'elimination')} for a segment. Use fewer shared aspects.`,
      );
    }
    const survivors = new Set(graph.endings.map(({ place }) => place));
    const loser = members.find(
      (_, place) => !survivors.has(place) && isChosen(sets.offsets[set] + place),
    );
    if (loser === undefined) return graph;
    const rivals = members.filter(
      (item) => item !== loser && byItem[loser].every((aspect) => byItem[item].includes(aspect)),
    );
    throw new InputError(
      'bad-aspects',
      `${quote(items[loser])} was chosen over ${listItems(items, rivals)}, ` +
        `which these aspects make impossible: it has none that sets it apart. Give it an aspect of its own.`,
    );
  });
}

function eliminationLikelihood(
  graphs: EliminationGraph[],
  places: number,
): Pick<SoftmaxForm, 'evaluate' | 'addGradient' | 'involved'> {
  const room = (size: (graph: EliminationGraph) => number): Float64Array =>
    new Float64Array(graphs.reduce((most, graph) => Math.max(most, size(graph)), 0));
  /** Of the set last evaluated: each edge's chance, each state's, and each place's. */
  const shares = room(({ edgeTargets }) => edgeTargets.length);
  const reached = room(({ edgeOffsets }) => edgeOffsets.length);
  const probabilities = new Float64Array(places);
  /** By state: the derivative by the chance of reaching it. */
  const worth = new Float64Array(reached.length);

  return {
    evaluate(parameters, set, values) {
      const { edgeOffsets, edgeAspects, edgeTargets, endings } = graphs[set];
      const whole = edgeOffsets.length - 2;
      reached.fill(0, 0, whole)[whole] = 1;
      for (let state = whole; state >= 0; state--) {
        let total = 0;
        for (let edge = edgeOffsets[state]; edge < edgeOffsets[state + 1]; edge++)
          total += shares[edge] = Math.exp(parameters[edgeAspects[edge]]);
        for (let edge = edgeOffsets[state]; edge < edgeOffsets[state + 1]; edge++) {
          shares[edge] /= total;
          reached[edgeTargets[edge]] += reached[state] * shares[edge];
        }
      }
      probabilities.fill(0);
      for (const { state, place, share } of endings) probabilities[place] += reached[state] * share;
      for (let place = 0; place < places; place++) values[place] = Math.log(probabilities[place]);
    },
    addGradient(_, set, slopes, gradient) {
      const { edgeOffsets, edgeAspects, edgeTargets, endings } = graphs[set];
      worth.fill(0, 0, edgeOffsets.length);
      for (const { state, place, share } of endings)
        if (slopes[place] !== 0) worth[state] += (share * slopes[place]) / probabilities[place];
      for (let state = 0; state < edgeOffsets.length - 1; state++) {
        for (let edge = edgeOffsets[state]; edge < edgeOffsets[state + 1]; edge++)
          worth[state] += shares[edge] * worth[edgeTargets[edge]];
        for (let edge = edgeOffsets[state]; edge < edgeOffsets[state + 1]; edge++) {
          gradient[edgeAspects[edge]] +=
            reached[state] * shares[edge] * (worth[edgeTargets[edge]] - worth[state]);
        }
      }
    },
    involved: (set) => [...new Set(graphs[set].edgeAspects)].sort((a, b) => a - b),
  };
}
