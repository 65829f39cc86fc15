// What a solver shares with its caller while it runs: the best set, the bound and the clock.
import { evaluate, type Instance } from './instance.ts';
import type { SolverSettings } from './problem.ts';
import type { SolverDetails, StopReason } from './result.ts';

/** Why a solver stopped and what it proved are separate facts; the answer and bound are in the search. */
export interface Outcome extends SolverDetails {
  stopReason: StopReason;
  /** `complete`: no allowed set beats the best one by more than the tolerance, or none is allowed. */
  proof: 'complete' | 'within-epsilon' | 'none';
}

export interface Solver {
  /** Throws an InputError that names what this solver cannot honour. It never ignores a constraint. */
  refuse?(instance: Instance): void;
  run(search: Search): Outcome | Promise<Outcome>;
}

export interface SolveHooks {
  /** Milliseconds. Tests pass a clock that ticks when read, to stop a search at a repeatable point. */
  now?: () => number;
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
    const smaller = loss === this.bestLoss && added.length < (this.best?.length ?? 0);
    if (!allowed || !(loss < this.bestLoss || smaller)) return false;
    this.best = added.toSorted((a, b) => a - b);
    this.bestLoss = loss;
    this.onChange();
    return true;
  }

  raiseBound(lossBound: number): void {
    if (!(lossBound > this.lossBound)) return;
    this.lossBound = lossBound;
    this.onChange();
  }

  seconds(): number {
    return (this.now() - this.started) / 1000;
  }

  /** Reads the clock, so inner loops ask only every few hundred steps. */
  outOfTime(): boolean {
    this.onChange();
    return this.seconds() >= this.settings.timeLimit;
  }
}
