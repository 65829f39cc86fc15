// What the search asks of a model. docs/contributing/proofs.md says why each answer is sound.
import type { Search } from '../../search.ts';
import type { Choice } from './branch.ts';

/** In place of a variable: no set of the branch is better than the items that are in. */
export const NOTHING_LEFT = -1;

export interface Relaxation {
  /** Roughly how many arithmetic steps the last bound took, which sets when the clock is read. */
  readonly work: number;
  /**
   * The work of making a new one. Giving it lets a long proof use every core. That suits a bound
   * that is as good on a branch that it meets cold as on one whose ancestors it has bounded.
   */
  readonly startingWork?: number;
  /** After a bound under the cutoff: the undecided variable to split on, or NOTHING_LEFT. */
  readonly splitOn: number;
  /** The side of that split to search first. */
  readonly tryFirst: Choice;
  /** Why the answer needs no search, where it needs none. */
  readonly explanation?: string;
  /** Called after each decision. Undoing is not announced, so state is kept by depth or by size. */
  onDecide?(variable: number, choice: Choice): void;
  /**
   * A loss that no allowed set of the branch beats, rounding included; Infinity if none is allowed.
   * Work may stop once it reaches the cutoff. Sets that were offered to the search are exempt.
   */
  bound(cutoff: number): number;
}

/** A branch whose bound reaches this cannot beat the best set by more than the tolerance. */
export function cutoffOf({ bestLoss, settings }: Search): number {
  return bestLoss - settings.tolerance;
}

/** Items heavier than this leave the base set less than any rounding error, so weights stop here. */
export const HEAVIEST = 1e30;

export function cappedWeight(logWeight: number): number {
  return Math.min(Math.exp(logWeight), HEAVIEST);
}
