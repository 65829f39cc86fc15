// One node of the search: what is in, out and undecided, and how much more may be changed.
import { costOf, countChanges, type Limits } from '../../limits.ts';

export const UNDECIDED = 0;
export const IN = 1;
export const OUT = 2;
export type Choice = typeof IN | typeof OUT;

/** Costs are summed in another order here than where a set is judged, so leave a little over. */
const BUDGET_ROUNDING = 1e-12;

export class Branch {
  /** By variable: the items, then those that a relaxation adds. Base items count as out. */
  choices: Int8Array;
  /** The items that are in, required ones first. */
  readonly extras: number[];
  /** How many decisions have been made. */
  depth = 0;
  /** No allowed set has more further items than this, by count or by budget. */
  room = 0;
  /** As `room`, for the items that are not on today's menu. */
  roomToAdd = 0;
  /** How many more of today's items may go. It is negative once too many have. */
  roomToRemove = 0;
  changesLeft = 0;
  budgetLeft = 0;
  readonly costs: Float64Array;
  private readonly limits: Limits;
  private added: number;
  private removed: number;
  private undecidedCurrent: number;
  /** By item, how many of its rivals are offered. */
  private readonly blocks: Int32Array;
  /** By the number of items that are in. */
  private readonly spent: Float64Array;
  /** Of the candidates that are not on today's menu. */
  private readonly ascendingCosts: Float64Array;
  private readonly mostAdded: number;

  constructor(limits: Limits) {
    const { base, costs, required, candidates, current, isCurrent } = limits;
    this.limits = limits;
    this.costs = costs;
    this.choices = new Int8Array(costs.length).fill(OUT);
    for (const item of candidates) this.choices[item] = UNDECIDED;
    for (const item of required) this.choices[item] = IN;
    this.extras = [...required];
    const newItems = candidates.filter((item) => !isCurrent[item]);
    this.added = countChanges(limits, required).added;
    this.removed = current.filter((item) => this.choices[item] === OUT).length;
    this.undecidedCurrent = candidates.length - newItems.length;
    this.mostAdded = Math.min(limits.maxAdd, this.added + newItems.length);
    this.blocks = new Int32Array(costs.length);
    for (const item of [...base, ...required]) this.block(item, 1);
    this.spent = new Float64Array(costs.length + 1);
    this.spent[required.length] = costOf(limits, required);
    this.ascendingCosts = new Float64Array(newItems.map((item) => costs[item])).sort();
    this.measureRoom();
  }

  /** Makes variables that are not items, such as "this nest is present". Returns the first. */
  addVariables(count: number): number {
    const { choices } = this;
    this.choices = new Int8Array(choices.length + count);
    this.choices.set(choices);
    return choices.length;
  }

  isItem(variable: number): boolean {
    return variable < this.costs.length;
  }

  canAdd(item: number): boolean {
    return (
      this.choices[item] === UNDECIDED &&
      (this.limits.isCurrent[item] === 1 ? this.room : this.roomToAdd) > 0 &&
      this.costs[item] <= this.budgetLeft &&
      this.blocks[item] === 0
    );
  }

  /** Writes those of `items` that can still be added, in their order, and counts them. */
  findOpen(items: ArrayLike<number>, open: Int32Array): number {
    let count = 0;
    for (let index = 0; index < items.length; index++) {
      if (this.canAdd(items[index])) open[count++] = items[index];
    }
    return count;
  }

  /** One of today's undecided items, if too few may go for all of them to be left out. Else −1. */
  findContestedCurrent(): number {
    if (this.undecidedCurrent <= this.roomToRemove) return -1;
    return this.limits.current.find((item) => this.choices[item] === UNDECIDED) ?? -1;
  }

  decide(variable: number, choice: Choice): void {
    this.choices[variable] = choice;
    this.depth++;
    if (!this.isItem(variable)) return;
    if (choice === IN) {
      const size = this.extras.push(variable);
      this.spent[size] = this.spent[size - 1] + this.costs[variable];
    }
    this.count(variable, 1);
  }

  /** Decisions are taken back in reverse order. */
  undo(variable: number): void {
    if (this.isItem(variable)) {
      if (this.choices[variable] === IN) this.extras.pop();
      this.count(variable, -1);
    }
    this.choices[variable] = UNDECIDED;
    this.depth--;
  }

  private count(item: number, step: number): void {
    const isIn = this.choices[item] === IN;
    if (this.limits.isCurrent[item] === 1) {
      this.undecidedCurrent -= step;
      if (!isIn) this.removed += step;
    } else if (isIn) {
      this.added += step;
    } else {
      return;
    }
    if (isIn) this.block(item, step);
    this.measureRoom();
  }

  private block(item: number, step: number): void {
    const rivals = this.limits.rivals[item];
    for (let index = 0; index < rivals.length; index++) this.blocks[rivals[index]] += step;
  }

  private measureRoom(): void {
    const { budget, maxRemove, maxChange, maxSize } = this.limits;
    const size = this.extras.length;
    const changesLeft = (this.changesLeft = maxChange - this.added - this.removed);
    this.budgetLeft = budget * (1 + BUDGET_ROUNDING) - this.spent[size];
    this.roomToRemove = Math.min(maxRemove - this.removed, changesLeft);
    this.roomToAdd = this.affordable(
      Math.max(0, Math.min(this.mostAdded - this.added, changesLeft, maxSize - size)),
    );
    this.room = Math.min(this.roomToAdd + this.undecidedCurrent, maxSize - size);
  }

  private affordable(most: number): number {
    if (this.budgetLeft === Infinity) return most;
    for (let count = 0, cost = 0; count < most; count++) {
      cost += this.ascendingCosts[count];
      if (cost > this.budgetLeft) return count;
    }
    return most;
  }
}
