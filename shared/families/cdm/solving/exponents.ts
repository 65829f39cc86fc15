// Under a CDM, 1 ÷ Pr(x) is a sum of terms exp(u(y) − u(x)), one for each offered y, and each
// exponent is linear in the decisions. This holds their coefficients.
import type { CdmModel } from '../model.ts';
import { utilityValue } from '../../../models/family.ts';
import type { Instance } from '../../../optimization/instance.ts';
import { roundingError } from '../../../optimization/ranges.ts';

export interface CdmSegment {
  /** By item, with the pulls of the base set and the required items. −∞ if it is never chosen. */
  utilities: Float64Array;
  /** At [y][z], the pull of z on y. */
  pullsOn: Float64Array[];
}

/** One segment's sum for one base item that it can choose. */
export interface Row extends CdmSegment {
  segment: number;
  own: number;
  /** Where its probability goes in `Intervals`. */
  cell: number;
}

export interface Exponents {
  itemCount: number;
  segments: CdmSegment[];
  rows: Row[];
  largestPull: number;
  rounding: number;
  /** Of making these. */
  work: number;
}

export function exponentsOf(model: CdmModel, { base, required, candidates }: Instance): Exponents {
  const itemCount = model.items.length;
  const offered = [...base, ...required];
  let [largestPull, magnitude] = [0, 0];
  const segments = model.segments.map((segment) => {
    const utilities = new Float64Array(segment.utilities.map(utilityValue));
    const table = new Float64Array(itemCount * itemCount);
    const pullsOn = model.items.map((_, item) => {
      const pulls = table.subarray(item * itemCount, (item + 1) * itemCount);
      let [fixed, swing] = [Math.abs(segment.utilities[item] ?? 0), 0];
      for (const source of offered) {
        utilities[item] += segment.pulls[source][item];
        fixed += Math.abs(segment.pulls[source][item]);
      }
      for (const source of candidates) {
        pulls[source] = segment.pulls[source][item];
        swing += Math.abs(pulls[source]);
        largestPull = Math.max(largestPull, Math.abs(pulls[source]));
      }
      magnitude = Math.max(magnitude, fixed + swing);
      return pulls;
    });
    return { utilities, pullsOn };
  });
  const rows = segments
    .flatMap(({ utilities, pullsOn }, segment) =>
      base.map((own, place) => ({
        utilities,
        pullsOn,
        segment,
        own,
        cell: segment * base.length + place,
      })),
    )
    .filter(({ utilities, own }) => utilities[own] > -Infinity);
  const rounding = roundingError(itemCount, 4 * magnitude);
  const work = 4 * segments.length * itemCount ** 2;
  return { itemCount, segments, rows, largestPull, rounding, work };
}

/** While no utility moves by more than this, products of factors stand in for sums of exponents. */
export const MODERATE_SWING = 150;

/** Beyond this, a term that moves moderately stays over e⁸⁰ or under e⁻⁸⁰, far past any rounding. */
const FAR = 2 * MODERATE_SWING + 80;

/** An exponent that gives the same probabilities, and whose term cannot overflow as it moves. */
export function tamed(exponent: number): number {
  return exponent < -FAR ? -Infinity : Math.min(exponent, FAR);
}
