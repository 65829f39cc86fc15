import type { Predicted } from '../population/caveats.ts';
import type { Warning } from '../support/errors.ts';
import type { GoalSettings, SolverName } from './problem.ts';

export type Status = 'optimal' | 'approximate' | 'feasible' | 'infeasible' | 'unknown';
export type StopReason = 'finished' | 'time-limit' | 'memory-limit' | 'cancelled' | 'interrupted';

/** A warning on an advised set, with what its remedies need. */
export interface ResultWarning extends Warning {
  /** `unseen-set`: whether the set is larger than any that some segment faced. */
  largerThanSeen?: boolean;
  /** `never-offered`: every item outside the base set that some segment was never offered. */
  neverOffered?: string[];
  /** `base-share-drop`: the least share that the base set keeps in any segment. */
  baseShare?: number;
}

/** What only some solvers have to report. */
export interface SolverDetails {
  /** Why the answer was immediate, or why no set is allowed, in a sentence. */
  explanation?: string;
  /** The name of the special case that gave the answer without a search. */
  easyCase?: string;
  /** `approx`: how many sets were in its table at the end. */
  setsKept?: number;
  /** `approx` for Promotion: the segments for which the target is within ε of the favourite. */
  epsilonFavourites?: number;
}

export interface Result
  extends SolverDetails, Predicted, Pick<GoalSettings, 'target' | 'targets' | 'among'> {
  objective: string;
  /** `manual` is a set that the analyst picked. */
  solver: SolverName | 'manual';
  base: string[];
  /** In the model's order, required items included. Null, as is `value`, with no allowed set. */
  added: string[] | null;
  /** Of today's menu. A result that was stored without the field removes nothing. */
  removed?: string[] | null;
  /** Recomputed from the set by the model, never taken from a solver. */
  value: number | null;
  /** The value of today's menu. */
  baseline: number;
  status: Status;
  /** A value that no allowed set can beat. */
  bound: number | null;
  stopReason: StopReason;
  evaluated: number;
  seconds: number;
  warnings: ResultWarning[];
}
