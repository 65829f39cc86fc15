// The settings that give a model its shape. Families share them, and each says which it takes.
import { z } from 'zod';
import { specificationSchema } from '../specification/specification.ts';
import { namedRecord } from '../support/validation.ts';
import { nameSchema } from './family.ts';
import { shapeOf, shapeSchema, type TreeNode } from './tree.ts';

/** One tree for all segments, or one for each by its name. */
const treesSchema = z.union([shapeSchema, namedRecord(shapeSchema)]);
export type Trees = z.infer<typeof treesSchema>;

/** The aspects that each item has, by item name. */
export const aspectsSchema = namedRecord(z.array(nameSchema));
export type Aspects = z.infer<typeof aspectsSchema>;

export const structureSchema = z.object({
  rank: z.union([z.int().positive(), z.literal('full')]).default(2),
  tree: treesSchema.optional(),
  aspects: aspectsSchema.optional(),
  ...specificationSchema.shape,
});
export type Structure = z.infer<typeof structureSchema>;

/** A single tree where every segment's has the same shape. */
export function treesOf({ segments }: { segments: { name: string; tree: TreeNode[] }[] }): Trees {
  const shapes = segments.map(({ name, tree }) => [name, shapeOf(tree)] as const);
  const distinct = new Set(shapes.map(([, shape]) => JSON.stringify(shape)));
  return distinct.size === 1 ? shapes[0][1] : Object.fromEntries(shapes);
}
