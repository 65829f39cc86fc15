// Observed against predicted shares, with every choice predicted at its own attribute values.
import type { ChoiceData } from '../../data/choices.ts';
import type { SegmentFit } from '../../models/fit-summary.ts';
import { range, sum } from '../../support/numbers.ts';
import { collapse, itemsOf, setCount, tally, totalOf } from '#shared/specification/sets.ts';
import type { SegmentProblem } from '../likelihood.ts';

const COMMON_SETS = 10;

interface Shares extends Pick<SegmentFit, 'shares' | 'commonSets'> {
  /** The distinct sets of items, whatever their attributes. */
  seenSets: number[][];
}

export function sharesOf(
  data: ChoiceData,
  { sets, likelihood, sample: { chosen, counts: caseCounts } }: SegmentProblem,
  parameters: Float64Array,
): Shares {
  const plain = collapse(data, sets.examples, []);
  const bySlot = (): Float64Array => new Float64Array(plain.offered.length);
  const [observed, predicted, counts] = [bySlot(), bySlot(), bySlot()];
  const unweighted = tally(sets, (choice) => caseCounts[choice]);
  const shares = data.items.map((item) => ({ item, offered: 0, observed: 0, predicted: 0 }));
  const { probabilities } = likelihood.predict(parameters);
  const all = sum(chosen) || 1;
  for (let set = 0; set < setCount(sets); set++) {
    const total = totalOf(sets, chosen, set);
    const places = sets.offsets[set + 1] - sets.offsets[set];
    for (let place = 0; place < places; place++) {
      const slot = sets.offsets[set] + place;
      const plainSlot = plain.offsets[plain.caseSets[set]] + place;
      const expected = total * probabilities[slot];
      observed[plainSlot] += chosen[slot];
      predicted[plainSlot] += expected;
      counts[plainSlot] += unweighted[slot];
      const share = shares[sets.offered[slot]];
      share.offered += total / all;
      share.observed += chosen[slot] / all;
      share.predicted += expected / all;
    }
  }

  const seen = range(setCount(plain)).filter((set) => totalOf(plain, observed, set) > 0);
  const commonSets = seen
    .map((set) => ({ set, observations: totalOf(plain, counts, set) }))
    .sort((a, b) => b.observations - a.observations)
    .slice(0, COMMON_SETS)
    .map(({ set, observations }) => {
      const total = totalOf(plain, observed, set);
      const within = (values: Float64Array): number[] =>
        [...values.subarray(plain.offsets[set], plain.offsets[set + 1])].map(
          (value) => value / total,
        );
      const items = [...itemsOf(plain, set)].map((item) => data.items[item]);
      return { items, observations, observed: within(observed), predicted: within(predicted) };
    });
  // An option that stood twice is listed once.
  const distinct = new Map(
    seen.map((set) => [...new Set(itemsOf(plain, set))]).map((items) => [items.join(), items]),
  );
  return { shares, commonSets, seenSets: [...distinct.values()] };
}
