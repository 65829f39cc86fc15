// Variants of one problem, solved within one allowance of time.
import { nameChanges } from '../changes.ts';
import type { Expertise } from '../expertise.ts';
import type { Instance } from '../instance.ts';
import { valueAt } from '../measure.ts';
import type { SolverSettings } from '../problem.ts';
import type { Status } from '../result.ts';
import { boundOf, Search, statusOf, type SolveHooks } from '../search.ts';
import { auto } from '../solvers/auto/index.ts';

/** What the search for each kind of insight works with. */
export interface Inquiry {
  instance: Instance;
  expertise: Expertise;
  settings: SolverSettings;
  hooks: SolveHooks;
  /** The result's set. */
  advised: number[] | null;
  /** Reading it also sends out any news that was held back. */
  secondsLeft: () => number;
}

export interface BestSet {
  added: string[] | null;
  /** Absent in what was stored without it. */
  removed?: string[] | null;
  value: number | null;
  status: Status;
  /** A value that no set of the kind asked for can beat, or null. */
  bound: number | null;
}

/** A search starts again from nothing but its best set, so a retry needs clearly more time. */
const RETRY_FACTOR = 1.5;
/** Time split any finer would prove nothing, so of many subproblems the first ones get more. */
const MOST_SHARES = 16;

export class Subproblem {
  /** The best set and bound of all attempts. */
  readonly search: Search;
  proved: boolean;
  private secondsTried = 0;
  private readonly expertise: Expertise;
  private readonly onTick: () => void;

  constructor(instance: Instance, { expertise, settings, hooks, secondsLeft }: Inquiry) {
    this.expertise = expertise;
    this.onTick = secondsLeft;
    this.search = new Search(instance, settings, hooks);
    this.proved = instance.conflict !== null;
  }

  /** Returns whether it was worth trying. */
  attempt(seconds: number): boolean {
    if (this.proved || seconds <= RETRY_FACTOR * this.secondsTried) return false;
    const { instance, settings, hooks } = this.search;
    const attempt = new Search(instance, { ...settings, timeLimit: seconds }, hooks);
    attempt.adopt(this.search);
    attempt.onChange = this.onTick;
    const { proof } = auto.run(attempt, this.expertise);
    this.secondsTried = seconds;
    this.proved = proof === 'complete';
    this.search.adopt(attempt);
    this.search.raiseBound(attempt.lossBound);
    if (this.proved) this.search.raiseBound(attempt.bestLoss - settings.tolerance);
    return true;
  }

  answer(): BestSet {
    const { instance, best, bestLoss } = this.search;
    return {
      ...(best
        ? nameChanges(instance.model.items, instance, best)
        : { added: null, removed: null }),
      value: best && valueAt(instance.measure, bestLoss),
      status: statusOf(this.search, this.proved ? 'complete' : 'none'),
      bound: boundOf(this.search),
    };
  }
}

/** Gives each unproved subproblem a share of the time left, and the hard ones what remains. */
export function shareTime(
  subproblems: readonly Subproblem[],
  secondsLeft: () => number,
  afterEach?: () => void,
): void {
  for (let tried = true; tried;) {
    tried = false;
    const open = subproblems.filter(({ proved }) => !proved);
    for (const [index, subproblem] of open.entries()) {
      const shares = Math.min(open.length - index, MOST_SHARES);
      if (!subproblem.attempt(secondsLeft() / shares)) continue;
      tried = true;
      afterEach?.();
    }
  }
}
