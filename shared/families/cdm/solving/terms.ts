// The least and the most that each term of 1 ÷ Pr(x) can be in a branch, and so Pr(x)'s interval.
// They come from sums of exponents, so no pull is too large.
import { frameOf, type Instance } from '../../../optimization/instance.ts';
import type { Branch } from '../../../optimization/solvers/exact/branch.ts';
import { DisagreementIntervals } from '../../../goals/disagreement/intervals.ts';
import { Knapsack } from '../../../optimization/solvers/exact/knapsack.ts';
import type { Exponents, Row } from './exponents.ts';
import type { Bounded } from './influence.ts';

/** Keeps sums finite. */
const LARGEST_EXPONENT = 690;

export class Terms implements Bounded {
  readonly intervals: DisagreementIntervals;
  /** The base items, then those that are in, then the open ones. */
  readonly items: Int32Array;
  private readonly exponents: Exponents;
  private readonly branch: Branch;
  private readonly places: number;
  private readonly knapsack: Knapsack;
  /** At 2 × (cell × items + y): y's least term if it is offered, and next to it its most. */
  private readonly ends: Float64Array;
  private readonly rises: Float64Array;
  private readonly falls: Float64Array;
  private size = 0;

  constructor(exponents: Exponents, instance: Instance, branch: Branch) {
    const { itemCount, rounding } = exponents;
    this.exponents = exponents;
    this.branch = branch;
    this.places = instance.base.length;
    this.intervals = new DisagreementIntervals(frameOf(instance), rounding, instance.measure.sign);
    this.knapsack = new Knapsack(branch);
    this.items = new Int32Array(itemCount);
    this.items.set(instance.base);
    this.ends = new Float64Array(2 * this.intervals.low.length * itemCount);
    this.rises = new Float64Array(itemCount);
    this.falls = new Float64Array(itemCount);
  }

  /** Fills the intervals, where only the `open` items can be added. */
  measure(open: Int32Array, isLimited: boolean): void {
    const { rises, knapsack, ends } = this;
    const { rows, itemCount } = this.exponents;
    this.list(open);
    for (const row of rows) {
      const most = this.measureOffered(row, open, isLimited);
      for (const item of open) this.measureTerm(row, item, open, isLimited, true);
      let optional = 0;
      for (const item of open)
        optional += rises[item] = ends[2 * (row.cell * itemCount + item) + 1];
      if (isLimited) optional = knapsack.mostGain(rises, open, open.length);
      this.intervals.low[row.cell] = 1 / (most + optional);
    }
  }

  /** Needs only the upper ends, which the open items' own terms do not touch. */
  breaksFloor(open: Int32Array): boolean {
    this.list(open);
    for (const row of this.exponents.rows) this.measureOffered(row, open, false);
    this.capShares();
    return this.intervals.breaksFloor();
  }

  /** The base set's share is 1 ÷ (1 + Σ 1 ÷ Σₓ (1 ÷ y's term for x)), over the added y. */
  capShares(): void {
    const { exponents, items, size, places, ends, intervals } = this;
    const { rows, itemCount } = exponents;
    for (let first = 0, end = 0; first < rows.length; first = end) {
      while (end < rows.length && rows[end].segment === rows[first].segment) end++;
      let others = 0;
      for (let index = places; index < size; index++) {
        let base = 0;
        for (let row = first; row < end; row++)
          base += 1 / ends[2 * (rows[row].cell * itemCount + items[index])];
        others += 1 / base;
      }
      intervals.highShare[rows[first].segment] = 1 / (1 + others);
    }
  }

  writeTerms({ cell }: Row, end: number, into: Float64Array): void {
    for (let item = 0; item < into.length; item++)
      into[item] = this.ends[2 * (cell * into.length + item) + end];
  }

  private list(open: Int32Array): void {
    const { extras } = this.branch;
    this.size = this.places + extras.length;
    this.items.set(extras, this.places);
    this.items.set(open, this.size);
  }

  /** Sets the row's upper end, and returns the most that the offered items' terms can sum to. */
  private measureOffered(row: Row, open: Int32Array, isLimited: boolean): number {
    const { items, size, ends, intervals } = this;
    let [least, most] = [0, 0];
    for (let index = 0; index < size; index++) {
      const at = this.measureTerm(row, items[index], open, isLimited, false);
      least += ends[at];
      most += ends[at + 1];
    }
    intervals.high[row.cell] = 1 / least;
    intervals.highShare[row.segment] = 1;
    return most;
  }

  /** Returns where in `ends` it is. */
  private measureTerm(
    { utilities, pullsOn, own, cell }: Row,
    item: number,
    open: Int32Array,
    isLimited: boolean,
    isOpen: boolean,
  ): number {
    const { items, size, rises, falls, knapsack, ends } = this;
    const onItem = pullsOn[item];
    const onOwn = pullsOn[own];
    let exponent = utilities[item] - utilities[own];
    for (let place = this.places; place < size; place++)
      exponent += onItem[items[place]] - onOwn[items[place]];
    // A term counts only if its item is offered, so an open item's own pull is certain.
    if (isOpen) exponent -= onOwn[item];
    let rise = 0;
    let fall = 0;
    for (let index = 0; index < open.length; index++) {
      const source = open[index];
      const pull = source === item ? 0 : onItem[source] - onOwn[source];
      rise += rises[source] = 0.5 * (Math.abs(pull) + pull);
      fall += falls[source] = 0.5 * (Math.abs(pull) - pull);
    }
    if (isLimited) {
      rise = knapsack.mostGain(rises, open, open.length, isOpen ? item : -1);
      fall = knapsack.mostGain(falls, open, open.length, isOpen ? item : -1);
    }
    const at = 2 * (cell * this.exponents.itemCount + item);
    ends[at] = Math.exp(Math.min(exponent - fall, LARGEST_EXPONENT));
    ends[at + 1] = Math.exp(Math.min(exponent + rise, LARGEST_EXPONENT));
    return at;
  }
}
