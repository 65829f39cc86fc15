// The one question that gives a model a bound for every goal: between which values can each
// probability lie, while some items are undecided?
import type { Predictor } from '../models/family.ts';
import type { Mixture } from '../models/mixture.ts';
import { InputError } from '../support/errors.ts';

/** Every menu that holds the `certain` items and at most `room` of the `open` ones. */
export interface Menus {
  certain: readonly number[];
  open: readonly number[];
  room: number;
  /** By item: whether its range is wanted. */
  isWatched: Uint8Array;
}

/**
 * Writes one segment's least and greatest probabilities, by item, over zeros. An open item may be
 * absent, so its least stays 0.
 */
export type RangeFinder = (menus: Menus, low: Float64Array, high: Float64Array) => void;

export interface Ranges {
  bySegment: RangeFinder[];
  /** The relative error of each end and of the model's own evaluation together. */
  rounding: number;
  /** Roughly how many multiplications all the finders take, for each item and item. */
  work: number;
  /** An added item never raises another's probability. */
  isRegular?: boolean;
  /**
   * Follows a segment's finder, and writes a fall for each open item. On every menu, a certain item's
   * log-probability is above its least by at least the falls of the open items that are left out,
   * and under its greatest by at least the falls of those that are in.
   */
  writeFalls?(segment: number, menus: Menus, place: number, into: Float64Array): void;
}

/**
 * How far rounding can move a probability (relatively) or a log-probability (absolutely), in a
 * bound and in the model's own evaluation together, where the logs summed are at most `magnitude`.
 */
export function roundingError(itemCount: number, magnitude: number): number {
  // Terms more than e⁴⁰ apart no longer show in each other's sum.
  return Number.EPSILON * (itemCount + 16) * (magnitude + 40);
}

/** For a model in which an added item never raises another's probability, as any random utility model. */
export function regularRanges(predictors: readonly Predictor[], rounding: number): Ranges {
  const bySegment = predictors.map((predictor): RangeFinder => {
    return ({ certain, open, isWatched }, low, high) => {
      const fewest = unlessTooLarge(predictor, certain);
      const most = unlessTooLarge(predictor, [...certain, ...open]);
      certain.forEach((item, place) => {
        high[item] = Math.exp(fewest?.[place] ?? 0);
        low[item] = Math.exp(most?.[place] ?? -Infinity);
      });
      for (const item of open) {
        if (!isWatched[item]) continue;
        high[item] = Math.exp(unlessTooLarge(predictor, [item, ...certain])?.[0] ?? 0);
      }
    };
  });
  return { bySegment, rounding, work: 20 * predictors.length, isRegular: true };
}

/** A mean lies between the means of the ends. `means` are the mixture's own predictors. */
export function mixRanges(ranges: Ranges, { segments }: Mixture, means: Predictor[]): Ranges {
  // Each mean, here and in the model, rounds once for each member.
  const rounding = ranges.rounding + 4 * Number.EPSILON * (ranges.bySegment.length + 1000);
  // A mean of regular members is regular, and a set that was met before then costs nothing.
  if (ranges.isRegular) return { ...regularRanges(means, rounding), work: ranges.work };
  const bySegment = segments.map((members): RangeFinder => {
    return (menus, low, high) => {
      const [ownLow, ownHigh] = [new Float64Array(low.length), new Float64Array(low.length)];
      const items = [...menus.certain, ...menus.open];
      for (const { index, weight, isAvailable } of members) {
        const own = (set: readonly number[]): readonly number[] =>
          isAvailable ? set.filter((item) => isAvailable[item]) : set;
        const ownMenus = { ...menus, certain: own(menus.certain), open: own(menus.open) };
        ranges.bySegment[index](ownMenus, ownLow.fill(0), ownHigh.fill(0));
        for (const item of items) {
          low[item] += weight * ownLow[item];
          high[item] += weight * ownHigh[item];
        }
      }
    };
  });
  return { bySegment, rounding, work: ranges.work };
}

/** A model may refuse a set as too much work. Nothing is then known of it. */
function unlessTooLarge(predictor: Predictor, set: readonly number[]): Float64Array | null {
  try {
    return predictor(set);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
