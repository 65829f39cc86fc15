import type { FitSummary, Goodness, SegmentFit } from '../models/fit-summary.ts';
import { sum } from '../support/numbers.ts';
import { casesByPerson, totalOf } from '../specification/sets.ts';
import { columnsOf } from '../specification/specification.ts';
import { effectsOf } from './effects/index.ts';
import type { SegmentEvidence } from './evidence.ts';
import type { FitPlan } from './plan.ts';
import { mnlLogLikelihood, worseThanMnl } from './yardstick.ts';
import { informationCriteria } from '../estimation/statistics/criteria.ts';
import {
  estimatesOf,
  type Finding,
  type SegmentMaximum,
} from '../estimation/statistics/estimates.ts';
import { identify } from '../estimation/statistics/identification.ts';
import { sharesOf } from '../estimation/statistics/shares.ts';
import { variancesAt } from '../estimation/statistics/variances.ts';
import { takes, type ModelSegment } from '../families/index.ts';
import type { Warning } from '../support/errors.ts';

export interface DescribedSegment {
  summary: SegmentFit;
  findings: Finding[];
  /** False where the model is too large for its information matrix. */
  hasErrors: boolean;
  seenSets: number[][];
}

/** What one of the data's segments gives: one segment of the model, or one for each latent class. */
export interface FittedSegments {
  summaries: SegmentFit[];
  written: ModelSegment[];
  /** Their messages follow "In the segment …, ". */
  faults: Warning[];
  evidence?: SegmentEvidence;
}

export function describeSegment(plan: FitPlan, fit: SegmentMaximum): DescribedSegment {
  const { data } = plan;
  const { segment } = fit;
  const { name, sets, likelihood, sample } = segment;
  const { parameters, logLikelihood, converged, iterations, gradientNorm, starts, startsAtBest } =
    fit.maximum;
  const identification = identify(likelihood, sample);
  const people = casesByPerson(data, sets);
  const noise = likelihood.simulationNoise?.(parameters, sample);
  const variancesOf =
    identification.varianceOf && (fit.variancesOf ?? variancesAt(fit, people, noise));
  const findings = estimatesOf(fit, identification, variancesOf);
  const { seenSets, ...shares } = sharesOf(data, segment, parameters);
  const equalShares = Float64Array.from(
    sets.offsets.subarray(1),
    (end, set) => -totalOf(sets, sample.chosen, set) * Math.log(end - sets.offsets[set]),
  );
  const summary: SegmentFit = {
    name,
    ...goodnessOf({
      logLikelihood,
      observations: sample.observations,
      converged,
      equalSharesLogLikelihood: sum(equalShares),
      parameters: identification.rank,
    }),
    choiceSets: seenSets.length,
    people: people?.length ?? null,
    iterations,
    gradientNorm,
    starts,
    startsAtBest,
    estimates: findings.map(({ estimate }) => estimate),
    ...shares,
    ...effectsOf(plan, fit, { findings, variancesOf, shares: shares.shares }),
    ...(noise && {
      simulation: {
        draws: noise.draws,
        logLikelihoodError: noise.logLikelihoodError,
        largestError: Math.max(0, ...findings.map(simulationErrorOf)),
      },
    }),
  };
  return { summary, findings, hasErrors: 'varianceOf' in identification, seenSets };
}

/** In standard errors. */
function simulationErrorOf({ estimate: { simulationError = 0, standardError } }: Finding): number {
  return standardError ? simulationError / standardError : 0;
}

export function describeFit(
  plan: FitPlan,
  parts: Pick<FitSummary, 'backend' | 'segments' | 'warnings'> & { reference: number },
): FitSummary {
  const { data, settings, classes } = plan;
  const { kind, rank, ridge, method, epochs, seed } = settings;
  const { backend, segments, warnings } = parts;
  const total = (field: keyof Omit<Goodness, 'converged'>): number =>
    sum(segments.map((segment) => segment[field]));
  const mnl = mnlLogLikelihood(plan);
  return {
    kind,
    rank: takes(kind, 'rank') ? rank : null,
    attributes: columnsOf(settings),
    ...(classes && { classes: settings.classes }),
    ridge: method === 'paper' ? null : ridge,
    reference: data.items[parts.reference],
    method,
    epochs: method === 'paper' ? epochs : null,
    seed,
    backend,
    robustErrors: data.person ? 'person' : 'choice',
    ...goodnessOf({
      logLikelihood: total('logLikelihood'),
      observations: total('observations'),
      converged: segments.every(({ converged }) => converged),
      equalSharesLogLikelihood: total('equalSharesLogLikelihood'),
      parameters: total('parameters'),
    }),
    ...(mnl !== undefined && { mnlLogLikelihood: mnl }),
    segments,
    warnings: [...worseThanMnl(plan, total('logLikelihood'), mnl), ...warnings],
  };
}

export function goodnessOf(
  basics: Omit<Goodness, 'rhoSquared' | 'adjustedRhoSquared' | 'aic' | 'bic'>,
): Goodness {
  const { logLikelihood, equalSharesLogLikelihood, parameters, observations } = basics;
  const gain = (value: number): number =>
    equalSharesLogLikelihood < 0 ? 1 - value / equalSharesLogLikelihood : 0;
  return {
    ...basics,
    rhoSquared: gain(logLikelihood),
    adjustedRhoSquared: gain(logLikelihood - parameters),
    ...informationCriteria(logLikelihood, parameters, observations),
  };
}
