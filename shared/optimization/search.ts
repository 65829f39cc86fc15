// What a solver shares with its caller while it runs: the best set, the bound and the clock.
import { evaluate, type Instance } from './instance.ts';
import { countChanges } from './limits.ts';
import { valueAt } from './measure.ts';
import type { SearchCrew } from './parts.ts';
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

export interface SolveHooks {
  /** Milliseconds. Tests pass a clock that ticks when read, to stop a search at a repeatable point. */
  now?: () => number;
  /** Runs work that may not read the clock, and breaks it off after so long. Null if it did. */
  breakOff?: <Value>(seconds: number, work: () => Value) => Value | null;
}

export interface ScoredSet {
  extras: readonly number[];
  loss: number;
}

export class Search {
  readonly instance: Instance;
  readonly settings: SolverSettings;
  readonly hooks: SolveHooks;
  /** The best allowed set so far: ascending, required items included. */
  best: number[] | null = null;
  bestLoss = Infinity;
  /** How many items the best set adds and removes. */
  bestChanges = 0;
  /** No allowed set has a smaller loss. */
  lossBound = -Infinity;
  /** Sets and partial sets looked at. Solvers add their own. */
  evaluated = 0;
  /** All that solvers have told `outOfTime` of. A part of a proof starts at the count of the whole. */
  work = 0;
  /** With one, a long proof goes on in parts. */
  crew: SearchCrew | undefined;
  /** Called when the best set or the bound improves, and whenever the clock is read. */
  onChange: () => void = () => {};
  /** Turns a set that is about to be kept into an allowed one that is as good, rounding aside. */
  refine: (found: ScoredSet) => ScoredSet = (found) => found;
  /** Other work on this search, which gets a turn whenever the solver asks about the time. */
  giveTurn: (work: number) => void = () => {};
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

  /** Evaluates a set by the model itself, and keeps it if it is allowed and better, or as good with fewer changes. */
  offer(extras: readonly number[]): boolean {
    this.evaluated++;
    const { loss, allowed } = evaluate(this.instance, extras);
    return allowed && this.keep(extras, loss);
  }

  /** Takes another search's best set if it is better. Every set allowed there must be allowed here. */
  adopt({ best, bestLoss }: Search): boolean {
    return best !== null && this.keep(best, bestLoss);
  }

  /** Whether this set, at this loss, would replace the best one. */
  wouldKeep(extras: readonly number[], loss: number): boolean {
    if (loss !== this.bestLoss) return loss < this.bestLoss;
    return this.best !== null && countChanges(this.instance, extras).changes < this.bestChanges;
  }

  /** Takes an allowed set, with its true loss, even if it is worse by a rounding error. */
  replaceBest(extras: readonly number[], loss: number): void {
    this.best = extras.toSorted((a, b) => a - b);
    this.bestLoss = loss;
    this.bestChanges = countChanges(this.instance, extras).changes;
    this.onChange();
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
   * fixed counts of work, so that the turns of `giveTurn` are repeatable.
   */
  outOfTime(work = WORK_BETWEEN_CLOCK_READS): boolean {
    this.work += work;
    this.giveTurn(work);
    return this.pastTimeLimit();
  }

  /** Reads the clock, so inner loops ask only every few hundred steps. */
  pastTimeLimit(): boolean {
    this.onChange();
    return this.seconds() >= this.settings.timeLimit;
  }

  private keep(extras: readonly number[], loss: number): boolean {
    if (!this.wouldKeep(extras, loss)) return false;
    const refined = this.refine({ extras, loss });
    this.leastLoss = Math.min(this.leastLoss, loss, refined.loss);
    if (!this.wouldKeep(refined.extras, refined.loss)) return false;
    this.replaceBest(refined.extras, refined.loss);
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
  return Number.isFinite(loss) ? valueAt(instance.measure, loss) : null;
}
