// How a model was fitted and how well: what `fit --json` prints and the model file stores.
import { z } from 'zod';
import { warningSchema } from '../support/errors.ts';
import { countOf } from '../support/text.ts';
import { effectsSchema } from './effects.ts';

export const CONFIDENCE_LEVEL = 0.95;

const intervalSchema = z.tuple([z.number(), z.number()]);

const estimateSchema = z.object({
  /** The item's, nest's, attribute's or aspect's name. A pull's is "Bus → Car". */
  name: z.string(),
  role: z.enum(['item', 'nest', 'attribute', 'pull', 'aspect', 'sd', 'lambda']),
  /** What the value is a difference from (for an aspect, a multiple of). Null for an attribute. */
  against: z.string().nullable(),
  /**
   * `reference`: fixed by definition, with an error of 0. `not-identified`: the sets say nothing
   * about it. `unbounded`: the likelihood has no maximum in it, so only the penalty keeps it finite.
   * The last two have no errors, intervals or p-values.
   */
  status: z.enum(['estimated', 'reference', 'not-identified', 'unbounded']),
  value: z.number(),
  standardError: z.number().nullable(),
  interval: intervalSchema.nullable(),
  /** Two-sided, for "no different from `against`", for an attribute or an aspect "no effect", and for a λ "it is 1". */
  pValue: z.number().nullable(),
  /** From the sandwich estimator: see `robustErrors`. */
  robustStandardError: z.number().nullable(),
  robustInterval: intervalSchema.nullable(),
  robustPValue: z.number().nullable(),
  /** Of a mixed logit: how far endless draws would typically move the value. */
  simulationError: z.number().optional(),
});
export type Estimate = z.infer<typeof estimateSchema>;

export const goodnessSchema = z.object({
  /** Without the penalty. */
  logLikelihood: z.number(),
  observations: z.number(),
  converged: z.boolean(),
  equalSharesLogLikelihood: z.number(),
  /** The degrees of freedom: how many parameters the offered sets identify. */
  parameters: z.number(),
  rhoSquared: z.number(),
  adjustedRhoSquared: z.number(),
  aic: z.number(),
  bic: z.number(),
});
export type Goodness = z.infer<typeof goodnessSchema>;

/** How a class's people differ from everyone in one of their columns. */
const traitSchema = z.object({
  column: z.string(),
  /** Where there is one, the figures are shares of people with that value. Otherwise they are means. */
  level: z.string().optional(),
  inClass: z.number(),
  overall: z.number(),
  /** The difference in standard errors. */
  z: z.number(),
});
export type Trait = z.infer<typeof traitSchema>;

const segmentFitSchema = z.object({
  name: z.string(),
  /** These four are a latent class's, whose counts and log-likelihood are its part of the whole model's. */
  share: z.number().optional(),
  shareStandardError: z.number().nullable().optional(),
  /** How probable it is, on average, that one of its members is in it, given their choices. */
  certainty: z.number().optional(),
  traits: z.array(traitSchema).optional(),
  /** Of a mixed logit. `largestError` is the largest `simulationError`, in standard errors. */
  simulation: z
    .object({ draws: z.number(), logLikelihoodError: z.number(), largestError: z.number() })
    .optional(),
  ...goodnessSchema.shape,
  /** How many distinct sets the segment faced. */
  choiceSets: z.number(),
  /** How many people chose, where the data says. */
  people: z.number().nullable(),
  iterations: z.number(),
  /** The largest slope of the penalised log-likelihood at the estimates, over √observations. */
  gradientNorm: z.number(),
  /** How many starting points were tried, and how many of them ended as high as the best. */
  starts: z.number(),
  startsAtBest: z.number(),
  estimates: z.array(estimateSchema),
  ...effectsSchema.shape,
  /** By item: the share of choices that offered it, that chose it, and that the model expects to. */
  shares: z.array(
    z.object({
      item: z.string(),
      offered: z.number(),
      observed: z.number(),
      predicted: z.number(),
    }),
  ),
  /** The same within each of the most often faced sets, where a wrong model shows more plainly. */
  commonSets: z.array(
    z.object({
      items: z.array(z.string()),
      observations: z.number(),
      observed: z.array(z.number()),
      predicted: z.array(z.number()),
    }),
  ),
});
export type SegmentFit = z.infer<typeof segmentFitSchema>;

const backendSchema = z.enum(['tfjs-node', 'wasm']);
export type TensorFlowBackend = z.infer<typeof backendSchema>;

export const fitSummarySchema = z.object({
  kind: z.string(),
  /** Null but for a CDM. */
  rank: z.union([z.number(), z.literal('full')]).nullable(),
  attributes: z.array(z.string()),
  /** How many latent classes each of the data's segments has, where it has more than one. */
  classes: z.number().optional(),
  /** Null for the paper's method, which has its own weight decay. */
  ridge: z.number().nullable(),
  reference: z.string(),
  method: z.enum(['default', 'paper']),
  /** Null but for the paper's method. */
  epochs: z.number().nullable(),
  seed: z.number(),
  /** The TensorFlow.js back end that searched, or null where float64 did all the work. */
  backend: backendSchema.nullable(),
  /** What the robust errors take as independent of each other. */
  robustErrors: z.enum(['choice', 'person']),
  /** Over all segments. */
  ...goodnessSchema.shape,
  /** Of the MNL with the same utility and penalty. Absent for an MNL. */
  mnlLogLikelihood: z.number().optional(),
  segments: z.array(segmentFitSchema),
  warnings: z.array(warningSchema),
});
export type FitSummary = z.infer<typeof fitSummarySchema>;

/** "3 segments", or "3 latent classes". */
export function countSegments({ classes, segments }: FitSummary): string {
  return classes ? `${segments.length} latent classes` : countOf(segments.length, 'segment');
}
