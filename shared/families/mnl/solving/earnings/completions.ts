// Tries every way to complete a branch, where they are few.
import { fitsCounts } from '../../../../optimization/limits.ts';
import type { Search } from '../../../../optimization/search.ts';
import { IN, type Branch } from '../../../../optimization/solvers/exact/branch.ts';
import { cutoffOf } from '../../../../optimization/solvers/exact/relaxation.ts';
import { countSubsets } from '../../../../support/numbers.ts';
import type { Sums, Takings } from './takings.ts';
import type { Twins } from './twins.ts';

export class Completions {
  private readonly takings: Takings;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly before: Int32Array;
  /** By how many items have been added to those that are in. */
  private readonly levels: Sums[] = [];

  constructor(takings: Takings, search: Search, branch: Branch, { before }: Twins) {
    this.takings = takings;
    this.search = search;
    this.branch = branch;
    this.before = before;
  }

  /** At most how many there are. A run of twins can only be cut off somewhere. */
  count(open: readonly number[]): number {
    let [ways, run] = [1, 0];
    open.forEach((item, place) => {
      run = place > 0 && this.before[item] === open[place - 1] ? run + 1 : 1;
      ways *= (run + 1) / run;
    });
    return Math.min(ways, countSubsets(open.length, this.branch.room));
  }

  /** Offers every set that could be under the cutoff, and returns a bound on the others. */
  tryAll(sums: Sums, open: readonly number[]): number {
    const { search } = this;
    const fits = (set: readonly number[]): boolean => fitsCounts(search.instance, set);
    // An offer is slow, so the best set goes first and leaves few to offer.
    let best: number[] | undefined;
    let cutoff = cutoffOf(search);
    const lowest = this.visit(sums, open, cutoff, (set, loss) => {
      if (fits(set)) [best, cutoff] = [[...set], loss];
      return cutoff;
    });
    if (!best) return lowest;
    search.offer(best);
    return this.visit(sums, open, cutoffOf(search), (set) => {
      if (fits(set)) search.offer(set);
      return cutoffOf(search);
    });
  }

  /** `onUnder` gets each set under the cutoff, and gives the next cutoff. Returns the others' least loss. */
  private visit(
    sums: Sums,
    open: readonly number[],
    firstCutoff: number,
    onUnder: (set: readonly number[], loss: number) => number,
  ): number {
    const { takings, branch, before, levels } = this;
    const set = [...branch.extras];
    const full = set.length + branch.room;
    let [cutoff, lowest] = [firstCutoff, Infinity];
    const judge = (value: number): void => {
      const loss = -value - takings.margin;
      this.search.evaluated++;
      if (loss < cutoff) cutoff = onUnder(set, loss);
      else if (loss < lowest) lowest = loss;
    };
    const extend = (from: Sums, start: number, funds: number): void => {
      for (let place = start; place < open.length; place++) {
        const item = open[place];
        const twin = before[item];
        if (twin >= 0 && branch.choices[twin] !== IN && set[set.length - 1] !== twin) continue;
        if (branch.costs[item] > funds || takings.surelyBreaksFloor(from, item)) continue;
        const size = set.push(item);
        judge(takings.value(from, item));
        if (size < full && place + 1 < open.length) {
          takings.add((levels[size] ??= takings.sumsOf([])), from, item);
          extend(levels[size], place + 1, funds - branch.costs[item]);
        }
        set.pop();
      }
    };
    judge(takings.value(sums));
    extend(sums, 0, branch.budgetLeft);
    return lowest;
  }
}
