// The most that the remaining size or budget can add: a fractional knapsack (Dantzig, 1957), solved
// by selection in linear time on average.
import type { Branch } from './branch.ts';

export type Limit = 'size' | 'budget';

/** Up to this many, keeping the largest gains in order is quicker than selection. */
const FEW = 10;

export class Knapsack {
  /** After `fill`: the first `whole` of these are taken whole, and `fraction` of the next. */
  readonly items: Int32Array;
  whole = 0;
  fraction = 0;
  private readonly branch: Branch;
  private readonly ones: Float64Array;
  private readonly rates: Float64Array;
  private readonly largest = new Float64Array(FEW);

  constructor(branch: Branch) {
    this.branch = branch;
    this.items = new Int32Array(branch.costs.length);
    this.ones = new Float64Array(branch.costs.length).fill(1);
    this.rates = new Float64Array(branch.costs.length);
  }

  /**
   * No allowed choice among the first `count` of `open` has more gain. Gains are by item. An item
   * that is `assumed` to be added has used up its part of the limits.
   */
  mostGain(gains: Float64Array, open: Int32Array, count: number, assumed = -1): number {
    const room = this.branch.room - Number(assumed >= 0);
    let bySize = 0;
    if (room >= count) {
      for (let index = 0; index < count; index++) bySize += Math.max(0, gains[open[index]]);
    } else if (room <= FEW) {
      bySize = this.sumOfLargest(gains, open, count, room);
    } else {
      bySize = this.fill('size', gains, open, count, assumed);
    }
    if (this.branch.budgetLeft === Infinity) return bySize;
    return Math.min(bySize, this.fill('budget', gains, open, count, assumed));
  }

  /** As `mostGain`, and leaves the filling that has that gain. */
  fillTighter(gains: Float64Array, open: Int32Array, count: number): number {
    const bySize = this.fill('size', gains, open, count);
    if (this.branch.budgetLeft === Infinity) return bySize;
    const byBudget = this.fill('budget', gains, open, count);
    return byBudget <= bySize ? byBudget : this.fill('size', gains, open, count);
  }

  /** The most gain under one limit alone. */
  fill(limit: Limit, gains: Float64Array, open: Int32Array, count: number, assumed = -1): number {
    const { items, rates, branch } = this;
    const weights = limit === 'size' ? this.ones : branch.costs;
    const left = limit === 'size' ? branch.room : branch.budgetLeft;
    let capacity = Math.max(0, left - (assumed < 0 ? 0 : weights[assumed]));
    let end = 0;
    for (let index = 0; index < count; index++) {
      const item = open[index];
      if (gains[item] <= 0) continue;
      rates[item] = gains[item] / weights[item];
      items[end++] = item;
    }
    let [start, total] = [0, 0];
    this.fraction = 0;
    // Items before `start` are taken, and those from `end` on are left.
    if (limit === 'size' && end <= capacity) {
      for (; start < end; start++) total += gains[items[start]];
    }
    while (start < end) {
      const split = this.partition(start, end);
      let [weight, gain] = [0, 0];
      for (let index = start; index < split; index++) {
        weight += weights[items[index]];
        gain += gains[items[index]];
      }
      if (weight <= capacity) {
        capacity -= weight;
        total += gain;
        start = split;
      } else if (split === start + 1) {
        this.fraction = capacity / weight;
        total += this.fraction * gain;
        break;
      } else {
        end = split;
      }
    }
    this.whole = start;
    return total;
  }

  /** The sum of any values, by item, over the last filling. */
  taken(values: Float64Array): number {
    let total = this.fraction > 0 ? this.fraction * values[this.items[this.whole]] : 0;
    for (let index = 0; index < this.whole; index++) total += values[this.items[index]];
    return total;
  }

  private sumOfLargest(gains: Float64Array, open: Int32Array, count: number, room: number): number {
    const { largest } = this;
    if (room <= 0) return 0;
    for (let rank = 0; rank < room; rank++) largest[rank] = 0;
    for (let index = 0; index < count; index++) {
      const gain = gains[open[index]];
      let rank = room - 1;
      if (gain <= largest[rank]) continue;
      for (; rank > 0 && largest[rank - 1] < gain; rank--) largest[rank] = largest[rank - 1];
      largest[rank] = gain;
    }
    let total = 0;
    for (let rank = 0; rank < room; rank++) total += largest[rank];
    return total;
  }

  /** Hoare's partition, best rates first. Both parts are non-empty unless there is one item. */
  private partition(start: number, end: number): number {
    const { items, rates } = this;
    const pivot = rates[items[(start + end - 1) >> 1]];
    for (let left = start, right = end - 1; ; left++, right--) {
      while (rates[items[left]] > pivot) left++;
      while (rates[items[right]] < pivot) right--;
      if (left >= right) return right + 1;
      const item = items[left];
      items[left] = items[right];
      items[right] = item;
    }
  }
}
