// §4.5, Agreement and Disagreement under MNL. If each alternative's exp-utility is the same multiple
// of the base set's total for every segment, adding it divides all of D by one number above 1.
// Stated as a ratio, the condition does not depend on the level of a segment's utilities.
import { utilityValue } from '../../../models/family.ts';
import type { MnlModel } from '../model.ts';
import { logSumExp, pairCount } from '../../../support/numbers.ts';
import type { Instance } from '../../../optimization/instance.ts';
import type { EasyAnswer } from '../../../optimization/solvers/easy-cases/easy-case.ts';

/** Log-ratios that differ by more than this differ by more than rounding. */
const EQUAL = 1e-9;

export function equalStubbornness(
  { segments }: MnlModel,
  { measure, base, candidates }: Instance,
): EasyAnswer | null {
  if (segments.length < 2) return null;
  const logStubbornness = segments.map(({ utilities }) =>
    logSumExp(base.map((item) => utilityValue(utilities[item]))),
  );
  const logRatio = (segment: number, item: number): number =>
    utilityValue(segments[segment].utilities[item]) - logStubbornness[segment];

  let largestDifference = 0;
  for (const item of candidates) {
    for (let segment = 1; segment < segments.length; segment++) {
      const [first, other] = [logRatio(0, item), logRatio(segment, item)];
      if (first !== other) largestDifference = Math.max(largestDifference, Math.abs(first - other));
      if (largestDifference > EQUAL) return null;
    }
  }
  const agreeing = measure.sign > 0;
  return {
    name: 'equal-stubbornness',
    explanation:
      'The segments are equally stubborn and value the other options alike, so whatever is added lowers disagreement: ' +
      `it is best to add ${agreeing ? 'everything' : 'nothing'}.`,
    added: agreeing ? candidates.filter((item) => logRatio(0, item) > -Infinity) : [],
    // The difference moves a segment's base share by at most a quarter of itself, in each of two sets.
    slack: pairCount(segments.length) * largestDifference,
  };
}
