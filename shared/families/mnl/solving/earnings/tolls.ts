// The Lagrangian bound, after Feldman and Topaloglu (2015): each member picks a set of its own, and
// pays a toll on each item. An item's tolls sum to 0 over the members, so any set that all share
// pays nothing. Subgradient steps raise the toll for those who take an item that others leave.
import type { Takings } from './takings.ts';

const MOMENTUM = 0.6;

/** Tables are by member and item. */
export class Tolls {
  readonly values: Float64Array;
  /** How much of each item the members' best sets take. The caller writes these. */
  readonly taken: Float64Array;
  /** By item, since `begin`: the members' mean of `taken`, and how much they have disputed it. */
  readonly consensus: Float64Array;
  readonly dispute: Float64Array;
  private readonly takings: Takings;
  private readonly itemCount: number;
  /** How much an item matters to a member: its part × the item's share. Steps are in proportion. */
  private readonly stakes: Float64Array;
  private readonly totalStakes: Float64Array;
  private readonly direction: Float64Array;
  private readonly means: Float64Array;

  constructor(takings: Takings) {
    this.takings = takings;
    this.itemCount = takings.prices.length;
    const table = (): Float64Array => new Float64Array(takings.market.size * this.itemCount);
    const byItem = (): Float64Array => new Float64Array(this.itemCount);
    [this.values, this.taken, this.stakes, this.direction] = [table(), table(), table(), table()];
    [this.consensus, this.dispute] = [byItem(), byItem()];
    [this.totalStakes, this.means] = [byItem(), byItem()];
  }

  rowOf(table: Float64Array, member: number): Float64Array {
    return table.subarray(member * this.itemCount, (member + 1) * this.itemCount);
  }

  /** Starts each toll at what the item adds to the member beside a good set, less its part of the sum. */
  centreOn(extras: readonly number[], items: readonly number[]): void {
    const { takings, itemCount, values, stakes, totalStakes } = this;
    const { market, parts, prices } = takings;
    const sums = takings.sumsOf(extras);
    for (const item of items) {
      const rest = extras.includes(item)
        ? takings.sumsOf(extras.filter((one) => one !== item))
        : sums;
      let total = 0;
      for (let member = 0, at = item; member < market.size; member++, at += itemCount) {
        const weight = market.weights[item][member];
        const earned = rest.numerators[member] / rest.denominators[member] || 0;
        stakes[at] = (parts[member] * weight) / (rest.denominators[member] + weight) || 0;
        totalStakes[item] += stakes[at];
        total += values[at] = stakes[at] * (prices[item] - earned);
      }
      for (let at = item; at < values.length; at += itemCount)
        values[at] -= (total * stakes[at]) / totalStakes[item] || 0;
    }
  }

  begin(): void {
    this.direction.fill(0);
    this.consensus.fill(0);
    this.dispute.fill(0);
  }

  /** What a shared set could still be paid, since rounding keeps the sums from being exactly 0. */
  residual(open: Int32Array): number {
    const { values, itemCount } = this;
    let [paid, size] = [0, 0];
    for (const item of open) {
      let total = 0;
      for (let at = item; at < values.length; at += itemCount) {
        total += values[at];
        size += Math.abs(values[at]);
      }
      paid += Math.max(0, total);
    }
    return paid + 2 * Number.EPSILON * (itemCount + this.takings.market.size + 16) * size;
  }

  /** Polyak's step, for a bound that is `gap` too high. False if the members agree. */
  step(open: Int32Array, gap: number): boolean {
    const { values, taken, stakes, totalStakes, direction, means, dispute, itemCount } = this;
    means.fill(0);
    for (let start = 0; start < values.length; start += itemCount)
      for (const item of open) means[item] += stakes[start + item] * taken[start + item];
    for (const item of open) {
      means[item] = means[item] / totalStakes[item] || 0;
      this.consensus[item] += (means[item] - this.consensus[item]) / 2;
    }
    let length = 0;
    for (let start = 0; start < values.length; start += itemCount) {
      for (const item of open) {
        const at = start + item;
        const excess = taken[at] - means[item];
        dispute[item] += stakes[at] * Math.abs(excess);
        direction[at] = excess + MOMENTUM * direction[at];
        length += stakes[at] * direction[at] ** 2;
      }
    }
    const step = Math.min(gap / length, this.takings.scale);
    if (!(length > 1e-18)) return false;
    for (let start = 0; start < values.length; start += itemCount)
      for (const item of open)
        values[start + item] += step * stakes[start + item] * direction[start + item];
    return true;
  }
}
