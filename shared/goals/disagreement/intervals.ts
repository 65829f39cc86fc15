// The least or the most that D can be, given an interval for each probability.
import { FAINTEST, Intervals, type Frame } from '../../optimization/intervals.ts';

export class DisagreementIntervals extends Intervals {
  /** By segment, the least that the base items hold together, where more is known than their sum. */
  readonly lowShare: Float64Array;
  /** How far rounding can move D. */
  readonly margin: number;
  private readonly sign: number;
  private readonly leastLoss: number;
  private readonly sortedLow: Float64Array;
  private readonly sortedHigh: Float64Array;

  constructor(frame: Frame, rounding: number, sign: number) {
    super(frame, rounding);
    const largest = this.segments * (this.segments - 1);
    this.sign = sign;
    this.lowShare = new Float64Array(this.segments);
    this.margin = largest * rounding;
    this.leastLoss = sign > 0 ? 0 : -largest - this.margin;
    this.sortedLow = new Float64Array(this.segments + 1).fill(Infinity);
    this.sortedHigh = new Float64Array(this.segments + 1).fill(Infinity);
  }

  /** Lowers a computed bound on ±D by its rounding error, and keeps it within D's range. */
  safeLoss(loss: number): number {
    const safe = loss - this.margin;
    return safe > this.leastLoss ? safe : this.leastLoss;
  }

  protected bestCase(): number {
    const { sign } = this;
    if (this.segments === 2)
      return this.safeLoss(sign > 0 ? this.leastForTwo() : -this.mostForTwo());
    if (this.segments === 3)
      return this.safeLoss(sign > 0 ? this.leastForThree() : -this.mostForThree());
    let total = 0;
    for (let place = 0; place < this.places; place++) total += this.spread(place, sign);
    return this.safeLoss(sign * total);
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
    const { low, high, lowShare, highShare, places } = this;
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
    const oneLeads = Math.max(
      Math.min(firstLeads, highShare[0] - Math.max(secondLow, lowShare[1])),
      Math.min(secondLeads, highShare[1] - Math.max(firstLow, lowShare[0])),
    );
    if (oneLeads > eachLeads) this.sharesMatter = true;
    return Math.max(eachLeads, oneLeads);
  }

  /** Three numbers' differences sum to twice their range. */
  private leastForThree(): number {
    const { low, high, places } = this;
    let total = 0;
    for (let a = 0, b = places, c = 2 * places; a < places; a++, b++, c++) {
      const range = Math.max(low[a], low[b], low[c]) - Math.min(high[a], high[b], high[c]);
      if (range > 0) total += 2 * range;
    }
    return total;
  }

  private mostForThree(): number {
    const { low, high, places } = this;
    let total = 0;
    for (let a = 0, b = places, c = 2 * places; a < places; a++, b++, c++) {
      const range = Math.max(
        high[a] - Math.min(low[b], low[c]),
        high[b] - Math.min(low[a], low[c]),
        high[c] - Math.min(low[a], low[b]),
      );
      total += 2 * range;
    }
    return total;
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

/** A stayer's probability is p ÷ (p + the rest of the base), which rises with p and falls with the rest. */
export class StayersIntervals extends Intervals {
  private readonly stayers: DisagreementIntervals;

  constructor(frame: Frame, rounding: number, sign: number) {
    super(frame, rounding);
    this.stayers = new DisagreementIntervals({ ...frame, minBaseShare: 0 }, 3 * rounding, sign);
  }

  protected bestCase(): number {
    const { low, high, places, stayers } = this;
    for (let start = 0; start < low.length; start += places) {
      for (let cell = start; cell < start + places; cell++) {
        let [restLow, restHigh] = [0, 0];
        for (let other = start; other < start + places; other++) {
          if (other === cell) continue;
          if (low[other] > FAINTEST) restLow += low[other];
          restHigh += Math.max(high[other], FAINTEST);
        }
        const most = Math.max(high[cell], FAINTEST);
        stayers.low[cell] = low[cell] > FAINTEST ? low[cell] / (low[cell] + restHigh) : 0;
        stayers.high[cell] = most / (most + restLow);
      }
    }
    return stayers.lossBound();
  }
}

function insert(sorted: Float64Array, length: number, value: number): void {
  let place = length;
  for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
  sorted[place] = value;
}
