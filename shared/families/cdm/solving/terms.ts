// The least and the most that each term of 1 ÷ Pr(x) can be in a branch, and so Pr(x)'s interval.
import { frameOf, type Instance } from '../../../optimization/instance.ts';
import {
  IN,
  UNDECIDED,
  type Branch,
  type Choice,
} from '../../../optimization/solvers/exact/branch.ts';
import { DisagreementIntervals } from '../../../goals/disagreement/intervals.ts';
import { Knapsack } from '../../../optimization/solvers/exact/knapsack.ts';
import { MODERATE_SWING, tamed, type Exponents } from './exponents.ts';

/** Factors and levels take 48 bytes for each row and pair of items. */
const MOST_TABLED_CELLS = 2_000_000;
/** Keeps sums finite, and is over any exponent that `tamed` and a moderate swing can make. */
const LARGEST_EXPONENT = 690;

export class Terms {
  readonly intervals: DisagreementIntervals;
  /** Whether `multiply` can be used. It takes O(n) a row, with no exp, where `measure` takes O(n²). */
  readonly canMultiply: boolean;
  /** At 2 × (row × items + y): y's least term if it is offered, and next to it its most. */
  current: Float64Array;
  /** The base items, then those that are in. */
  readonly offered: Int32Array;
  /** The decided items, by depth, then the undecided. Those may be put in any order. */
  readonly order: Int32Array;
  private readonly exponents: Exponents;
  private readonly branch: Branch;
  private readonly places: number;
  private readonly knapsack: Knapsack;
  private readonly measured: Float64Array;
  private readonly rises: Float64Array;
  private readonly falls: Float64Array;
  /** The terms at each depth. They hold for this branch down to `knownDepth`. */
  private readonly levels: Float64Array[] = [];
  private knownDepth = 0;
  /** At 2 × item (out) and next to it (in): what the decision multiplies each term by. */
  private readonly factors: (Float64Array | undefined)[];

  constructor(exponents: Exponents, instance: Instance, branch: Branch) {
    const { itemCount, rows, largestSwing, rounding } = exponents;
    this.exponents = exponents;
    this.branch = branch;
    this.places = instance.base.length;
    this.intervals = new DisagreementIntervals(frameOf(instance), rounding, instance.measure.sign);
    this.knapsack = new Knapsack(branch);
    this.offered = new Int32Array(itemCount);
    this.offered.set([...instance.base, ...instance.required]);
    this.order = new Int32Array(instance.candidates);
    this.current = this.measured = new Float64Array(2 * rows.length * itemCount);
    this.rises = new Float64Array(itemCount);
    this.falls = new Float64Array(itemCount);
    this.factors = Array.from({ length: 2 * itemCount }, () => undefined);
    this.canMultiply =
      largestSwing <= MODERATE_SWING && rows.length * itemCount ** 2 <= MOST_TABLED_CELLS;
    if (!this.canMultiply) return;
    this.measure(this.order, this.order.length, false);
    this.levels.push(this.measured.slice());
  }

  get size(): number {
    return this.places + this.branch.extras.length;
  }

  /** Notes that an item was decided, after `depth` others. */
  decide(item: number, choice: Choice, depth: number): void {
    const { order } = this;
    if (order[depth] !== item) {
      order.copyWithin(depth + 1, depth, order.indexOf(item, depth));
      order[depth] = item;
    }
    if (choice === IN) this.offered[this.size - 1] = item;
    this.knownDepth = Math.min(this.knownDepth, depth);
  }

  /** Fills the intervals from the parent's terms, without regard to the size limit or the budget. */
  multiply(depth: number): void {
    const { exponents, offered, order, size, levels } = this;
    const { rows, itemCount } = exponents;
    for (; this.knownDepth < depth - 1; this.knownDepth++) {
      const parent = levels[this.knownDepth];
      const factors = this.factorsOf(order[this.knownDepth]);
      const terms = (levels[this.knownDepth + 1] ??= new Float64Array(parent.length));
      for (let index = 0; index < terms.length; index++)
        terms[index] = parent[index] * factors[index];
    }
    const parent = levels[Math.max(0, depth - 1)];
    const factors = depth > 0 ? this.factorsOf(order[depth - 1]) : parent.map(() => 1);
    const terms = (this.current = levels[depth] ??= new Float64Array(parent.length));
    this.knownDepth = depth;
    for (let row = 0; row < rows.length; row++) {
      const start = row * itemCount;
      let least = 0;
      let most = 0;
      for (let index = 0; index < size; index++) {
        const at = 2 * (start + offered[index]);
        least += terms[at] = parent[at] * factors[at];
        most += terms[at + 1] = parent[at + 1] * factors[at + 1];
      }
      let optional = 0;
      for (let index = depth; index < order.length; index++) {
        const at = 2 * (start + order[index]);
        terms[at] = parent[at] * factors[at];
        optional += terms[at + 1] = parent[at + 1] * factors[at + 1];
      }
      this.setInterval(row, least, most + optional);
    }
  }

