// The Lagrangian bound, after Feldman and Topaloglu (2015): each member picks a set of its own, and
// pays a toll on each item. A collector picks a set too, within the limits, and gets the tolls of its
// items. When all pick one set the tolls cancel. Steps raise a toll for those who alone take its item.
import type { Selection } from './selection.ts';
import type { Takings } from './takings.ts';

const MOMENTUM = 0.6;
/** The collector's stake in an item, against all the members' together. */
const COLLECTOR_STAKE = 0.1;

/** Tables are by member and item. */
export class Tolls {
  readonly values: Float64Array;
  /** How much of each item the best sets take. The caller writes the members' rows. The last is the collector's. */
  readonly taken: Float64Array;
  /** By item, since `begin`: the mean of `taken`, and how much it has been disputed. */
  readonly consensus: Float64Array;
  readonly dispute: Float64Array;
  private readonly takings: Takings;
  private readonly selection: Selection;
  private readonly itemCount: number;
  /** How much an item matters to a member: its part × the item's share. Steps are in proportion. */
  private readonly stakes: Float64Array;
  private readonly totalStakes: Float64Array;
  private readonly direction: Float64Array;
  private readonly means: Float64Array;

  constructor(takings: Takings, selection: Selection) {
    const { size } = takings.market;
    const table = (rows: number): Float64Array => new Float64Array(rows * takings.prices.length);
    this.takings = takings;
    this.selection = selection;
    this.itemCount = takings.prices.length;
    this.values = table(size);
    [this.taken, this.stakes, this.direction] = [table(size + 1), table(size + 1), table(size + 1)];
    [this.consensus, this.dispute] = [table(1), table(1)];
    [this.totalStakes, this.means] = [table(1), table(1)];
  }

  rowOf(table: Float64Array, member: number): Float64Array {
    return table.subarray(member * this.itemCount, (member + 1) * this.itemCount);
  }

  /**
   * Starts each toll at what the item adds to the member beside a good set, moved so that every
   * item pays the collector the same: what the best item that found no room would have added.
   */
  centreOn(extras: readonly number[], items: readonly number[]): void {
    const { takings, itemCount, values, stakes, totalStakes } = this;
    const { market, parts, prices } = takings;
    const sums = takings.sumsOf(extras);
    const added = new Float64Array(itemCount);
    let rent = 0;
    for (const item of items) {
      const isIn = extras.includes(item);
      const rest = isIn ? takings.sumsOf(extras.filter((one) => one !== item)) : sums;
      for (let member = 0, at = item; member < market.size; member++, at += itemCount) {
        const weight = market.weights[item][member];
        const earned = rest.numerators[member] / rest.denominators[member] || 0;
        stakes[at] = (parts[member] * weight) / (rest.denominators[member] + weight) || 0;
        totalStakes[item] += stakes[at];
        added[item] += values[at] = stakes[at] * (prices[item] - earned);
      }
      if (!isIn) rent = Math.max(rent, added[item]);
    }
    for (const item of items) {
      for (let at = item; at < values.length; at += itemCount)
        values[at] -= ((added[item] - rent) * stakes[at]) / totalStakes[item] || 0;
      stakes[values.length + item] = rent > 0 ? COLLECTOR_STAKE * totalStakes[item] : 0;
      totalStakes[item] += stakes[values.length + item];
    }
  }

  begin(): void {
    this.direction.fill(0);
    this.consensus.fill(0);
    this.dispute.fill(0);
  }

  /** The most that the collector can get, with an allowance for the rounding of all tolls. */
  collect(open: Int32Array, isCurrent: Uint8Array): number {
    const { values, itemCount, selection } = this;
    let [count, size] = [0, 0];
    for (const item of open) {
      let total = 0;
      for (let at = item; at < values.length; at += itemCount) {
        total += values[at];
        size += Math.abs(values[at]);
      }
      selection.gains[item] = total;
      if (total > 0 || isCurrent[item] === 1) selection.offered[count++] = item;
    }
    const collected = selection.choose(count);
    const taken = this.taken.subarray(values.length).fill(0);
    for (let index = 0; index < selection.count; index++)
      taken[selection.chosen[index]] = index + 1 === selection.count ? selection.lastPart : 1;
    return collected + 4 * Number.EPSILON * (itemCount + this.takings.market.size + 16) * size;
  }

  /** Polyak's step, for a bound that is `gap` too high. False if all agree. */
  step(open: Int32Array, gap: number): boolean {
    const { values, taken, stakes, totalStakes, direction, means, dispute, itemCount } = this;
    means.fill(0);
    for (let start = 0; start < taken.length; start += itemCount)
      for (const item of open) means[item] += stakes[start + item] * taken[start + item];
    for (const item of open) {
      means[item] = means[item] / totalStakes[item] || 0;
      this.consensus[item] += (means[item] - this.consensus[item]) / 2;
    }
    let length = 0;
    for (let start = 0; start < taken.length; start += itemCount) {
      for (const item of open) {
        const at = start + item;
        const excess = taken[at] - means[item];
        dispute[item] += stakes[at] * Math.abs(excess);
        direction[at] = excess + MOMENTUM * direction[at];
        length += stakes[at] * direction[at] * direction[at];
      }
    }
    if (!(length > 1e-18)) return false;
    const step = Math.min(gap / length, this.takings.scale);
    for (let start = 0; start < values.length; start += itemCount) {
      for (const item of open)
        values[start + item] += step * stakes[start + item] * direction[start + item];
    }
    return true;
  }
}
