// Turns "each probability lies in this interval" into a bound on any objective and on the floor.
import type { Instance } from './instance.ts';
import { TIE_MARGIN } from './objectives.ts';

/** Probabilities under this may have lost their digits, so they cannot be compared by ratio. */
export const FAINTEST = 1e-280;

export class Intervals {
  /** At segment × (size of the base set) + place. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** By segment, the most that the base items can hold together, where more is known than 1. */
  readonly highShare: Float64Array;
  /** With two segments, the most D among sets where each leads on some base item, if known. */
  highWhereEachLeads = Infinity;
  /** After `lossBound`: whether a lower `highShare` could raise it. */
  sharesMatter = false;
  /** How far rounding can move D. */
  readonly margin: number;
  private readonly leastLoss: number;
  private readonly instance: Instance;
  private readonly segments: number;
  private readonly places: number;
  private readonly rounding: number;
  private readonly sortedLow: Float64Array;
  private readonly sortedHigh: Float64Array;

  constructor(instance: Instance, rounding: number) {
    this.instance = instance;
    this.segments = instance.predictors.length;
    this.places = instance.base.length;
    this.rounding = rounding;
    const largest = this.segments * (this.segments - 1);
    this.margin = largest * rounding;
    this.leastLoss = instance.objective.sign > 0 ? 0 : -largest - this.margin;
    this.low = new Float64Array(this.segments * this.places);
    this.high = new Float64Array(this.segments * this.places);
    this.highShare = new Float64Array(this.segments).fill(1);
    this.sortedLow = new Float64Array(this.segments + 1).fill(Infinity);
    this.sortedHigh = new Float64Array(this.segments + 1).fill(Infinity);
  }

  lossBound(): number {
    const { objective, targetPlace, minBaseShare } = this.instance;
    this.sharesMatter = minBaseShare > 0;
    if (this.breaksFloor()) return Infinity;
    if (targetPlace >= 0) return promotionBound(this.instance, (segment) => this.canWin(segment));
    if (this.segments === 2) {
      return this.safeLoss(objective.sign > 0 ? this.leastForTwo() : -this.mostForTwo());
    }
    let total = 0;
    for (let place = 0; place < this.places; place++) total += this.spread(place, objective.sign);
    return this.safeLoss(objective.sign * total);
  }

  /** Lowers a computed bound on ±D by its rounding error, and keeps it within D's range. */
  safeLoss(loss: number): number {
    const safe = loss - this.margin;
    return safe > this.leastLoss ? safe : this.leastLoss;
  }

  breaksFloor(): boolean {
    const { minBaseShare } = this.instance;
    if (minBaseShare === 0) return false;
    for (let segment = 0, cell = 0; segment < this.segments; segment++) {
      let share = 0;
      for (let place = 0; place < this.places; place++) share += this.high[cell++];
      share = Math.min(share, this.highShare[segment]);
      if (share * (1 + this.rounding) + FAINTEST < minBaseShare) return true;
    }
    return false;
  }

  private canWin(segment: number): boolean {
    const { targetPlace } = this.instance;
    const start = segment * this.places;
    const target = this.high[start + targetPlace];
    if (target === 0) return false;
    for (let place = 0; place < this.places; place++) {
      const rival = this.low[start + place];
      if (place === targetPlace || rival < FAINTEST) continue;
      if (target * (1 + this.rounding) <= rival * (1 + TIE_MARGIN)) return false;
    }
    return true;
  }

  private leastForTwo(): number {
    const { low, high, places } = this;
    let total = 0;
    for (let first = 0, second = places; first < places; first++, second++) {
      if (low[first] > high[second]) total += low[first] - high[second];
      else if (low[second] > high[first]) total += low[second] - high[first];
    }
    return total;
  }

  /** Either each segment leads on some base item, or D is the difference of the base set's shares. */
  private mostForTwo(): number {
    const { low, high, highShare, places } = this;
    let firstLeads = -Infinity;
    let secondLeads = -Infinity;
    let eachLeads = -Infinity;
    let firstLow = 0;
    let secondLow = 0;
    for (let first = 0, second = places; first < places; first++, second++) {
      const ahead = high[first] - low[second];
      const behind = high[second] - low[first];
      eachLeads = Math.max(
        Math.max(eachLeads, secondLeads) + ahead,
        Math.max(eachLeads, firstLeads) + behind,
      );
      firstLeads = first === 0 ? ahead : firstLeads + ahead;
      secondLeads = first === 0 ? behind : secondLeads + behind;
      firstLow += low[first];
      secondLow += low[second];
    }
    eachLeads = Math.min(eachLeads, this.highWhereEachLeads);
    const oneLeads = Math.max(
      Math.min(firstLeads, highShare[0] - secondLow),
      Math.min(secondLeads, highShare[1] - firstLow),
    );
    if (oneLeads > eachLeads) this.sharesMatter = true;
    return Math.max(eachLeads, oneLeads);
  }

  /**
   * The least (sign 1) or most (−1) that Σ over pairs of |p_a − p_b| can be for one base item. That
   * sum is ∫ j(t) (k − j(t)) dt, where j(t) of the k probabilities are under t.
   */
  private spread(place: number, sign: number): number {
    const { low, high, places, segments, sortedLow, sortedHigh } = this;
    for (let segment = 0; segment < segments; segment++) {
      const index = segment * places + place;
      insert(sortedLow, segment, Math.min(low[index], high[index]));
      insert(sortedHigh, segment, high[index]);
    }
    let [total, level, mayBeUnder, mustBeUnder] = [0, 0, 0, 0];
    while (mustBeUnder < segments) {
      const next = Math.min(sortedLow[mayBeUnder], sortedHigh[mustBeUnder]);
      let under = Math.min(Math.max(segments >> 1, mustBeUnder), mayBeUnder);
      if (sign > 0) under = mustBeUnder < segments - mayBeUnder ? mustBeUnder : mayBeUnder;
      total += (next - level) * under * (segments - under);
      level = next;
      if (sortedLow[mayBeUnder] === next) mayBeUnder++;
      else mustBeUnder++;
    }
    return total;
  }
}

/** Sums in the objective's own order, so that rounding cannot put the bound under a real value. */
export function promotionBound(
  { segmentWeights }: Instance,
  canWin: (segment: number) => boolean,
): number {
  let total = 0;
  for (let segment = 0; segment < segmentWeights.length; segment++) {
    if (canWin(segment)) total += segmentWeights[segment];
  }
  return -total;
}

function insert(sorted: Float64Array, length: number, value: number): void {
  let place = length;
  for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
  sorted[place] = value;
}
