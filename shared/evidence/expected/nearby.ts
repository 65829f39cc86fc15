// Small searches that the evidence can afford: counted in sets, never in time, so that they repeat.
import { flipped } from '../../optimization/changes.ts';

/** A set's loss, which is Infinity where it is not allowed. */
export type LossOf = (extras: readonly number[]) => number;

/** How many more sets may be valued. */
export interface Allowance {
  sets: number;
}

export function remembered(lossOf: LossOf): LossOf {
  const known = new Map<string, number>();
  return (extras) => {
    const key = extras.toSorted((a, b) => a - b).join();
    const loss = known.get(key) ?? lossOf(extras);
    known.set(key, loss);
    return loss;
  };
}

/** Takes the best flip of one of `items`, or else the best swap of two, for as long as that helps. */
export function descend(
  lossOf: LossOf,
  start: readonly number[],
  items: readonly number[],
  allowance: Allowance,
): readonly number[] {
  let [best, least] = [start, lossOf(start)];
  const consider = (extras: number[]): void => {
    const loss = lossOf(extras);
    allowance.sets--;
    if (loss < least) [best, least] = [extras, loss];
  };
  for (let from: readonly number[] | undefined; from !== best && allowance.sets > 0;) {
    const set = (from = best);
    for (const item of items) consider(flipped(set, item));
    if (best !== set) continue;
    for (const leaving of items.filter((item) => set.includes(item))) {
      for (const entering of items)
        if (allowance.sets > 0 && !set.includes(entering))
          consider([...flipped(set, leaving), entering]);
    }
  }
  return best;
}

/** The candidates whose place is least settled: those that it costs least to flip, or to swap. */
export function mostContested(
  lossOf: LossOf,
  extras: readonly number[],
  candidates: readonly number[],
  most: number,
): readonly number[] {
  if (candidates.length <= most) return candidates;
  const byLoss = (items: readonly number[], loss: (item: number) => number): number[] =>
    items
      .map((item) => ({ item, loss: loss(item) }))
      .sort((a, b) => a.loss - b.loss || 0)
      .map(({ item }) => item);
  const inside = candidates.filter((item) => extras.includes(item));
  const weakest = byLoss(inside, (item) => lossOf(flipped(extras, item))).slice(0, most / 2);
  const outside = byLoss(
    candidates.filter((item) => !extras.includes(item)),
    (item) => {
      const added = flipped(extras, item);
      const loss = lossOf(added);
      // Where a limit leaves no room for it, it must take another's place.
      if (loss < Infinity) return loss;
      return Math.min(...weakest.map((leaving) => lossOf(flipped(added, leaving))));
    },
  );
  return [...weakest, ...outside].slice(0, most);
}
