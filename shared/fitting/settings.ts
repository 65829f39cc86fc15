import { z } from 'zod';
import {
  DEFAULT_KIND,
  families,
  kindsTaking,
  modelKinds,
  takes,
  type ModelKind,
} from '../families/index.ts';
import { randomColumnsOf, structureSchema } from '../models/structure.ts';
import { InputError } from '../support/errors.ts';

/** The largest that hardly moves an estimate: see docs/performance.md. */
export const DEFAULT_RIDGE = 0.1;

export const fitSettingsSchema = z.object({
  kind: z.enum(modelKinds),
  ...structureSchema.shape,
  /** ridge/2 × Σ parameter² is subtracted from each segment's summed log-likelihood. By default `weakRidge`. */
  ridge: z.number().nonnegative().optional(),
  /** The item that estimates are stated against. By default the first that every segment both chose and passed over. */
  reference: z.string().optional(),
  /** For the latent classes, largest first. */
  classNames: z.array(z.string().trim().min(1, 'a name cannot be empty')).optional(),
  method: z.enum(['default', 'paper']).default('default'),
  /** For the paper's method. */
  epochs: z.int().positive().default(500),
  seed: z.int().default(1),
  /** False keeps no refits in the model. */
  evidence: z.boolean().optional(),
});
export type FitSettings = z.infer<typeof fitSettingsSchema>;
/** The settings once the data has settled the ridge. */
export type SettledFitSettings = FitSettings & { ridge: number };
/** The settings with their defaults left out. */
export type GivenFitSettings = Partial<FitSettings> & Pick<FitSettings, 'kind'>;

/** The default model with random coefficients is the family that takes them. */
export function kindOf(settings: GivenFitSettings): ModelKind {
  const { kind } = settings;
  if (takes(kind, 'random') || randomColumnsOf(settings).length === 0) return kind;
  if (kind === DEFAULT_KIND) return kindsTaking('random')[0];
  throw new InputError(
    'bad-setting',
    `Random coefficients are for the MNL, and not for the ${families[kind].shortLabel}.`,
  );
}
