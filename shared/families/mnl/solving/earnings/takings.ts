// A member earns N ÷ D, where D sums the offered exp-utilities and N sums them times their prices.
import { Earnings } from '../../../../goals/revenue/measure.ts';
import type { Instance } from '../../../../optimization/instance.ts';
import { addScaled, totalsOf, type Market } from '../market/market.ts';

/** By member. */
export interface Sums {
  numerators: Float64Array;
  denominators: Float64Array;
}

export class Takings {
  readonly market: Market;
  /** By item. */
  readonly prices: Float64Array;
  /** By member, its part of the whole market. */
  readonly parts: Float64Array;
  readonly scale: number;
  /** How far rounding can move a set's value. */
  readonly margin: number;
  readonly baseTotals: Float64Array;
  readonly minBaseShare: number;
  private readonly base: readonly number[];

  constructor(market: Market, instance: Instance) {
    const { prices, weights, scale } = Earnings.of(instance);
    this.market = market;
    this.prices = prices;
    this.parts = market.parts.slice();
    weights.forEach((weight, segment) => {
      for (let member = market.starts[segment]; member < market.starts[segment + 1]; member++)
        this.parts[member] *= weight;
    });
    this.scale = scale;
    this.margin = scale * market.rounding;
    this.base = instance.base;
    this.baseTotals = totalsOf(market, instance.base);
    this.minBaseShare = instance.minBaseShare;
  }

  sumsOf(extras: readonly number[]): Sums {
    const set = [...this.base, ...extras];
    const numerators = totalsOf(this.market, set, this.prices);
    return { numerators, denominators: totalsOf(this.market, set) };
  }

  add(into: Sums, from: Sums, item: number, times = 1): void {
    const weights = this.market.weights[item];
    addScaled(into.numerators, from.numerators, weights, times * this.prices[item]);
    addScaled(into.denominators, from.denominators, weights, times);
  }

  /** With one more item, or none if `item` is negative. */
  value({ numerators, denominators }: Sums, item = -1): number {
    const { parts } = this;
    const weights = item < 0 ? null : this.market.weights[item];
    const price = item < 0 ? 0 : this.prices[item];
    let total = 0;
    for (let member = 0; member < parts.length; member++) {
      const weight = weights ? weights[member] : 0;
      const denominator = denominators[member] + weight;
      if (denominator > 0)
        total += (parts[member] * (numerators[member] + price * weight)) / denominator;
    }
    return total;
  }

  /** How far the base's share is under its floor, summed over the segments. */
  shortfall({ denominators }: Sums, item = -1): number {
    const { minBaseShare, baseTotals } = this;
    if (minBaseShare === 0) return 0;
    const { starts, parts, weights } = this.market;
    let shortfall = 0;
    for (let segment = 0; segment + 1 < starts.length; segment++) {
      let share = 0;
      for (let member = starts[segment]; member < starts[segment + 1]; member++) {
        const denominator = denominators[member] + (item < 0 ? 0 : weights[item][member]);
        if (denominator > 0) share += (parts[member] * baseTotals[member]) / denominator;
      }
      shortfall += Math.max(0, minBaseShare - share);
    }
    return shortfall;
  }

  /** No further item can mend that. */
  surelyBreaksFloor(sums: Sums, item = -1): boolean {
    return this.shortfall(sums, item) > this.market.starts.length * this.market.rounding;
  }
}
