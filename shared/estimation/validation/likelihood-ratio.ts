// Likelihood-ratio tests between nested fits without a penalty (Wilks, 1938). Weights and repeated
// choices get Rao and Scott's first-order correction: the statistic is divided by a design effect.
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import { formatNumber } from '../../text.ts';
import type { LikelihoodRatioTest } from './comparison.ts';

export const SIGNIFICANCE = 0.05;
/** With fewer choices for each degree of freedom, the statistic is no longer close to χ². */
const FEWEST_CHOICES_PER_DEGREE = 10;

export interface NestedFit {
  logLikelihood: number;
  /** The rank that the data identifies. */
  parameters: number;
}

export interface Design {
  observations: number;
  designEffect: number;
}

type Wording = Pick<LikelihoodRatioTest, 'name' | 'question'> &
  Record<'yes' | 'no' | 'unanswerable', string>;

export function testContextEffects(
  mnl: NestedFit,
  cdm: NestedFit,
  design: Design,
): LikelihoodRatioTest {
  return test(mnl, cdm, design, {
    name: 'context-effects',
    question: 'Are there context effects at all?',
    yes: 'Yes: what else is on offer changes how items compare, by more than chance explains',
    no: 'No sign of them: the full CDM fits no better than the MNL, beyond what chance explains',
    unanswerable: 'The data cannot say: its sets vary too little to tell a pull from a utility.',
  });
}

/** `under` names the model of both fits. */
export function testSegmentsDiffer(
  pooled: NestedFit,
  separate: NestedFit,
  under: string,
  design: Design,
): LikelihoodRatioTest {
  return test(pooled, separate, design, {
    name: 'segments-differ',
    question: 'Do these segments differ?',
    yes: `Yes: one ${under} for each segment fits better than one for everyone, by more than chance explains`,
    no: `No sign of it: one ${under} for everyone fits about as well as one for each segment`,
    unanswerable: 'The data cannot say: the segments never compared the same items.',
  });
}

function test(
  smaller: NestedFit,
  larger: NestedFit,
  { observations, designEffect }: Design,
  { name, question, yes, no, unanswerable }: Wording,
): LikelihoodRatioTest {
  const statistic = Math.max(0, 2 * (larger.logLikelihood - smaller.logLikelihood));
  const degreesOfFreedom = Math.max(0, larger.parameters - smaller.parameters);
  const figures = { name, question, statistic, degreesOfFreedom, designEffect };
  if (degreesOfFreedom === 0) return { ...figures, pValue: null, reading: unanswerable };

  const pValue = 1 - chiSquareCdf(statistic / designEffect, degreesOfFreedom);
  const evidence = pValue < 0.001 ? 'p < 0.001' : `p = ${formatNumber(pValue, 2)}`;
  const doubt =
    observations < FEWEST_CHOICES_PER_DEGREE * degreesOfFreedom
      ? ', though with so few choices for so many parameters the cross-validation is the better guide'
      : '';
  const reading = `${pValue < SIGNIFICANCE ? yes : no} (${evidence})${doubt}.`;
  return { ...figures, pValue, reading };
}
