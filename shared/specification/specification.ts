// What the analyst puts in the utility, beside the family's own parameters.
import { z } from 'zod';
import { fold } from '../data/cells.ts';

export const specificationSchema = z.object({
  /** Columns with one coefficient for all options, or one for each level but the first. */
  attributes: z.array(z.string()).default([]),
  /** Columns that hold numbers but mean levels. */
  categorical: z.array(z.string()).optional(),
  /** Columns with a coefficient for each option. A person's column leaves out the reference. */
  byItem: z.array(z.string()).optional(),
  /** False where options have no constants. An opt-out keeps its own. */
  constants: z.boolean().optional(),
  /** The attribute that willingness to pay is measured in. */
  price: z.string().optional(),
});
export type Specification = z.infer<typeof specificationSchema>;

/** The part of some settings that is about the utility. */
export function specificationOf(settings: Specification): Specification {
  return specificationSchema.parse(settings);
}

/** Every column that the utility reads, once: those with a coefficient for each option come last. */
export function columnsOf({ attributes, categorical = [], byItem = [] }: Specification): string[] {
  const shared = [...attributes, ...categorical].filter((name) => !isAmong(name, byItem));
  const all = [...shared, ...byItem];
  return all.filter((name, index) => !isAmong(name, all.slice(0, index)));
}

/** Columns are found whatever their letter case and spacing. */
export function isAmong(name: string, names: readonly string[] = []): boolean {
  return names.some((other) => fold(other) === fold(name));
}
