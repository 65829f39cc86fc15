import { z } from 'zod';
import { aspectsSchema } from '../families/eba/model.ts';
import { modelKinds } from '../families/index.ts';
import { shapeSchema } from '../models/tree.ts';
import { namedRecord } from '../support/validation.ts';

/** The largest that hardly moves an estimate: see the trial in docs/models.md. */
export const DEFAULT_RIDGE = 0.1;

/** One tree for all segments, or one for each by its name. */
const treesSchema = z.union([shapeSchema, namedRecord(shapeSchema)]);
export type Trees = z.infer<typeof treesSchema>;

export const fitSettingsSchema = z.object({
  kind: z.enum(modelKinds),
  rank: z.union([z.int().positive(), z.literal('full')]).default(2),
  tree: treesSchema.optional(),
  aspects: aspectsSchema.optional(),
  /** Names of the dataset's attributes to put in the utility. */
  attributes: z.array(z.string()).default([]),
  /** ridge/2 × Σ parameter² is subtracted from each segment's summed log-likelihood. By default `weakRidge`. */
  ridge: z.number().nonnegative().optional(),
  /** The item that estimates are stated against. By default the first that every segment both chose and passed over. */
  reference: z.string().optional(),
  method: z.enum(['default', 'paper']).default('default'),
  /** For the paper's method. */
  epochs: z.int().positive().default(500),
  seed: z.int().default(1),
});
export type FitSettings = z.infer<typeof fitSettingsSchema>;
/** The settings once the data has settled the ridge. */
export type SettledFitSettings = FitSettings & { ridge: number };
/** The settings with their defaults left out. */
export type GivenFitSettings = Partial<FitSettings> & Pick<FitSettings, 'kind'>;
