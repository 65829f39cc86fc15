// Which undecided item would narrow the intervals most. This steers the search and proves nothing.
import type { Instance } from '../../../optimization/instance.ts';
import type { Intervals } from '../../../optimization/intervals.ts';
import type { Exponents, Row } from './exponents.ts';

/** Terms under this part of their sum are passed over. */
const SMALLEST_PART = 0.02;
const [LEAST, MOST] = [0, 1];

/** A branch that has just been bounded. */
export interface Bounded {
  readonly intervals: Intervals;
  /** Writes one end (0 or 1) of each term of a row's sum, by item. */
  writeTerms(row: Row, end: number, into: Float64Array): void;
}

export class Influence {
  /** By item. */
  readonly scores: Float64Array;
  private readonly exponents: Exponents;
  private readonly bounded: Bounded;
  private readonly places: number;
  private readonly sign: number;
  private readonly terms: Float64Array;

  constructor(exponents: Exponents, bounded: Bounded, { base, measure }: Instance) {
    this.exponents = exponents;
    this.bounded = bounded;
    this.places = base.length;
    this.sign = measure.sign;
    this.scores = new Float64Array(exponents.itemCount);
    this.terms = new Float64Array(exponents.itemCount);
  }

  /** `items` has the `size` that are offered, then the open ones up to `end`. */
  score(items: Int32Array, size: number, end: number, cutoff: number): void {
    const { places, sign } = this;
    const { rows, segments } = this.exponents;
    const { low, high } = this.bounded.intervals;
    const add = (row: Row, side: number, weight: number): void =>
      this.addEnd(row, side, weight, items, size, end);
    this.scores.fill(0);
    for (const row of rows) {
      const { cell } = row;
      const other = cell < places ? cell + places : cell - places;
      if (segments.length !== 2) {
        add(row, LEAST, high[cell]);
        add(row, MOST, sign > 0 ? Math.sqrt(low[cell] * high[cell]) : low[cell]);
      } else if (sign > 0) {
        // Only the two ends that are nearest to passing each other can close the branch.
        const below = low[other] / (high[cell] + cutoff);
        const above = low[cell] / (high[other] + cutoff);
        add(row, below > above ? LEAST : MOST, Math.sqrt(Math.max(below, above)));
      } else if (high[cell] - low[other] > high[other] - low[cell]) {
        add(row, LEAST, high[cell]);
      } else {
        add(row, MOST, low[cell]);
      }
    }
  }

  /** Adds how far each item moves the logarithm of one end of a row's sum. */
  private addEnd(
    row: Row,
    side: number,
    weight: number,
    items: Int32Array,
    size: number,
    end: number,
  ): void {
    const { scores, terms, bounded } = this;
    const { pullsOn, own, cell } = row;
    const onOwn = pullsOn[own];
    const scale = side === LEAST ? bounded.intervals.high[cell] : bounded.intervals.low[cell];
    if (!(weight * scale > 0)) return;
    bounded.writeTerms(row, side, terms);
    for (let index = 0; index < end; index++) {
      const item = items[index];
      const part = scale * terms[item];
      if (index >= size) {
        scores[item] += weight * (side === LEAST ? Math.log1p(part) / 2 : part);
        if (side === LEAST) continue;
      }
      if (part < SMALLEST_PART || item === own) continue;
      const onItem = pullsOn[item];
      for (let place = size; place < end; place++) {
        const source = items[place];
        if (source !== item)
          scores[source] += weight * part * Math.abs(onItem[source] - onOwn[source]);
      }
    }
  }
}
