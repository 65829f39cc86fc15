// The MNL with the same utility, which any other model ought to beat.
import { findMaximum } from '../estimation/maximum.ts';
import { families } from '../families/index.ts';
import { mnlEstimator } from '../families/mnl/fitting/estimator.ts';
import type { Warning } from '../support/errors.ts';
import { sum } from '../support/numbers.ts';
import type { FitPlan } from './plan.ts';

/** A model that contains the MNL can fall this far short of it through its penalty alone. */
const SLACK = 2;

/** Undefined where the model is itself an MNL. */
export function mnlLogLikelihood({ settings, segments }: FitPlan): number | undefined {
  if (families[settings.kind].toMnl) return undefined;
  const heights = segments.map(({ task, sample }) => {
    const mnl = mnlEstimator.likelihood(task);
    return findMaximum(mnl, sample, settings.ridge, [new Float64Array(mnl.size)]).logLikelihood;
  });
  return sum(heights);
}

export function worseThanMnl({ segments }: FitPlan, own: number, mnl?: number): Warning[] {
  if (mnl === undefined || own >= mnl - SLACK * sum(segments.map(({ sample }) => sample.unit)))
    return [];
  const message =
    `This model fits worse than the multinomial logit, whose log-likelihood is ${mnl.toFixed(1)} ` +
    `against ${own.toFixed(1)} here. Prefer the multinomial logit, or compare models.`;
  return [{ code: 'worse-than-mnl', message }];
}
