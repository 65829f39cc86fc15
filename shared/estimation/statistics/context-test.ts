// A score test of an MNL against context effects, in one pass and with no second fit. The score of
// the pull of z on x is the sum of x's residuals where z was on offer. People are dealt into groups,
// whose scores are unrelated if the MNL is true and else point the same way: the statistic is the sum
// of their inner products, and flipping each group's sign gives its moments under the MNL.
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import { range, sum } from '../../support/numbers.ts';
import { randomIndex, type Random } from '../../support/random.ts';
import type { SegmentProblem } from '../likelihood.ts';
import { dot } from '../vectors.ts';

const GROUPS = 24;
/** Each group holds a score for every pair of options. */
export const MOST_OPTIONS_TESTED = 200;

/** All three add up over segments. */
export interface ContextScore {
  statistic: number;
  variance: number;
  thirdMoment: number;
}

export function scoreContext(
  { sets, likelihood, sample }: SegmentProblem,
  parameters: Float64Array,
  {
    options,
    person,
    random,
  }: { options: number; person: ArrayLike<number> | null; random: Random },
): ContextScore {
  const { offsets, offered, cases, caseSets, caseSlots } = sets;
  const { probabilities } = likelihood.predict(parameters);
  // By pair, at z × options + x. A pair of an option with itself stands for its constant.
  const variances = new Float64Array(options * options);
  const scores = range(GROUPS).map(() => new Float64Array(options * options));
  const add = (at: number, group: Float64Array, weight: number): void => {
    const [first, end] = [offsets[caseSets[at]], offsets[caseSets[at] + 1]];
    for (let slot = first; slot < end; slot++) {
      const chance = probabilities[slot];
      const residual = weight * (Number(slot === caseSlots[at]) - chance);
      for (let other = first; other < end; other++) {
        const pair = offered[other] * options + offered[slot];
        group[pair] += residual;
        variances[pair] += weight * chance * (1 - chance);
      }
    }
  };
  cases.forEach((choice, at) => {
    const [count, weight] = [sample.counts[choice], sample.weights[choice]];
    if (person) return add(at, scores[person[choice] % GROUPS], count * weight);
    if (count === 1) return add(at, scores[randomIndex(random, GROUPS)], weight);
    const dealt = new Float64Array(GROUPS);
    for (let left = count; left > 0; left--)
      dealt[randomIndex(random, GROUPS)] += Math.min(1, left);
    dealt.forEach((times, group) => times > 0 && add(at, scores[group], times * weight));
  });
  return momentsOf(scores.map((own) => standardised(own, variances, options, sample.unit)));
}

/** By a χ² with the same three moments. */
export function contextPValue(scores: readonly ContextScore[]): number {
  const total = (key: keyof ContextScore): number => sum(scores.map((score) => score[key]));
  const [variance, third] = [total('variance'), total('thirdMoment')];
  if (!(variance > 0)) return 1;
  const degrees = third > 0 ? Math.min(1000, (8 * variance ** 3) / third ** 2) : 1000;
  const deviations = total('statistic') / Math.sqrt(variance);
  return 1 - chiSquareCdf(degrees + deviations * Math.sqrt(2 * degrees), degrees);
}

/** Less what the constants take up. A pair that was nearly always or never together says nothing. */
function standardised(
  scores: Float64Array,
  variances: Float64Array,
  options: number,
  unit: number,
): Float64Array {
  return scores.map((score, pair) => {
    const constant = (pair % options) * (options + 1);
    const together = variances[pair] / variances[constant];
    const left = variances[pair] * (1 - together);
    return left > unit ? (score - together * scores[constant]) / Math.sqrt(left * unit) : 0;
  });
}

/** With K the products and a diagonal of 0, the moments are 2 tr K² and 8 tr K³. */
function momentsOf(scores: readonly Float64Array[]): ContextScore {
  const products = scores.map(() => new Float64Array(GROUPS));
  scores.forEach((own, row) => {
    for (let column = 0; column < row; column++)
      products[row][column] = products[column][row] = dot(own, scores[column]);
  });
  const cubed = products.map((row) => sum(row.map((each, at) => each * dot(row, products[at]))));
  return {
    statistic: sum(products.map(sum)),
    variance: 2 * sum(products.map((row) => dot(row, row))),
    thirdMoment: 8 * sum(cubed),
  };
}
