// Each utility lies between its value with every open item that lowers it, and with every one that
// raises it. A probability is greatest at its own most against the others' least.
import { utilityValue } from '../../../models/family.ts';
import { roundingError, type RangeFinder, type Ranges } from '../../../optimization/ranges.ts';
import { largestMagnitude } from '../../../support/numbers.ts';
import type { CdmModel } from '../model.ts';

export function cdmRanges({ items, segments }: CdmModel): Ranges {
  const magnitudes = segments.map(
    ({ utilities, pulls }) =>
      largestMagnitude(utilities.map(utilityValue)) +
      pulls.reduce((total, row) => total + largestMagnitude(row), 0),
  );
  const [least, most] = [new Float64Array(items.length), new Float64Array(items.length)];
  const bySegment = segments.map(({ utilities, pulls }): RangeFinder => {
    return ({ certain, open, isWatched }, low, high) => {
      const possible = [...certain, ...open];
      for (const item of possible) {
        let utility = utilityValue(utilities[item]);
        for (const source of certain) utility += pulls[source][item];
        least[item] = most[item] = utility;
        for (const source of open)
          (pulls[source][item] < 0 ? least : most)[item] += pulls[source][item];
      }
      possible.forEach((item, place) => {
        if (!isWatched[item] || utilities[item] === null) return;
        high[item] = shareAgainst(certain, least, item, most[item]);
        if (place < certain.length) low[item] = shareAgainst(possible, most, item, least[item]);
      });
    };
  });
  const rounding = roundingError(items.length, 4 * largestMagnitude(magnitudes));
  return { bySegment, rounding, work: 10 * segments.length };
}

function shareAgainst(
  others: readonly number[],
  utilities: Float64Array,
  item: number,
  utility: number,
): number {
  let total = 1;
  for (const other of others) if (other !== item) total += Math.exp(utilities[other] - utility);
  return 1 / total;
}
