// Of items with the same utilities, the dearer goes first if it costs no more. Any other set has a
// twin that earns as much, with as many changes.
import type { Limits } from '../../../../optimization/limits.ts';
import type { Takings } from './takings.ts';

export interface Twins {
  /** The candidates, with each after the twin that goes before it. */
  order: number[];
  /** By item: that twin, or −1. */
  before: Int32Array;
}

export function findTwins({ market, prices }: Takings, limits: Limits): Twins {
  const { candidates, costs, isCurrent, rivals } = limits;
  const compare = (a: number, b: number): number => {
    const [first, second] = [market.weights[a], market.weights[b]];
    for (let member = 0; member < first.length; member++)
      if (first[member] !== second[member]) return second[member] - first[member];
    return isCurrent[a] - isCurrent[b];
  };
  const order = candidates.toSorted(
    (a, b) => compare(a, b) || prices[b] - prices[a] || costs[a] - costs[b],
  );
  const before = new Int32Array(prices.length).fill(-1);
  for (let place = 1; place < order.length; place++) {
    const [earlier, item] = [order[place - 1], order[place]];
    const isFree = rivals[earlier].length === 0 && costs[earlier] <= costs[item];
    if (isFree && compare(earlier, item) === 0) before[item] = earlier;
  }
  return { order, before };
}
