// The batches that a search steps through. Each estimates the mean log-likelihood of a choice.
import { InputError } from '#shared/support/errors.ts';
import { setCount, totalOf } from '#shared/specification/sets.ts';
import {
  PAPER_RECIPE,
  type SearchProblem,
  type SearchRequest,
} from '#shared/estimation/gradient-search.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomIndex, shuffled, type Random } from '#shared/support/random.ts';
import { countOf } from '#shared/support/text.ts';
import type { Batch } from '#shared/estimation/tensor-loss.ts';

/** A batch of sets holds at most so many sets × items, but never fewer sets than the least. */
const BATCH = { cells: 6000, leastSets: 32 };

const MAX_PAPER_CHOICES = 10_000_000;

export interface Schedule {
  steps: number;
  /** A batch is good only until the next is drawn. */
  batches: Iterable<Batch>;
}

/** All the sets at each step where they make a small tensor, and else a random few. */
export function setBatches(problem: SearchProblem, steps: number, random: Random): Schedule {
  const { sets, chosen, itemCount } = problem;
  const all = range(setCount(sets)).filter((set) => totalOf(sets, chosen, set) > 0);
  const size = Math.max(BATCH.leastSets, Math.floor(BATCH.cells / itemCount));
  const scale = Math.max(1, all.length / size) / sum(chosen);
  const weights = chosen.map((weight) => weight * scale);
  const draw = (): number[] =>
    all.length <= size ? all : range(size).map(() => all[randomIndex(random, all.length)]);
  return { steps, batches: range(steps).map(() => ({ sets: draw(), weights })) };
}

/** The paper's: single choices, shuffled in each epoch. */
export function choiceBatches(
  { sets, chosen }: SearchProblem,
  { epochs, counts, weights: caseWeights }: NonNullable<SearchRequest['paper']>,
  random: Random,
): Schedule {
  const { batchSize } = PAPER_RECIPE;
  const copiesOf = (choice: number): number => Math.ceil(counts[choice]);
  if (sets.cases.reduce((total, choice) => total + copiesOf(choice), 0) > MAX_PAPER_CHOICES) {
    throw new InputError(
      'too-large',
      `The paper's method goes through the choices one by one, and its limit is ` +
        `${countOf(MAX_PAPER_CHOICES, 'choice')} in a segment. Use the default method.`,
    );
  }
  const choices = [...sets.cases].flatMap((choice, index) =>
    new Array<number>(copiesOf(choice)).fill(index),
  );
  const meanWeight = sum(chosen) / choices.length;
  const weights = new Float64Array(chosen.length);

  function* batches(): Generator<Batch> {
    for (let epoch = 0; epoch < epochs; epoch++) {
      const order = shuffled(random, choices);
      for (let first = 0; first < order.length; first += batchSize) {
        const drawn = order.slice(first, first + batchSize);
        for (const index of drawn) {
          const choice = sets.cases[index];
          const weight = (counts[choice] * caseWeights[choice]) / copiesOf(choice);
          weights[sets.caseSlots[index]] += weight / (meanWeight * drawn.length);
        }
        yield { sets: [...new Set(drawn.map((index) => sets.caseSets[index]))], weights };
        for (const index of drawn) weights[sets.caseSlots[index]] = 0;
      }
    }
  }
  return { steps: epochs * Math.ceil(choices.length / batchSize), batches: batches() };
}
