// Which undecided item would narrow the intervals most. This steers the search and proves nothing.
import type { Instance } from '../../../optimization/instance.ts';
import type { Exponents } from './exponents.ts';
import type { Terms } from './terms.ts';

/** Terms under this part of their sum are passed over. */
const SMALLEST_PART = 0.02;
const [LEAST, MOST] = [0, 1];

export class Influence {
  private readonly exponents: Exponents;
  private readonly terms: Terms;
  private readonly places: number;
  private readonly sign: number;
  private readonly scores: Float64Array;

  constructor(exponents: Exponents, terms: Terms, { base, measure }: Instance) {
    this.exponents = exponents;
    this.terms = terms;
    this.places = base.length;
    this.sign = measure.sign;
    this.scores = new Float64Array(exponents.itemCount);
  }

  /** Sorts the undecided items, which follow the first `depth` of the order. */
  reorder(depth: number, cutoff: number): void {
    const { scores, places, sign } = this;
    const { rows, segments } = this.exponents;
    const { order, intervals } = this.terms;
    const { low, high } = intervals;
    for (let index = depth; index < order.length; index++) scores[order[index]] = 0;
    for (let row = 0; row < rows.length; row++) {
      const { cell } = rows[row];
      if (segments.length !== 2) {
        this.score(row, LEAST, high[cell], depth);
        this.score(row, MOST, sign > 0 ? Math.sqrt(low[cell] * high[cell]) : low[cell], depth);
        continue;
      }
      const other = cell < places ? cell + places : cell - places;
      if (sign > 0) {
        // Only the two ends that are nearest to passing each other can close the branch.
        const below = low[other] / (high[cell] + cutoff);
        const above = low[cell] / (high[other] + cutoff);
        if (below > above) this.score(row, LEAST, Math.sqrt(below), depth);
        else this.score(row, MOST, Math.sqrt(above), depth);
      } else {
        const leads = high[cell] - low[other] > high[other] - low[cell];
        if (leads) this.score(row, LEAST, high[cell], depth);
        else this.score(row, MOST, low[cell], depth);
      }
    }
    for (let index = depth + 1; index < order.length; index++) {
      const item = order[index];
      let place = index;
      for (; place > depth && scores[order[place - 1]] < scores[item]; place--)
        order[place] = order[place - 1];
      order[place] = item;
    }
  }

  /** Adds how far each item moves the logarithm of one end of a row's sum. */
  private score(row: number, end: number, weight: number, depth: number): void {
    const { scores } = this;
    const { rows, itemCount } = this.exponents;
    const { current, offered, size, order, intervals } = this.terms;
    const { pullsOn, own, cell } = rows[row];
    const onOwn = pullsOn[own];
    const scale = end === LEAST ? intervals.high[cell] : intervals.low[cell];
    if (!(weight * scale > 0)) return;
    for (let index = 0; index < size + order.length - depth; index++) {
      const item = index < size ? offered[index] : order[depth + index - size];
      const part = scale * current[2 * (row * itemCount + item) + end];
      if (index >= size) {
        scores[item] += weight * (end === LEAST ? Math.log1p(part) / 2 : part);
        if (end === LEAST) continue;
      }
      if (part < SMALLEST_PART || item === own) continue;
      const onItem = pullsOn[item];
      for (let place = depth; place < order.length; place++) {
        const source = order[place];
        if (source !== item)
          scores[source] += weight * part * Math.abs(onItem[source] - onOwn[source]);
      }
    }
  }
}
