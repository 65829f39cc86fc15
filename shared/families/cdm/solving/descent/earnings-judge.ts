// Revenue and share. A segment's revenue is the mean price by weight, so it is greatest with the
// weights of the dearest items at their most and all others at their least.
import { Earnings } from '../../../../goals/revenue/measure.ts';
import type { Instance } from '../../../../optimization/instance.ts';
import { range } from '../../../../support/numbers.ts';
import type { Exponents } from '../exponents.ts';
import { Extremes, type ExtremesPlan } from './extremes.ts';
import type { Judge } from './judge.ts';
import { LANES, TABLE_ENTRY } from './kernel.ts';
import type { Weights } from './weights.ts';

export class EarningsJudge implements Judge {
  readonly followsBest = true;
  readonly work: number;
  readonly extremes: Extremes;
  /** The first order stands. */
  readonly keptSlots: number;
  private readonly weights: Weights;
  private readonly measure: Earnings;
  private readonly baseSize: number;
  private readonly margin: number;
  /** Less the allowance for rounding. */
  private readonly floor: number;
  private readonly dearestFirst: Int32Array;
  // By slot.
  private readonly prices: Float64Array;
  /** How far one segment's weight can be above its least. 0 for a slot that is out. */
  private readonly rises: Float64Array;

  constructor(exponents: Exponents, instance: Instance, weights: Weights, plan: ExtremesPlan) {
    const { items } = weights;
    const measure = (this.measure = Earnings.of(instance));
    const prices = (this.prices = Float64Array.from(items, (item) => measure.prices[item]));
    this.weights = weights;
    this.keptSlots = weights.candidates;
    this.baseSize = instance.base.length;
    this.margin = 8 * measure.scale * exponents.rounding;
    this.floor = instance.minBaseShare * (1 - 2 * exponents.rounding);
    this.work = measure.weights.length * items.length;
    this.dearestFirst = Int32Array.from(range(items.length).sort((a, b) => prices[b] - prices[a]));
    this.rises = new Float64Array(items.length);
    const references = { slots: [mostTypicalSlot(exponents, items)], areOwn: false };
    this.extremes = new Extremes(weights, plan, references, []);
  }

  onAdd(): void {}

  shortlist(): null {
    return null;
  }

  influences(): Float64Array {
    return this.rises;
  }

  bound(size: number, open: number, room: number): number {
    const { weights, extremes, prices, dearestFirst, rises, baseSize } = this;
    const { cells, members, order } = weights;
    const shares = this.measure.weights;
    const table = extremes.tableOf(open, room);
    for (let place = open; place < order.length; place++) rises[order[place]] = 0;
    let total = 0;
    for (let segment = 0; segment < shares.length; segment++) {
      const own = weights.level(size) + weights.cellOf(segment, 0);
      const least = table + extremes.columnOf(segment, 0);
      const most = least + LANES;
      let earned = 0;
      let whole = 0;
      let baseMost = 0;
      let restLeast = 0;
      for (let index = 0; index < size; index++) {
        const slot = members[index];
        const lightest = cells[own + LANES * slot] * cells[least + TABLE_ENTRY * slot];
        const heaviest = cells[own + LANES * slot] * cells[most + TABLE_ENTRY * slot];
        rises[slot] = heaviest - lightest;
        earned += prices[slot] * lightest;
        whole += lightest;
        if (index < baseSize) baseMost += heaviest;
        else restLeast += lightest;
      }
      if (baseMost < this.floor * (baseMost + restLeast)) return Infinity;
      for (let place = 0; place < open; place++) {
        const slot = order[place];
        rises[slot] = cells[own + LANES * slot] * cells[most + TABLE_ENTRY * slot];
      }
      // A menu on which the segment chooses nothing earns 0.
      const atWorst = whole > 0 ? -Infinity : 0;
      for (let rank = 0; rank < dearestFirst.length; rank++) {
        const slot = dearestFirst[rank];
        if (prices[slot] * whole < earned) break;
        earned += prices[slot] * rises[slot];
        whole += rises[slot];
      }
      if (whole > 0) total += shares[segment] * Math.max(atWorst, earned / whole);
    }
    return Math.max(this.measure.leastLoss, -total - this.margin);
  }

  lossOfSet(size: number): number {
    const { prices, baseSize, floor } = this;
    const { cells, members, sums, sumCells } = this.weights;
    const shares = this.measure.weights;
    let total = 0;
    for (let segment = 0; segment < shares.length; segment++) {
      const at = sums + (segment >> 1) * sumCells + (segment & 1);
      let earned = 0;
      let staying = 0;
      for (let index = 0; index < size; index++) {
        const weight = cells[at + LANES * (index + 1)];
        earned += prices[members[index]] * weight;
        if (index < baseSize) staying += weight;
      }
      if (staying < floor * cells[at]) return Infinity;
      if (cells[at] > 0) total += (shares[segment] * earned) / cells[at];
    }
    return -total - this.margin;
  }
}

/** A factor that all weights share changes nothing, so they are measured against a typical one. */
function mostTypicalSlot({ segments }: Exponents, items: readonly number[]): number {
  const distances = new Float64Array(items.length);
  for (const { pullsOn } of segments) {
    for (const source of items) {
      const mean = items.reduce((total, item) => total + pullsOn[item][source], 0) / items.length;
      items.forEach((item, slot) => (distances[slot] += Math.abs(pullsOn[item][source] - mean)));
    }
  }
  return distances.indexOf(Math.min(...distances));
}
