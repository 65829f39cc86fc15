// Appendix B.2: a set is summed up by the exp-utility that it adds directly under each nest on the
// way to a base item. A subtree with no base item matters only by being present: two cells.
import { PROMOTION } from '../../../goals/promotion/measure.ts';
import type { NestedLogitModel } from '../model.ts';
import { flattenTree, ROOT, type FlatTree } from '../../../models/tree.ts';
import type { Instance } from '../../../optimization/instance.ts';
import { baseCounts, entryNode } from './tree-entry.ts';
import {
  alternativesOf,
  dimensionOf,
  distinctDimensions,
  roundsOf,
  termsOf,
  type Dimension,
  type Grid,
} from '../../../optimization/solvers/approx/grid.ts';

export function nestedLogitGrid(
  { items, segments }: NestedLogitModel,
  instance: Instance,
  epsilon: number,
): Grid {
  const trees = segments.map(({ tree }) => flattenTree(tree, items));
  const height = trees.reduce((most, tree) => Math.max(most, heightOf(tree)), 1);
  const error = epsilon / (instance.measure.name === PROMOTION ? 4 : 2 * termsOf(instance));
  // The paper takes the lesser of this and 1 − (1 − error)^(1/h), which by concavity is this.
  const errorByLevel = Math.expm1(Math.log1p(error) / height);
  return {
    dimensions: distinctDimensions(trees.flatMap((tree) => treeDimensions(tree, instance))),
    delta: errorByLevel / roundsOf(instance),
  };
}

export function heightOf({ parents }: FlatTree): number {
  const depths = new Int32Array(parents.length);
  for (let node = ROOT + 1; node < parents.length; node++) depths[node] = depths[parents[node]] + 1;
  return depths.reduce((most, depth) => Math.max(most, depth));
}

function treeDimensions(tree: FlatTree, instance: Instance): Dimension[] {
  const baseBeneath = baseCounts(tree, instance.base);
  const totals = new Map<number, Dimension>();
  const presences = new Map<number, Dimension>();
  for (const item of alternativesOf(instance)) {
    const entry = entryNode(tree, baseBeneath, item);
    if (entry === null) continue;
    if (entry === tree.leaves[item]) {
      const nest = tree.parents[entry];
      const total = totals.get(nest) ?? dimensionOf('total', instance, () => -Infinity);
      total.steps[item] = tree.utilities[entry];
      totals.set(nest, total);
    } else {
      const presence = presences.get(entry) ?? dimensionOf('presence', instance, () => 0);
      presence.steps[item] = 1;
      presences.set(entry, presence);
    }
  }
  return [...totals.values(), ...presences.values()];
}
