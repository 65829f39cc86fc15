import type { Predicted } from '../population/caveats.ts';
import type { Warning } from '../support/errors.ts';
import type { Changes } from './changes.ts';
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
  /** `context-effects`: the kind of model to fit instead. */
  betterKind?: string;
}

/** What to expect of a set, once the search's optimism is allowed for. */
export interface Expected {
  value: number;
  /** Positive where the advice helps. */
  gain: number;
  /** The gain's, at 95%. */
  interval: [low: number, high: number];
}

export type Verdict = 'clear' | 'within-noise' | 'from-leaving' | 'loss';

export interface OtherSet extends Changes {
  value: number;
}

export interface Closest extends OtherSet {
  /** Where it comes closest, and the target's share there less that of its best rival. */
  segment: string;
  margin: number;
  /** Every allowed set was tried. */
  isProved: boolean;
}

/** What the data says of an answer. A sweep's results, and those stored without it, have none of it. */
export interface Evidence {
  /** Null where the model has no refits, which `noEvidence` explains, or no set is allowed. */
  expected?: Expected | null;
  noEvidence?: string;
  verdict?: Verdict | null;
  /** A set with fewer changes that the data cannot tell from the advised one. */
  smallestAsGood?: OtherSet;
  /** Where no change gains anything: the set that comes closest. */
  closest?: Closest;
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
  extends SolverDetails, Evidence, Predicted, Pick<GoalSettings, 'target' | 'targets' | 'among'> {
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
  /** The least share that the base keeps in any segment. Absent, like `stayers`, in what was stored without it. */
  baseShare?: number | null;
  /** For a goal that compares segments: its value among those who choose a base option. */
  stayers?: { value: number; baseline: number } | null;
  /** Of a robust search. `status` then speaks of this mean over the refits, and `bound` is null. */
  robust?: { mean: number | null; bound: number | null };
  status: Status;
  /** A value that no allowed set can beat. */
  bound: number | null;
  stopReason: StopReason;
  evaluated: number;
  seconds: number;
  warnings: ResultWarning[];
}
