// "Each probability lies in this interval." A goal's subclass turns that into a bound on its loss.

/** Probabilities under this may have lost their digits, so they cannot be compared by ratio. */
export const FAINTEST = 1e-280;

/** How the cells of a table of probabilities are laid out: at segment × places + place. */
export interface Frame {
  segments: number;
  /** How many items are watched. The base comes first. */
  places: number;
  baseSize: number;
  minBaseShare: number;
}

export abstract class Intervals {
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** By segment, the most that the base items can hold together, where more is known than 1. */
  readonly highShare: Float64Array;
  /** After `lossBound`: whether a lower `highShare` could raise it. */
  sharesMatter = false;
  protected readonly segments: number;
  protected readonly places: number;
  /** The relative error that each end may have. */
  protected readonly rounding: number;
  private readonly baseSize: number;
  private readonly minBaseShare: number;

  constructor({ segments, places, baseSize, minBaseShare }: Frame, rounding: number) {
    this.segments = segments;
    this.places = places;
    this.baseSize = baseSize;
    this.minBaseShare = minBaseShare;
    this.rounding = rounding;
    this.low = new Float64Array(segments * places);
    this.high = new Float64Array(segments * places);
    this.highShare = new Float64Array(segments).fill(1);
  }

  /** Infinity where the floor on the base's share is out of reach. */
  lossBound(): number {
    this.sharesMatter = this.minBaseShare > 0;
    return this.breaksFloor() ? Infinity : this.bestCase();
  }

  breaksFloor(): boolean {
    const { minBaseShare, places, baseSize } = this;
    if (minBaseShare === 0) return false;
    for (let segment = 0; segment < this.segments; segment++) {
      let share = 0;
      for (let place = 0; place < baseSize; place++) share += this.high[segment * places + place];
      share = Math.min(share, this.highShare[segment]);
      if (share * (1 + this.rounding) + FAINTEST < minBaseShare) return true;
    }
    return false;
  }

  /** Another bound, given each cell's falls (see `Ranges`) for so many open items. */
  jointBound?(falls: readonly Float64Array[], open: number): number;

  /** A loss that no probabilities within the intervals beat, rounding included. */
  protected abstract bestCase(): number;
}
