import type { Extremes } from './extremes.ts';
import type { SortedSums } from './sorted-sums.ts';

/** A goal's part in the descent. A branch has `size` members, and `room` of its `open` slots may join. */
export interface Judge {
  /** Whether the side that the best set takes is searched first. If not, the side with the item is. */
  readonly followsBest: boolean;
  /** Roughly how many arithmetic steps a bound takes. */
  readonly work: number;
  readonly extremes: Extremes;
  /** So many of the lowest slots must keep their order, for the sake of `shortlist`. */
  readonly keptSlots: number;
  /** Called when a slot becomes the member after the first `size`. */
  onAdd(slot: number, size: number): void;
  /** A loss that no allowed set of the branch beats, rounding included. */
  bound(size: number, open: number, room: number): number;
  /** After `bound`: all the subsets of the lowest slots that may be under the cutoff, if they are few. */
  shortlist(size: number, open: number, room: number, cutoff: number): SortedSums | null;
  /** After `bound`, by slot: how much deciding it would tell. This affects speed only. */
  influences(size: number, open: number, room: number, cutoff: number): Float64Array;
  /** As `bound`, for the one set that the weights have just summed. */
  lossOfSet(size: number): number;
}
