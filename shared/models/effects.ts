// What a segment's coefficients come to in money, in shares and in importance.
import { z } from 'zod';

const intervalSchema = z.tuple([z.number(), z.number()]);

/** Errors are by the delta method, and null where the model is too large for them. */
const figureSchema = z.object({
  name: z.string(),
  value: z.number(),
  standardError: z.number().nullable(),
  interval: intervalSchema.nullable(),
  robustStandardError: z.number().nullable(),
  robustInterval: intervalSchema.nullable(),
});
export type Figure = z.infer<typeof figureSchema>;

const partWorthsSchema = z.object({
  /** Null for the options' own constants, as where the brand names the option. */
  column: z.string().nullable(),
  /** The spread of its part-worths, as a share of all attributes' spreads. */
  importance: z.number(),
  /** Each level's utility less their mean. A number has its least and its most as levels. */
  levels: z.array(figureSchema),
});
export type PartWorths = z.infer<typeof partWorthsSchema>;

const elasticitiesSchema = z.object({
  column: z.string(),
  /**
   * `values[j][i]`: the percentage by which option i's share changes when this column rises by 1%
   * for option j in every case. Null where either option was never offered.
   */
  values: z.array(z.array(z.number().nullable())),
});
export type Elasticities = z.infer<typeof elasticitiesSchema>;

export const effectsSchema = z.object({
  /** With a price: −coefficient / the price's coefficient, for every other term. */
  willingnessToPay: z.array(figureSchema).optional(),
  /** For a conjoint study: a utility with levels, or without constants. */
  partWorths: z.array(partWorthsSchema).optional(),
  /** For each numeric column of labelled options. */
  elasticities: z.array(elasticitiesSchema).optional(),
});
export type Effects = z.infer<typeof effectsSchema>;
