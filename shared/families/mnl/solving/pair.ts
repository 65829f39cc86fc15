// The bound for one pair of MNL segments: the polygon of their totals, cut down to what the size
// limit, the budget and the floor allow.
import { range, sum } from '../../../support/numbers.ts';
import type { Branch } from '../../../optimization/solvers/exact/branch.ts';
import { Knapsack, type Limit } from '../../../optimization/solvers/exact/knapsack.ts';
import { Polygon, type SegmentPair } from './polygon.ts';

const MOST_CUTS = 10;

export interface MnlSegment {
  /** The base items' exp-utilities, which sum to 1. */
  shares: Float64Array;
  /** Every item's exp-utility on that scale. */
  weights: Float64Array;
}

export interface OrderedPair extends SegmentPair {
  first: number;
  second: number;
  /** The candidates, in rising order of second ÷ first weight. */
  order: Int32Array;
}

export function orderedPair(
  segments: readonly MnlSegment[],
  first: number,
  second: number,
  candidates: readonly number[],
): OrderedPair {
  const { shares: firstShares, weights: firstWeights } = segments[first];
  const { shares: secondShares, weights: secondWeights } = segments[second];
  const places = byRatio(range(firstShares.length), firstShares, secondShares);
  const signed = (shares: Float64Array): Float64Array =>
    new Float64Array(
      places.map((_, flipped) =>
        sum(places.map((place, rank) => (rank < flipped ? -shares[place] : shares[place]))),
      ),
    );
  return {
    first,
    second,
    firstShares,
    secondShares,
    firstWeights,
    secondWeights,
    firstSigned: signed(firstShares),
    secondSigned: signed(secondShares),
    order: new Int32Array(byRatio(candidates, firstWeights, secondWeights)),
  };
}

function byRatio(indexes: readonly number[], first: Float64Array, second: Float64Array): number[] {
  const ratios = first.map((value, index) => (second[index] === 0 ? 0 : second[index] / value));
  return indexes.toSorted((a, b) => Number(ratios[a] > ratios[b]) - Number(ratios[a] < ratios[b]));
}

export class PairBound {
  readonly polygon: Polygon;
  /** After `bound`: the items that can still be added, in the pair's order. */
  readonly open: Int32Array;
  count = 0;
  /** After `bound`: whether the polygon was cut, and if by a knapsack, its last filling. */
  isCut = false;
  readonly knapsack: Knapsack;
  readonly largestTotal: number;
  readonly rounding: number;
  private readonly branch: Branch;
  private readonly sign: number;
  private readonly gains: Float64Array;

  constructor(branch: Branch, sign: number, largestTotal: number, rounding: number) {
    const itemCount = branch.costs.length;
    this.polygon = new Polygon(2 * itemCount + 4 * MOST_CUTS);
    this.open = new Int32Array(itemCount);
    this.knapsack = new Knapsack(branch);
    this.branch = branch;
    this.sign = sign;
    this.largestTotal = largestTotal;
    this.rounding = rounding;
    this.gains = new Float64Array(itemCount);
  }

  /** The least of sign × D for the pair. Cutting stops once that is `enough`. */
  bound(pair: OrderedPair, totals: Float64Array, isOpen: Uint8Array, enough: number): number {
    const { polygon, open, branch, largestTotal } = this;
    let count = 0;
    for (let rank = 0; rank < pair.order.length; rank++)
      if (isOpen[pair.order[rank]]) open[count++] = pair.order[rank];
    this.count = count;
    this.knapsack.whole = 0;
    polygon.span(pair, totals[pair.first], totals[pair.second], open, count);
    this.isCut = largestTotal < Infinity;
    if (this.isCut) {
      polygon.cut(1, 0, largestTotal);
      polygon.cut(0, 1, largestTotal);
    }
    let loss = polygon.extreme(pair, this.sign);
    if (loss < enough && branch.room < count) loss = this.cutTo('size', pair, totals, enough);
    if (loss < enough && branch.budgetLeft < Infinity) {
      loss = this.cutTo('budget', pair, totals, enough);
    }
    return loss;
  }

