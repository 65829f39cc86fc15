// What a solver shares with its caller while it runs: the best set, the bound and the clock.
import { evaluate, type Instance } from './instance.ts';
import type { SolverSettings } from './problem.ts';
import type { SolverDetails, Status, StopReason } from './result.ts';

/** Why a solver stopped and what it proved are separate facts; the answer and bound are in the search. */
export interface Outcome extends SolverDetails {
  stopReason: StopReason;
  /** `complete`: no allowed set beats the best one by more than the tolerance, or none is allowed. */
  proof: 'complete' | 'within-epsilon' | 'none';
}

export const PROVED: Outcome = { stopReason: 'finished', proof: 'complete' };
export const UNPROVED: Outcome = { stopReason: 'finished', proof: 'none' };
export const TIMED_OUT: Outcome = { stopReason: 'time-limit', proof: 'none' };

/** In multiplications, roughly: under a millisecond. */
export const WORK_BETWEEN_CLOCK_READS = 200_000;

export const SECONDS_BETWEEN_REPORTS = 0.05;

export interface Solver {
  /** Throws an InputError that names what this solver cannot honour. It never ignores a constraint. */
  refuse?(instance: Instance): void;
  run(search: Search): Outcome | Promise<Outcome>;
}

export interface SolveHooks {
  /** Milliseconds. Tests pass a clock that ticks when read, to stop a search at a repeatable point. */
  now?: () => number;
}

export interface ScoredSet {
  added: readonly number[];
  loss: number;
}

export class Search {
  readonly instance: Instance;
  readonly settings: SolverSettings;
  readonly hooks: SolveHooks;
  /** The best allowed set so far: ascending, required items included. */
  best: number[] | null = null;
  bestLoss = Infinity;
  /** No allowed set has a smaller loss. */
  lossBound = -Infinity;
  /** Sets and partial sets looked at. Solvers add their own. */
  evaluated = 0;
  /** Called when the best set or the bound improves, and whenever the clock is read. */
  onChange: () => void = () => {};
  /** Turns a set that is about to be kept into an allowed one that is as good, rounding aside. */
  refine: (found: ScoredSet) => ScoredSet = (found) => found;
  /** Other work on this search, which gets a turn whenever the solver asks about the time. */
  meanwhile: (work: number) => void = () => {};
  /** Of any set offered. Below `bestLoss` only by the rounding that `refine` gives away. */
  private leastLoss = Infinity;
  private readonly now: () => number;
  private readonly started: number;

  constructor(instance: Instance, settings: SolverSettings, hooks: SolveHooks = {}) {
    this.instance = instance;
    this.settings = settings;
    this.hooks = hooks;
    this.now = hooks.now ?? Date.now;
    this.started = this.now();
  }

  /** Evaluates a set by the model itself, and keeps it if it is allowed and better, or as good and smaller. */
  offer(added: readonly number[]): boolean {
    this.evaluated++;
    const { loss, allowed } = evaluate(this.instance, added);
    return allowed && this.keep(added, loss);
  }

  /** Takes another search's best set if it is better. Every set allowed there must be allowed here. */
  adopt({ best, bestLoss }: Search): boolean {
    return best !== null && this.keep(best, bestLoss);
  }

  /** Whether a set of this loss and size would replace the best one. */
  wouldKeep(loss: number, size: number): boolean {
    return loss < this.bestLoss || (loss === this.bestLoss && size < (this.best?.length ?? 0));
  }

  raiseBound(lossBound: number): void {
    const bound = Math.min(lossBound, this.leastLoss);
    if (!(bound > this.lossBound)) return;
    this.lossBound = bound;
    this.onChange();
  }

  seconds(): number {
    return (this.now() - this.started) / 1000;
  }

  /**
   * `work` is roughly how many multiplications the solver has done since it last asked. It asks at
   * fixed counts of work, so that the turns of `meanwhile` are repeatable.
   */
  outOfTime(work = WORK_BETWEEN_CLOCK_READS): boolean {
    this.meanwhile(work);
    return this.pastTimeLimit();
  }

  /** Reads the clock, so inner loops ask only every few hundred steps. */
  pastTimeLimit(): boolean {
    this.onChange();
    return this.seconds() >= this.settings.timeLimit;
  }

  private keep(added: readonly number[], loss: number): boolean {
    if (!this.wouldKeep(loss, added.length)) return false;
    const refined = this.refine({ added, loss });
    this.leastLoss = Math.min(this.leastLoss, loss, refined.loss);
    if (!this.wouldKeep(refined.loss, refined.added.length)) return false;
    this.best = refined.added.toSorted((a, b) => a - b);
    this.bestLoss = refined.loss;
    this.onChange();
    return true;
  }
}

export function statusOf({ best }: Search, proof: Outcome['proof']): Status {
  if (proof === 'complete') return best ? 'optimal' : 'infeasible';
  if (!best) return 'unknown';
  return proof === 'within-epsilon' ? 'approximate' : 'feasible';
}

/** A value that no allowed set can beat, or null. */
export function boundOf({ instance, lossBound, bestLoss }: Search): number | null {
  const loss = Math.min(lossBound, bestLoss);
  // Adding 0 turns −0 into 0.
  return Number.isFinite(loss) ? instance.objective.sign * loss + 0 : null;
}
