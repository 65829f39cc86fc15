// What a model file holds about who is predicted, and about products that were in no data.
import { z } from 'zod';
import { namedRecord } from '../support/validation.ts';

const name = z.string().min(1, 'a name cannot be empty');
const index = z.int().nonnegative();

export const populations = ['cases', 'means'] as const;
export type Population = (typeof populations)[number];

/** What it means that a case was not offered an option. */
export const absences = ['unavailable', 'typical'] as const;
export type Absence = (typeof absences)[number];

/** Distinct cases. An *entry* is one option in one case, and an option may have several. */
const casesSchema = z.object({
  /** The distinct sets, as indexes into `items`. */
  sets: z.array(z.array(index)),
  /** By case: an index into `sets`. */
  faced: z.array(index).min(1, 'there must be at least one case'),
  weights: z.array(z.number().positive()),
  /** A value for each entry, or of a person's column for each case. A level is its index, or −1. */
  columns: z.array(z.object({ name, values: z.array(z.number()) })),
  /** Of a sample: how many draws made it, and from how many distinct cases. */
  sample: z.object({ draws: z.int().positive(), of: z.int().positive() }).optional(),
});
export type Cases = z.infer<typeof casesSchema>;

/** A value becomes `times` × itself + `plus`. A level is set by its index. */
const shiftSchema = z.object({
  column: name,
  /** Absent for every option that has the column. */
  item: name.optional(),
  times: z.number(),
  plus: z.number(),
});
export type Shift = z.infer<typeof shiftSchema>;

export const productSchema = z.object({
  name,
  /** By attribute: a number, or a level's name. */
  values: namedRecord(z.union([z.number(), z.string()])),
  /** The option whose constant, own coefficients and nest it takes. */
  like: name.optional(),
  /** What it sells for, where that is not its value of the model's price attribute. */
  price: z.number().optional(),
  /** What it costs to supply one. */
  cost: z.number().optional(),
  /** At most one product of a group is offered. */
  group: name.optional(),
  /** Someone else sells it, so it earns nothing. */
  isCompetitor: z.boolean().optional(),
});
export type Product = z.infer<typeof productSchema>;

export const modelPopulationFields = {
  /** Private data. Segments point into this list, since latent classes share their cases. */
  cases: z.array(casesSchema).min(1, 'leave it out if there are none').optional(),
  population: z.enum(populations).optional(),
  absent: z.enum(absences).optional(),
  /** They are the last of `items`, in this order. */
  products: z.array(productSchema).optional(),
};

export const segmentPopulationFields = {
  /** An index into the model's `cases`. */
  cases: index.optional(),
  /** Changes to those cases' values, in order. The segment's means already include them. */
  shifts: z.array(shiftSchema).optional(),
};
