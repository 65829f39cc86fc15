import { z } from 'zod';
import { warningSchema } from '../errors.ts';

/** How a model was fitted and how well, as its file records it. */
export const fitSummarySchema = z.object({
  /** Summed over the segments, without the penalty. */
  logLikelihood: z.number(),
  observations: z.number(),
  converged: z.boolean(),
  warnings: z.array(warningSchema),
});
export type FitSummary = z.infer<typeof fitSummarySchema>;
