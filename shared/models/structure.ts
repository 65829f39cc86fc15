// The settings that give a model its shape. Families share them, and each says which it takes.
import { z } from 'zod';
import { specificationSchema } from '../specification/specification.ts';
import { namedRecord } from '../support/validation.ts';
import { nameSchema } from './family.ts';
import { shapeOf, shapeSchema, type ShapeNode } from './tree.ts';

/** One tree for all segments, or one for each by its name. */
const treesSchema = z.union([shapeSchema, namedRecord(shapeSchema)]);
export type Trees = z.infer<typeof treesSchema>;

/** The aspects that each item has, by item name. */
export const aspectsSchema = namedRecord(z.array(nameSchema));
export type Aspects = z.infer<typeof aspectsSchema>;

export const MOST_CLASSES = 12;
/** With these, the simulation moves an estimate by a fraction of its error: see docs/mixed-logit.md. */
export const DEFAULT_DRAWS = 2000;
export const drawsSchema = z.int().min(1).max(16_000);

export const structureSchema = z.object({
  rank: z.union([z.int().positive(), z.literal('full')]).default(2),
  tree: treesSchema.optional(),
  /** One λ for all of a tree's nests. */
  sharedLambda: z.boolean().optional(),
  aspects: aspectsSchema.optional(),
  /** Latent classes within each segment. */
  classes: z.int().min(1).max(MOST_CLASSES).optional(),
  /** Columns or terms whose coefficients are normal over people, and those that are log-normal. */
  random: z.array(z.string()).optional(),
  logNormal: z.array(z.string()).optional(),
  /** Of those coefficients, for each person. */
  draws: drawsSchema.optional(),
  ...specificationSchema.shape,
});
export type Structure = z.infer<typeof structureSchema>;

export function randomColumnsOf({
  random = [],
  logNormal = [],
}: Pick<Structure, 'random' | 'logNormal'>): string[] {
  return [...new Set([...random, ...logNormal])];
}

/** A single tree where every segment's has the same shape. */
export function treesOf({ segments }: { segments: { name: string; tree: ShapeNode[] }[] }): Trees {
  const shapes = segments.map(({ name, tree }) => [name, shapeOf(tree)] as const);
  const distinct = new Set(shapes.map(([, shape]) => JSON.stringify(shape)));
  return distinct.size === 1 ? shapes[0][1] : Object.fromEntries(shapes);
}
