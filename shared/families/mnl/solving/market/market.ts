// Segments as mixtures of MNL members, with exp-utilities in one table. A plain MNL is the market
// with one member a segment.
import { utilityValue, type Predictor } from '../../../../models/family.ts';
import type { Mixture } from '../../../../models/mixture.ts';
import { roundingError } from '../../../../optimization/ranges.ts';
import type { MnlModel } from '../../model.ts';

/** Within this of a member's best, every ratio of exp-utilities is a normal number. */
const WIDEST_SPREAD = 300;

export interface Market {
  size: number;
  /** The members of segment s are those from `starts[s]` up to `starts[s + 1]`. */
  starts: number[];
  /** By member, its part of its segment. */
  parts: Float64Array;
  /** By item and member, relative to the member's best. 0 where it is never chosen or unavailable. */
  weights: Float64Array[];
  /** The relative error of a probability, here and in the model together. */
  rounding: number;
}

const markets = new WeakMap<Mixture<MnlModel>, Market | null>();

export function unmixed(model: MnlModel): Mixture<MnlModel> {
  return { model, segments: model.segments.map((_, index) => [{ index, weight: 1 }]) };
}

/** Null where some member's utilities are too far apart to leave logarithms. */
export function marketOf(mixture: Mixture<MnlModel>): Market | null {
  if (!markets.has(mixture)) markets.set(mixture, tabulate(mixture));
  return markets.get(mixture) ?? null;
}

function tabulate({ model, segments }: Mixture<MnlModel>): Market | null {
  const members = segments.flat();
  const weights = model.items.map(() => new Float64Array(members.length));
  const own = new Float64Array(model.items.length);
  let magnitude = 0;
  for (const [member, { index, isAvailable }] of members.entries()) {
    const { utilities } = model.segments[index];
    let best = -Infinity;
    for (let item = 0; item < own.length; item++) {
      own[item] = isAvailable?.[item] === 0 ? -Infinity : utilityValue(utilities[item]);
      best = Math.max(best, own[item]);
    }
    for (let item = 0; item < own.length; item++) {
      if (own[item] === -Infinity) continue;
      if (best - own[item] > WIDEST_SPREAD) return null;
      weights[item][member] = Math.exp(own[item] - best);
      magnitude = Math.max(magnitude, Math.abs(own[item]));
    }
  }
  const starts = [0];
  for (const { length } of segments) starts.push(starts[starts.length - 1] + length);
  return {
    size: members.length,
    starts,
    parts: Float64Array.from(members, ({ weight }) => weight),
    weights,
    rounding: roundingError(own.length, 2 * magnitude) + 4 * Number.EPSILON * members.length,
  };
}

/** By member, Σ amount × exp-utility over a set. Without amounts, the denominator. */
export function totalsOf(
  { size, weights }: Market,
  set: readonly number[],
  amounts?: Float64Array,
): Float64Array {
  const totals = new Float64Array(size);
  for (const item of set) addScaled(totals, totals, weights[item], amounts?.[item] ?? 1);
  return totals;
}

export function addScaled(
  into: Float64Array,
  start: Float64Array,
  values: Float64Array,
  factor: number,
): Float64Array {
  for (let at = 0; at < into.length; at++) into[at] = start[at] + factor * values[at];
  return into;
}

/**
 * Writes each segment's mean of exp-utility ÷ (total + further), for each of `items`. A member with
 * nothing to choose adds nothing.
 */
export function writeShares(
  { starts, parts, weights }: Market,
  items: readonly number[],
  totals: Float64Array,
  further: Float64Array | null,
  scratch: Float64Array,
  into: Float64Array,
): void {
  for (let member = 0; member < scratch.length; member++) {
    const total = further ? totals[member] + further[member] : totals[member];
    scratch[member] = total > 0 ? parts[member] / total : 0;
  }
  for (let segment = 0, cell = 0; segment + 1 < starts.length; segment++) {
    const end = starts[segment + 1];
    for (const item of items) {
      const own = weights[item];
      let share = 0;
      for (let member = starts[segment]; member < end; member++)
        share += scratch[member] * own[member];
      into[cell++] = share;
    }
  }
}

/** The means of `mixPredictors`, with no exp and no allocation for each member. */
export function marketPredictors({ starts, parts, weights }: Market): Predictor[] {
  return starts.slice(1).map((end, segment) => (set) => {
    const rows = set.map((item) => weights[item]);
    const shares = new Float64Array(set.length);
    for (let member = starts[segment]; member < end; member++) {
      let total = 0;
      for (let place = 0; place < rows.length; place++) total += rows[place][member];
      const scale = total > 0 ? parts[member] / total : 0;
      for (let place = 0; place < rows.length; place++)
        shares[place] += scale * rows[place][member];
    }
    return shares.map(Math.log);
  });
}
