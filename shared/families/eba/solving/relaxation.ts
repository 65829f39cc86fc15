// EBA is a random utility model: an added item can only take choices from the others. So each
// probability lies between its value with every undecided item in, and with none.
import { MAX_EBA_STEPS, weighAspects, type EbaModel } from '../model.ts';
import { largestMagnitude, sum } from '../../../support/numbers.ts';
import type { Search } from '../../../optimization/search.ts';
import { OUT, type Branch, type Choice } from '../../../optimization/solvers/exact/branch.ts';
import { intervalsOf } from '../../../optimization/instance.ts';
import type { Intervals } from '../../../optimization/intervals.ts';
import { roundingError } from '../../../optimization/ranges.ts';
import { Knapsack } from '../../../optimization/solvers/exact/knapsack.ts';
import { NOTHING_LEFT, type Relaxation } from '../../../optimization/solvers/exact/relaxation.ts';
import { EbaMemo } from './memo.ts';

/** With room for more items than this, the sum of what each takes is too loose to pay for itself. */
const MOST_ROOM_FOR_SINGLES = 6;

/** A fraction of the model's own cap, since one bound must not hold up the clock. */
const MOST_STEPS = MAX_EBA_STEPS / 10;

export function roundingOf(model: EbaModel): number {
  const { weights } = weighAspects(model);
  const magnitude = largestMagnitude(weights.flat().map(Math.log));
  return roundingError(model.items.length + weights[0].length, 2 * magnitude);
}

/** What is known of the items that are in. */
interface Level {
  probabilities: number[] | null;
  /** By probability and item: how much that item alone would take from it. Filled when needed. */
  taken?: Float64Array[];
}

export class EbaRelaxation implements Relaxation {
  readonly work: number;
  readonly startingWork: number;
  splitOn = NOTHING_LEFT;
  readonly tryFirst = OUT;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly memo: EbaMemo;
  private readonly intervals: Intervals;
  private readonly knapsack: Knapsack;
  private readonly rounding: number;
  private readonly order: number[];
  /** By the number of items in. */
  private readonly levels: Level[] = [];

  constructor(model: EbaModel, search: Search, branch: Branch) {
    const { instance } = search;
    this.search = search;
    this.branch = branch;
    this.memo = new EbaMemo(model, instance.base, MOST_STEPS);
    const { aspectsOf, weights } = this.memo;
    this.rounding = roundingOf(model);
    this.intervals = intervalsOf(instance, this.rounding);
    this.knapsack = new Knapsack(branch);
    const aspectShares = aspectsOf.map((held) =>
      sum(weights.map((own) => sum(held.map((aspect) => own[aspect])) / sum(own) || 0)),
    );
    this.order = instance.candidates.toSorted((a, b) => aspectShares[b] - aspectShares[a]);
    const mostAspects = Math.max(...instance.base.map((item) => aspectsOf[item].length));
    this.work = model.items.length * weights.length * 2 ** Math.min(mostAspects + 2, 20);
    // The memo starts empty.
    this.startingWork = 20 * this.work;
    this.measureLevel();
  }

  onDecide(_item: number, choice: Choice): void {
    if (choice !== OUT) this.measureLevel();
  }

  bound(cutoff: number): number {
    const { branch, intervals } = this;
    const { low, high } = intervals;
    const level = this.levels[branch.extras.length];
    const open = this.order.filter((item) => branch.canAdd(item));
    this.splitOn = open.length > 0 ? open[0] : NOTHING_LEFT;
    if (level.probabilities) high.set(level.probabilities);
    else high.fill(1);
    if (intervals.breaksFloor()) return Infinity;

    const lowest = open.length > 0 ? this.probabilitiesWith(open) : level.probabilities;
    if (lowest) low.set(lowest);
    else low.fill(0);
    const loss = intervals.lossBound();
    const hasLittleRoom = branch.room <= MOST_ROOM_FOR_SINGLES && branch.room < open.length;
    if (loss >= cutoff || !hasLittleRoom || !level.probabilities) return loss;

    // To lose a choice to a set is to lose it to one of its items: the union bound.
    level.taken ??= this.measureTaken(level.probabilities);
    const items = new Int32Array(open);
    level.taken.forEach((taken, index) => {
      const lost = this.knapsack.mostGain(taken, items, items.length);
      const margin = 2 * (branch.room + 1) * this.rounding;
      low[index] = Math.max(low[index], high[index] * (1 - margin) - lost);
    });
    return intervals.lossBound();
  }

  private measureLevel(): void {
    this.levels[this.branch.extras.length] = { probabilities: this.probabilitiesWith([]) };
  }

  private measureTaken(probabilities: readonly number[]): Float64Array[] {
    const { branch, search } = this;
    const taken = probabilities.map((value) => new Float64Array(branch.costs.length).fill(value));
    for (const item of this.order) {
      if (!branch.canAdd(item) || search.pastTimeLimit()) continue;
      this.probabilitiesWith([item])?.forEach((value, index) => (taken[index][item] -= value));
    }
    return taken;
  }

  private probabilitiesWith(items: readonly number[]): number[] | null {
    return this.memo.probabilities([...this.search.instance.base, ...this.branch.extras, ...items]);
  }
}
