// Where in a nested logit's tree an added item competes with the base set.
import { ROOT, type FlatTree } from '../../../models/tree.ts';

/** By node, how many of the base items beneath it can be chosen. */
export function baseCounts(
  { parents, utilities, leaves }: FlatTree,
  base: readonly number[],
): Int32Array {
  const counts = new Int32Array(parents.length);
  for (const item of base) {
    const path: number[] = [];
    for (let node = leaves[item]; node !== ROOT; node = parents[node]) path.push(node);
    if (path.some((node) => utilities[node] === -Infinity)) continue;
    for (const node of [...path, ROOT]) counts[node]++;
  }
  return counts;
}

/**
 * The highest node that adding the item makes present: its own leaf, or a nest that holds no base
 * item. The base set feels the item only through that node. Null if the item is never chosen.
 */
export function entryNode(
  { parents, utilities, leaves }: FlatTree,
  baseBeneath: Int32Array,
  item: number,
): number | null {
  for (let node = leaves[item]; utilities[node] > -Infinity; node = parents[node]) {
    if (parents[node] === ROOT || baseBeneath[parents[node]] > 0) return node;
  }
  return null;
}
