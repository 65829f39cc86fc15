// Tries every way to complete a branch that has room for only a few more items. Adding z multiplies
// each exp-utility by a factor, so a set costs one short inner product for each segment.
import type { Search } from '../../../search.ts';
import type { Branch } from '../branch.ts';
import { Intervals } from '../intervals.ts';
import { MODERATE_SWING, tamed, type Exponents } from './exponents.ts';

/** How many sets have at most `room` of `count` items. */
export function countSubsets(count: number, room: number): number {
  let total = 1;
  for (let size = 1, sets = 1; size <= Math.min(room, count); size++) {
    sets *= (count - size + 1) / size;
    total += sets;
  }
  return total;
}

export class Completions {
  private readonly exponents: Exponents;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly places: number;
  private readonly point: Intervals;
  /** The set being tried, base items first. */
  private readonly members: Int32Array;
  /** By the size of the set: exp-utilities, at segment × items + item. */
  private readonly weights: Float64Array[] = [];
  /** By item, the factors for adding it, laid out as the weights. */
  private readonly factors: (Float64Array | undefined)[];
  private open: Int32Array = new Int32Array(0);
  private isModerate = true;
  private lowest = Infinity;

  constructor(exponents: Exponents, search: Search, branch: Branch) {
    this.exponents = exponents;
    this.search = search;
    this.branch = branch;
    this.places = search.instance.base.length;
    this.point = new Intervals(search.instance, exponents.rounding);
    this.members = new Int32Array(exponents.itemCount);
    this.members.set(search.instance.base);
    this.factors = Array.from({ length: exponents.itemCount }, () => undefined);
  }

  /** Offers every set that could be under the cutoff, and returns a bound on the others. */
  tryAll(open: Int32Array): number {
    const { branch, exponents, members, places, search } = this;
    const size = places + branch.added.length;
    const room = Math.min(branch.room, open.length);
    members.set(branch.added, places);
    this.open = open;
    this.isModerate = room * exponents.largestPull <= MODERATE_SWING;
    this.lowest = Infinity;
    this.weigh(size);
    search.offer(branch.added);
    if (room > 0) this.extend(size, 0, room, branch.budgetLeft);
    return this.lowest;
  }

  private weigh(size: number): void {
    const { members, places } = this;
    const { segments, itemCount } = this.exponents;
    const weights = this.weightsAt(size);
    segments.forEach(({ utilities, pullsOn }, segment) => {
      const own = weights.subarray(segment * itemCount, (segment + 1) * itemCount);
      let bestOfBase = -Infinity;
      for (let item = 0; item < itemCount; item++) {
        own[item] = utilities[item];
        for (let place = places; place < size; place++) own[item] += pullsOn[item][members[place]];
      }
      for (let place = 0; place < places; place++)
        bestOfBase = Math.max(bestOfBase, own[members[place]]);
      for (let item = 0; item < itemCount; item++)
        own[item] = Math.exp(tamed(own[item] - bestOfBase));
    });
  }

  private extend(size: number, from: number, room: number, budget: number): void {
    const { open, members, branch } = this;
    const { itemCount } = this.exponents;
    const weights = this.weightsAt(size);
    const next = this.weightsAt(size + 1);
    for (let index = from; index < open.length; index++) {
      const item = open[index];
      if (branch.costs[item] > budget) continue;
      const factors = (this.factors[item] ??= this.factorsOf(item));
      members[size] = item;
      this.judge(size + 1, weights, factors);
      if (room === 1) continue;
      for (let start = 0; start < weights.length; start += itemCount) {
        for (let place = 0; place <= size; place++) {
          const at = start + members[place];
          next[at] = weights[at] * factors[at];
        }
        for (let later = index + 1; later < open.length; later++) {
          const at = start + open[later];
          next[at] = weights[at] * factors[at];
        }
      }
      this.extend(size + 1, index + 1, room - 1, budget - branch.costs[item]);
    }
  }

  private judge(size: number, weights: Float64Array, factors: Float64Array): void {
    const { members, places, point, search } = this;
    const { itemCount } = this.exponents;
    for (let start = 0, cell = 0; start < weights.length; start += itemCount) {
      let total = 0;
      for (let place = 0; place < size; place++)
        total += weights[start + members[place]] * factors[start + members[place]];
      const scale = 1 / total;
      for (let place = 0; place < places; place++, cell++) {
        const at = start + members[place];
        point.low[cell] = point.high[cell] = weights[at] * factors[at] * scale;
      }
    }
    const loss = this.isModerate ? point.lossBound() : -Infinity;
    if (loss < search.bestLoss - search.settings.tolerance) {
      search.offer([...members.subarray(places, size)]);
    } else {
      search.evaluated++;
      if (loss < this.lowest) this.lowest = loss;
    }
  }

  private weightsAt(size: number): Float64Array {
    const { segments, itemCount } = this.exponents;
    return (this.weights[size] ??= new Float64Array(segments.length * itemCount));
  }

  private factorsOf(source: number): Float64Array {
    return new Float64Array(
      this.exponents.segments.flatMap(({ pullsOn }) => pullsOn.map((on) => Math.exp(on[source]))),
    );
  }
}
