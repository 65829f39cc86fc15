// A tree with a λ on each nest: as a model file holds it, and as arrays for the inner loops.
import { z } from 'zod';
import { nameSchema } from '../../models/family.ts';
import { leafFields, ROOT, treeOf, type ShapeNode } from '../../models/tree.ts';

export const LEAST_LAMBDA = 1e-6;
export const MOST_LAMBDA = 1e6;
const OUT_OF_RANGE = 'λ must lie between 0.000001 and 1,000,000';

export type LambdaNode = { item: string } | LambdaNest;
export interface LambdaNest {
  nest: string;
  lambda: number;
  children: LambdaNode[];
}

const nodeSchema: z.ZodType<LambdaNode> = z.lazy(() =>
  z.union([
    z.object(leafFields),
    z.object({
      nest: nameSchema,
      lambda: z.number().min(LEAST_LAMBDA, OUT_OF_RANGE).max(MOST_LAMBDA, OUT_OF_RANGE),
      children: z.array(nodeSchema),
    }),
  ]),
);
export const lambdaTreeSchema = treeOf(nodeSchema);

/** The root is nest 0, and every other nest comes after its parent. */
export interface Nesting {
  // By nest.
  names: string[];
  parents: Int32Array;
  childCounts: Int32Array;
  /** 1 at the root, and throughout for a shape. */
  lambdas: Float64Array;
  /** By item: the nest that it stands in. */
  homes: Int32Array;
}

export function nestingOf(
  tree: readonly (LambdaNode | ShapeNode)[],
  items: readonly string[],
): Nesting {
  const indexes = new Map(items.map((item, index) => [item, index]));
  const nests = [{ name: '', parent: -1, childCount: tree.length, lambda: 1 }];
  const homes = new Int32Array(items.length);
  const visit = (nodes: readonly (LambdaNode | ShapeNode)[], parent: number): void => {
    for (const node of nodes) {
      if ('item' in node) {
        homes[indexes.get(node.item) ?? -1] = parent;
        continue;
      }
      const lambda = 'lambda' in node ? node.lambda : 1;
      nests.push({ name: node.nest, parent, childCount: node.children.length, lambda });
      visit(node.children, nests.length - 1);
    }
  };
  visit(tree, ROOT);
  return {
    names: nests.map(({ name }) => name),
    parents: Int32Array.from(nests, ({ parent }) => parent),
    childCounts: Int32Array.from(nests, ({ childCount }) => childCount),
    lambdas: Float64Array.from(nests, ({ lambda }) => lambda),
    homes,
  };
}

/** The shape with a λ on each nest. Nests are numbered as in a `Nesting`. */
export function withLambdas(
  shape: readonly ShapeNode[],
  lambdaOf: (nest: number, parentLambda: number) => number,
): LambdaNode[] {
  let count = ROOT;
  const visit = (nodes: readonly ShapeNode[], parentLambda: number): LambdaNode[] =>
    nodes.map((node) => {
      if ('item' in node) return { item: node.item };
      const lambda = lambdaOf(++count, parentLambda);
      return { nest: node.nest, lambda, children: visit(node.children, lambda) };
    });
  return visit(shape, 1);
}
