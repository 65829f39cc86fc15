// One node of the search: what is in, out and undecided, and how much more may be added.
import type { Instance } from '../../instance.ts';
import { costOf } from '../../limits.ts';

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
  readonly added: number[];
  /** How many decisions have been made. */
  depth = 0;
  /** No allowed set has more further items than this, by size or by budget. */
  room = 0;
  budgetLeft = 0;
  readonly costs: Float64Array;
  private readonly instance: Instance;
  /** By the number of items that are in. */
  private readonly spent: Float64Array;
  private readonly ascendingCosts: Float64Array;

  constructor(instance: Instance) {
    const { costs, required, candidates } = instance;
    this.instance = instance;
    this.costs = costs;
    this.choices = new Int8Array(costs.length).fill(OUT);
    for (const item of candidates) this.choices[item] = UNDECIDED;
    for (const item of required) this.choices[item] = IN;
    this.added = [...required];
    this.spent = new Float64Array(costs.length + 1);
    this.spent[required.length] = costOf(instance, required);
    this.ascendingCosts = new Float64Array(candidates.map((item) => costs[item])).sort();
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
    return this.choices[item] === UNDECIDED && this.room > 0 && this.costs[item] <= this.budgetLeft;
  }

  /** Writes those of `items` that can still be added, in their order, and counts them. */
  findOpen(items: ArrayLike<number>, open: Int32Array): number {
    let count = 0;
    for (let index = 0; index < items.length; index++) {
      if (this.canAdd(items[index])) open[count++] = items[index];
    }
    return count;
  }

  decide(variable: number, choice: Choice): void {
    this.choices[variable] = choice;
    this.depth++;
    if (choice === OUT || !this.isItem(variable)) return;
    const size = this.added.push(variable);
    this.spent[size] = this.spent[size - 1] + this.costs[variable];
    this.measureRoom();
  }

  /** Decisions are taken back in reverse order. */
  undo(variable: number): void {
    if (this.choices[variable] === IN && this.isItem(variable)) {
      this.added.pop();
      this.measureRoom();
    }
    this.choices[variable] = UNDECIDED;
    this.depth--;
  }

  private measureRoom(): void {
    const { budget, maxAdd, required, candidates } = this.instance;
    const size = this.added.length;
    const most = Math.min(maxAdd, required.length + candidates.length) - size;
    this.budgetLeft = budget * (1 + BUDGET_ROUNDING) - this.spent[size];
    this.room = most;
    if (budget === Infinity) return;
    let cost = 0;
    for (this.room = 0; this.room < most; this.room++) {
      cost += this.ascendingCosts[this.room];
      if (cost > this.budgetLeft) return;
    }
  }
}
