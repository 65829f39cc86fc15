// Tries every way to complete a branch that has room for only a few more items.
import type { Branch } from '../../../optimization/solvers/exact/branch.ts';
import { MODERATE_SWING, type Exponents } from './exponents.ts';
import type { Trials } from './trials.ts';

export class Completions {
  private readonly exponents: Exponents;
  private readonly trials: Trials;
  private readonly branch: Branch;
  /** By how many items have been added to those that are in. */
  private readonly weights: Float64Array[] = [];
  private open: Int32Array = new Int32Array(0);
  private room = 0;
  private sizeAtStart = 0;

  constructor(exponents: Exponents, trials: Trials, branch: Branch) {
    this.exponents = exponents;
    this.trials = trials;
    this.branch = branch;
  }

  /** Offers every set that could be under the cutoff, and returns a bound on the others. */
  tryAll(open: Int32Array): number {
    const { branch, trials, weights } = this;
    this.open = open;
    this.room = Math.min(branch.room, open.length);
    while (weights.length <= this.room) weights.push(trials.newWeights());
    this.sizeAtStart = trials.start(weights[0]);
    trials.offer(this.sizeAtStart);
    if (this.room > 0) this.extend(0, 0, branch.budgetLeft);
    return trials.lowest;
  }

  private extend(added: number, from: number, budget: number): void {
    const { open, room, trials, branch } = this;
    const { itemCount, largestPull } = this.exponents;
    const { members } = trials;
    const size = this.sizeAtStart + added;
    const weights = this.weights[added];
    const next = this.weights[added + 1];
    for (let index = from; index < open.length; index++) {
      const item = open[index];
      if (branch.costs[item] > budget) continue;
      const factors = trials.factorsOf(item);
      members[size] = item;
      if (room * largestPull <= MODERATE_SWING) trials.judge(size + 1, weights, factors);
      else trials.offer(size + 1);
      if (added + 1 === room) continue;
      for (let start = 0; start < weights.length; start += itemCount) {
        for (let place = 0; place <= size; place++) {
          const at = start + members[place];
          next[at] = weights[at] * factors[at];
        }
        for (let later = index + 1; later < open.length; later++) {
          const at = start + open[later];
          next[at] = weights[at] * factors[at];
        }
      }
      this.extend(added + 1, index + 1, budget - branch.costs[item]);
    }
  }
}
