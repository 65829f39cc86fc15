// "Which model?": what to compare, and the answer, as plain data.
import { z } from 'zod';
import { specificationSchema } from '../../specification/specification.ts';
import type { Warning } from '../../support/errors.ts';
import { fitSettingsSchema, type SettledFitSettings } from '#shared/fitting/settings.ts';

const { kind, rank, ridge, tree, aspects, classes, random, logNormal, draws, seed } =
  fitSettingsSchema.shape;

/** The candidates are every kind with every penalty, and the CDM at every rank. */
export const comparisonSettingsSchema = z.object({
  /** By default MNL and CDM, nested logit where there is a tree, and EBA where there are aspects. */
  kinds: z.array(kind).min(1).optional(),
  ranks: z.array(rank.unwrap()).min(1).default([1, 2, 'full']),
  /** By default `ridgesFrom` the weak one. */
  ridges: z.array(ridge.unwrap()).min(1).optional(),
  tree,
  /** Given either way, the inclusive-value nested logit is among the default kinds. */
  sharedLambda: fitSettingsSchema.shape.sharedLambda,
  aspects,
  /** The MNL is tried with 1 up to so many latent classes. */
  classes,
  random,
  logNormal,
  draws,
  ...specificationSchema.shape,
  folds: z.int().min(2).max(100).default(5),
  seed,
});
export type ComparisonSettings = z.infer<typeof comparisonSettingsSchema>;

export function ridgesFrom(weak: number): number[] {
  return [weak, Number((30 * weak).toPrecision(1))];
}

export interface CandidateScore {
  /** Such as "Rank-2 CDM". The penalty is in `settings`. */
  label: string;
  /** Pass these to a fit to get this model. */
  settings: SettledFitSettings;
  /** The parameters that the data identifies, over all segments. */
  parameters: number;
  /** Of the fit to all the data. */
  logLikelihood: number;
  aic: number;
  bic: number;
  /** Whether every one of its fits converged. */
  converged: boolean;
  /** Summed over the held-out choices. Higher is better. */
  heldOutLogLikelihood: number;
  /** The share of held-out choices that were the model's most likely item. */
  hitRate: number;
  /** How far `heldOutLogLikelihood` is below the best candidate's, and that gap's standard error. */
  behindBest: number;
  standardError: number;
  /** The gap to the best could be noise. True of the best itself. */
  withinNoise: boolean;
}

export interface LikelihoodRatioTest {
  name: 'context-effects' | 'segments-differ';
  /** Such as "Are there context effects at all?" */
  question: string;
  /** Twice the gain in log-likelihood, without a penalty. */
  statistic: number;
  degreesOfFreedom: number;
  /** The statistic is divided by these two for the p-value. This is 1 without weights or people. */
  designEffect: number;
  /** On sparse data, the statistic's simulated mean over its degrees of freedom. Otherwise 1. */
  bartlettFactor: number;
  /** Null where the data cannot answer the question. */
  pValue: number | null;
  /** The answer in one sentence. */
  reading: string;
}

export interface Comparison {
  settings: ComparisonSettings;
  observations: number;
  folds: number;
  /** What is kept together in a fold. */
  foldsBy: 'person' | 'choice';
  /** Best held-out log-likelihood first. */
  candidates: CandidateScore[];
  /** An index into `candidates`: the simplest that is within noise of the best. */
  recommended: number;
  /** The recommendation and its reason, in one sentence. */
  reading: string;
  tests: LikelihoodRatioTest[];
  warnings: Warning[];
}