  /** Fills the intervals afresh, where only the first `count` of `open` can be added. */
  measure(open: Int32Array, count: number, isLimited: boolean): void {
    const { offered, size, rises, knapsack } = this;
    const { rows, itemCount } = this.exponents;
    const terms = (this.current = this.measured.fill(0));
    for (let row = 0; row < rows.length; row++) {
      const start = row * itemCount;
      let least = 0;
      let most = 0;
      for (let index = 0; index < size; index++) {
        this.measureTerm(row, offered[index], open, count, isLimited);
        least += terms[2 * (start + offered[index])];
        most += terms[2 * (start + offered[index]) + 1];
      }
      for (let index = 0; index < count; index++)
        this.measureTerm(row, open[index], open, count, isLimited);
      let optional = 0;
      for (let index = 0; index < count; index++)
        optional += rises[open[index]] = terms[2 * (start + open[index]) + 1];
      if (isLimited) optional = knapsack.mostGain(rises, open, count);
      this.setInterval(row, least, most + optional);
    }
  }

  /** The base set's share is 1 ÷ (1 + Σ 1 ÷ Σₓ (1 ÷ y's term for x)), over the added y. */
  capShares(): void {
    const { exponents, offered, size, places, current, intervals } = this;
    const { rows, itemCount } = exponents;
    for (let first = 0, end = 0; first < rows.length; first = end) {
      while (end < rows.length && rows[end].segment === rows[first].segment) end++;
      let others = 0;
      for (let index = places; index < size; index++) {
        let base = 0;
        for (let row = first; row < end; row++)
          base += 1 / current[2 * (row * itemCount + offered[index])];
        others += 1 / base;
      }
      intervals.highShare[rows[first].segment] = 1 / (1 + others);
    }
  }

  /** For two segments and two base items, all choosable: the most D where each has its own leader. */
  mostWhereEachLeads(): number {
    return Math.max(
      this.mostLead(0, 1) + this.mostLead(3, 2),
      this.mostLead(1, 0) + this.mostLead(2, 3),
    );
  }

  /** Pr(x) − Pr(y) is Pr(x) × (1 − y's term), in which the two share one denominator. */
  private mostLead(row: number, rivalRow: number): number {
    const { rows, itemCount } = this.exponents;
    const { low, high } = this.intervals;
    const term = this.current[2 * (row * itemCount + rows[rivalRow].own)];
    const lead = term < 1 ? high[row] * (1 - term) : low[rivalRow] * (1 / term - 1);
    return Math.min(lead, high[row] - low[rivalRow]);
  }

  private measureTerm(
    row: number,
    item: number,
    open: Int32Array,
    count: number,
    isLimited: boolean,
  ): void {
    const { exponents, offered, size, rises, falls, knapsack, measured } = this;
    const { utilities, pullsOn, own } = exponents.rows[row];
    const onItem = pullsOn[item];
    const onOwn = pullsOn[own];
    let exponent = utilities[item] - utilities[own];
    if (this.canMultiply) exponent = tamed(exponent);
    for (let place = this.places; place < size; place++)
      exponent += onItem[offered[place]] - onOwn[offered[place]];
    // A term counts only if its item is offered, so an open item's own pull is certain.
    const assumed = this.branch.choices[item] === UNDECIDED ? item : -1;
    if (assumed >= 0) exponent -= onOwn[item];
    let rise = 0;
    let fall = 0;
    for (let index = 0; index < count; index++) {
      const source = open[index];
      const pull = source === item ? 0 : onItem[source] - onOwn[source];
      rise += rises[source] = 0.5 * (Math.abs(pull) + pull);
      fall += falls[source] = 0.5 * (Math.abs(pull) - pull);
    }
    if (isLimited) {
      rise = knapsack.mostGain(rises, open, count, assumed);
      fall = knapsack.mostGain(falls, open, count, assumed);
    }
    const at = 2 * (row * exponents.itemCount + item);
    measured[at] = Math.exp(Math.min(exponent - fall, LARGEST_EXPONENT));
    measured[at + 1] = Math.exp(Math.min(exponent + rise, LARGEST_EXPONENT));
  }

  private setInterval(row: number, least: number, most: number): void {
    const { cell, segment } = this.exponents.rows[row];
    this.intervals.low[cell] = 1 / most;
    this.intervals.high[cell] = 1 / least;
    this.intervals.highShare[segment] = 1;
  }

  /** A decision takes away a rise that the most counted on, or a fall that the least did. */
  private factorsOf(source: number): Float64Array {
    const isIn = this.branch.choices[source] === IN;
    return (this.factors[2 * source + Number(isIn)] ??= this.makeFactors(source, isIn ? 1 : -1));
  }

  private makeFactors(source: number, direction: number): Float64Array {
    const factors = new Float64Array(this.measured.length).fill(1);
    let at = 0;
    for (const { pullsOn, own } of this.exponents.rows) {
      for (let item = 0; item < pullsOn.length; item++, at += 2) {
        const pull = direction * (pullsOn[item][source] - pullsOn[own][source]);
        if (item !== source) factors[pull > 0 ? at : at + 1] = Math.exp(pull);
      }
    }
    return factors;
  }
}
