// Judges whole sets quickly. Adding z multiplies each exp-utility by a factor, so a set's
// probabilities take one short inner product for each segment.
import { fitsCounts } from '../../../optimization/limits.ts';
import type { Search } from '../../../optimization/search.ts';
import type { Branch } from '../../../optimization/solvers/exact/branch.ts';
import { intervalsOf } from '../../../optimization/instance.ts';
import type { Intervals } from '../../../optimization/intervals.ts';
import { cutoffOf } from '../../../optimization/solvers/exact/relaxation.ts';
import { tamed, type Exponents } from './exponents.ts';

/** Weights and factors are laid out at segment × items + item. */
export class Trials {
  /** The set being tried: the base items, those that are in, then any others. */
  readonly members: Int32Array;
  /** Since `start`, no set that was judged and not offered has a smaller loss. */
  lowest = Infinity;
  private readonly exponents: Exponents;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly places: number;
  private readonly point: Intervals;
  private readonly factors: (Float64Array | undefined)[];

  constructor(exponents: Exponents, search: Search, branch: Branch) {
    this.exponents = exponents;
    this.search = search;
    this.branch = branch;
    this.places = search.instance.base.length;
    this.point = intervalsOf(search.instance, exponents.rounding);
    this.members = new Int32Array(exponents.itemCount);
    this.members.set(search.instance.base);
    this.factors = Array.from({ length: exponents.itemCount }, () => undefined);
  }

  newWeights(): Float64Array {
    return new Float64Array(this.exponents.segments.length * this.exponents.itemCount);
  }

  /** Writes the exp-utilities with the items that are in, and returns the size of that set. */
  start(weights: Float64Array): number {
    const { members, places, branch } = this;
    const { segments, itemCount } = this.exponents;
    const size = places + branch.extras.length;
    for (let place = places; place < size; place++) members[place] = branch.extras[place - places];
    this.lowest = Infinity;
    for (let segment = 0, start = 0; segment < segments.length; segment++, start += itemCount) {
      const { utilities, pullsOn } = segments[segment];
      for (let item = 0; item < itemCount; item++) {
        const pulls = pullsOn[item];
        let utility = utilities[item];
        for (let place = places; place < size; place++) utility += pulls[members[place]];
        weights[start + item] = utility;
      }
      let bestOfBase = -Infinity;
      for (let place = 0; place < places; place++)
        bestOfBase = Math.max(bestOfBase, weights[start + members[place]]);
      for (let at = start; at < start + itemCount; at++)
        weights[at] = Math.exp(tamed(weights[at] - bestOfBase));
    }
    return size;
  }

  factorsOf(source: number): Float64Array {
    return this.factors[source] ?? this.makeFactors(source);
  }

  /** Offers the first `size` members if they could be under the cutoff, given weights × factors. */
  judge(size: number, weights: Float64Array, factors: Float64Array): void {
    const { members, places, point, search } = this;
    const { itemCount } = this.exponents;
    for (let start = 0, cell = 0; start < weights.length; start += itemCount) {
      let total = 0;
      for (let place = 0; place < size; place++) {
        const at = start + members[place];
        total += weights[at] * factors[at];
      }
      const scale = 1 / total;
      for (let place = 0; place < places; place++, cell++) {
        const at = start + members[place];
        point.low[cell] = point.high[cell] = weights[at] * factors[at] * scale;
      }
    }
    const loss = point.lossBound();
    if (loss < cutoffOf(search)) {
      this.offer(size);
    } else {
      search.evaluated++;
      if (loss < this.lowest) this.lowest = loss;
    }
  }

  offer(size: number): void {
    const extras = [...this.members.subarray(this.places, size)];
    if (fitsCounts(this.search.instance, extras)) this.search.offer(extras);
  }

  private makeFactors(source: number): Float64Array {
    const factors = this.newWeights();
    let at = 0;
    for (const { pullsOn } of this.exponents.segments)
      for (const pulls of pullsOn) factors[at++] = Math.exp(pulls[source]);
    return (this.factors[source] = factors);
  }
}
