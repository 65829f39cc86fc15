// Likelihood-ratio tests between nested fits (Wilks, 1938). The statistic is too large for χ² where
// choices are weighted or repeated, and where they are few for the parameters. It is divided by a
// design effect (Rao and Scott) for the first, and by a simulated Bartlett factor for the second.
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import { sum } from '../../support/numbers.ts';
import { formatNumber } from '../../support/text.ts';
import type { LikelihoodRatioTest } from './comparison.ts';

const SIGNIFICANCE = 0.05;
/** In standard deviations of χ². */
const TOLERABLE_BIAS = 0.1;

/** The two models that define the test: the plain one is the other without its context effects. */
export const TESTED = { plain: { kind: 'mnl' }, context: { kind: 'cdm', rank: 'full' } } as const;

export interface NestedFit {
  role: 'nested';
  tested: keyof typeof TESTED;
  /** One model for everyone, instead of one for each segment. */
  pooled: boolean;
  logLikelihood: number;
  /** The rank that the data identifies. */
  parameters: number;
}

export type RatioFit =
  | NestedFit
  | { role: 'skipped'; reason: string }
  | { role: 'design'; designEffect: number }
  /** The statistic for context effects on data that has none. */
  | { role: 'null'; statistic: number };

interface Calibration {
  observations: number;
  designEffect: number;
  /** Statistics simulated under the smaller model. */
  nulls: number[];
}

type Wording = Pick<LikelihoodRatioTest, 'name' | 'question'> &
  Record<'yes' | 'no' | 'unanswerable', string>;

const contextWording: Wording = {
  name: 'context-effects',
  question: 'Are there context effects at all?',
  yes: 'Yes: what else is on offer changes how options compare, by more than chance explains',
  no: 'No sign of them: the full CDM fits no better than the MNL, beyond what chance explains',
  unanswerable: 'The data cannot say: its sets vary too little to tell a pull from a utility.',
};

const segmentsWording = (model: string): Wording => ({
  name: 'segments-differ',
  question: 'Do these segments differ?',
  yes: `Yes: one ${model} for each segment fits better than one for everyone, by more than chance explains`,
  no: `No sign of it: one ${model} for everyone fits about as well as one for each segment`,
  unanswerable: 'The data cannot say: the segments never compared the same options.',
});

export function findsContextEffects(tests: readonly LikelihoodRatioTest[]): boolean {
  return tests.some(
    ({ name, pValue }) => name === 'context-effects' && (pValue ?? 1) < SIGNIFICANCE,
  );
}

/** The statistic's mean exceeds d by roughly d²/n, and its standard deviation is √(2d). */
export function isSparse(degrees: number, observations: number): boolean {
  return degrees ** 2 / observations > TOLERABLE_BIAS * Math.sqrt(2 * degrees);
}

export function likelihoodRatioTests(
  fits: readonly RatioFit[],
  observations: number,
): LikelihoodRatioTest[] {
  const nested = fits.filter((fit) => fit.role === 'nested');
  const find = (tested: NestedFit['tested'], pooled: boolean): NestedFit | undefined =>
    nested.find((fit) => fit.tested === tested && fit.pooled === pooled);
  const designEffect = fits.find((fit) => fit.role === 'design')?.designEffect ?? 1;
  const compare = (
    wording: Wording,
    smaller?: NestedFit,
    larger?: NestedFit,
    nulls: number[] = [],
  ): LikelihoodRatioTest[] =>
    smaller && larger
      ? [test(wording, smaller, larger, { observations, designEffect, nulls })]
      : [];

  const nulls = fits.flatMap((fit) => (fit.role === 'null' ? [fit.statistic] : []));
  const context = compare(contextWording, find('plain', false), find('context', false), nulls);
  // Under the MNL, context effects can pass for a difference between segments that saw other sets.
  const tested = findsContextEffects(context) && find('context', true) ? 'context' : 'plain';
  const wording = segmentsWording(tested === 'context' ? 'full CDM' : 'MNL');
  return [...context, ...compare(wording, find(tested, true), find(tested, false))];
}

function test(
  { name, question, yes, no, unanswerable }: Wording,
  smaller: NestedFit,
  larger: NestedFit,
  { observations, designEffect, nulls }: Calibration,
): LikelihoodRatioTest {
  const statistic = Math.max(0, 2 * (larger.logLikelihood - smaller.logLikelihood));
  const degrees = Math.max(0, larger.parameters - smaller.parameters);
  const figures = { name, question, statistic, degreesOfFreedom: degrees, designEffect };
  if (degrees === 0) return { ...figures, bartlettFactor: 1, pValue: null, reading: unanswerable };

  // A factor from r draws adds 1/r to the variance, as fewer degrees of freedom would.
  const isSimulated = sum(nulls) > 0;
  const bartlettFactor = isSimulated ? Math.max(1, sum(nulls) / nulls.length / degrees) : 1;
  const kept = isSimulated ? nulls.length / (nulls.length + 1) : 1;
  const pValue =
    1 - chiSquareCdf((kept * statistic) / designEffect / bartlettFactor, kept * degrees);

  const evidence = pValue < 0.001 ? 'p < 0.001' : `p = ${formatNumber(pValue, 2)}`;
  const isDoubtful = !isSimulated && pValue < SIGNIFICANCE && isSparse(degrees, observations);
  const doubt = isDoubtful ? ', though few choices for so many parameters make p too small' : '';
  const reading = `${pValue < SIGNIFICANCE ? yes : no} (${evidence})${doubt}.`;
  return { ...figures, bartlettFactor, pValue, reading };
}