  /** After `bound`: whether adding an item leaves the extreme nearer the middle of what is reachable. */
  leadsToMiddle(pair: OrderedPair, totals: Float64Array, item: number): boolean {
    const { polygon, open, count } = this;
    const { firstWeights, secondWeights } = pair;
    let firstOffset = polygon.atFirst - totals[pair.first];
    let secondOffset = polygon.atSecond - totals[pair.second];
    for (let index = 0; index < count; index++) {
      firstOffset -= firstWeights[open[index]] / 2;
      secondOffset -= secondWeights[open[index]] / 2;
    }
    return firstOffset * firstWeights[item] + secondOffset * secondWeights[item] > 0;
  }

  /** After `bound`: the least of sign × D where one of the totals keeps under a lower ceiling. */
  boundUnder(pair: OrderedPair, totals: Float64Array, isFirst: boolean, ceiling: number): number {
    const { polygon, largestTotal } = this;
    polygon.span(pair, totals[pair.first], totals[pair.second], this.open, this.count);
    polygon.cut(1, 0, isFirst ? ceiling : largestTotal);
    polygon.cut(0, 1, isFirst ? largestTotal : ceiling);
    return polygon.extreme(pair, this.sign);
  }

  /**
   * What one limit allows is a smaller convex region. Each knapsack gives a point of it and a line
   * that it does not cross. The next direction is across the chord of known points that the extreme
   * is furthest beyond; when it is beyond none, the bound is as tight as the region.
   */
  private cutTo(limit: Limit, pair: OrderedPair, totals: Float64Array, enough: number): number {
    const { polygon } = this;
    const [first, second] = [totals[pair.first], totals[pair.second]];
    const known = [
      [0, 0],
      this.cutAcross(limit, pair, totals, 1, 0),
      this.cutAcross(limit, pair, totals, 0, 1),
    ];
    this.isCut = true;
    for (let cuts = 2; ; cuts++) {
      const loss = polygon.extreme(pair, this.sign);
      if (loss >= enough || cuts === MOST_CUTS) return loss;
      let [furthest, chord, firstFactor, secondFactor] = [1e-9, -1, 0, 0];
      for (let index = 0; index < known.length; index++) {
        const [from, to] = [known[index], known[(index + 1) % known.length]];
        const [across, up] = [to[1] - from[1], from[0] - to[0]];
        const beyond =
          (across * (polygon.atFirst - first - from[0]) +
            up * (polygon.atSecond - second - from[1])) /
          (Math.abs(across) * polygon.atFirst + Math.abs(up) * polygon.atSecond);
        if (beyond > furthest)
          [furthest, chord, firstFactor, secondFactor] = [beyond, index, across, up];
      }
      if (chord < 0) return loss;
      const scale = Math.abs(firstFactor) + Math.abs(secondFactor);
      const point = this.cutAcross(limit, pair, totals, firstFactor / scale, secondFactor / scale);
      known.splice(chord + 1, 0, point);
    }
  }

  /** Cuts at the furthest that the limit lets the totals go in a direction. Returns that step. */
  private cutAcross(
    limit: Limit,
    { first, second, firstWeights, secondWeights }: OrderedPair,
    totals: Float64Array,
    firstFactor: number,
    secondFactor: number,
  ): [number, number] {
    const { open, count, gains, knapsack } = this;
    let [firstMost, secondMost] = [totals[first], totals[second]];
    for (let index = 0; index < count; index++) {
      const item = open[index];
      gains[item] = firstFactor * firstWeights[item] + secondFactor * secondWeights[item];
      firstMost += firstWeights[item];
      secondMost += secondWeights[item];
    }
    const furthest =
      firstFactor * totals[first] +
      secondFactor * totals[second] +
      knapsack.fill(limit, gains, open, count);
    const magnitude = Math.abs(firstFactor) * firstMost + Math.abs(secondFactor) * secondMost;
    this.polygon.cut(firstFactor, secondFactor, furthest + this.rounding * magnitude);
    return [knapsack.taken(firstWeights), knapsack.taken(secondWeights)];
  }
}
