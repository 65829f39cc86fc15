import type { NestedLogitModel } from '#shared/families/nl/model.ts';
import type { Trees } from '#shared/models/structure.ts';
import { nodesOf, type TreeNode } from '#shared/models/tree.ts';
import {
  NEVER_HINT,
  parseUtility,
  type ParameterTable,
} from '#renderer/models/editing/parameter-table.ts';
import { mapSegments, withSegment } from '#renderer/models/editing/segments.ts';
import { treeFor, treeWithItems, withUtilities } from '#renderer/models/tree/trees.ts';

export function nodeTable(model: NestedLogitModel): ParameterTable {
  const nodes = model.segments.map(({ tree }) => {
    const labelled = new Map<string, TreeNode>();
    for (const node of nodesOf(tree)) {
      let label = 'item' in node ? node.item : `${node.nest} (nest)`;
      while (labelled.has(label)) label += '′';
      labelled.set(label, node);
    }
    return labelled;
  });
  const rows = [...new Set(nodes.flatMap((labelled) => [...labelled.keys()]))];
  return {
    title: 'Utilities',
    hint: `An option or nest competes only with its siblings in the tree. ${NEVER_HINT}`,
    heading: 'Option or nest',
    rows,
    get: (row, segment) => nodes[segment].get(rows[row])?.utility,
    set(row, segment, text) {
      const [target, utility] = [nodes[segment].get(rows[row]), parseUtility(text)];
      const visit = (node: TreeNode): TreeNode => {
        if (node === target) return { ...node, utility };
        return 'nest' in node ? { ...node, children: node.children.map(visit) } : node;
      };
      return withSegment(model, segment, { tree: model.segments[segment].tree.map(visit) });
    },
  };
}

export function withItems(
  model: NestedLogitModel,
  items: string[],
  sources: number[],
): NestedLogitModel {
  return mapSegments(model, (segment) => ({
    ...segment,
    tree: treeWithItems<TreeNode>(segment.tree, model.items, items, sources, (item) => ({
      item,
      utility: 0,
    })),
  }));
}

export function withTrees(model: NestedLogitModel, trees: Trees): NestedLogitModel {
  return mapSegments(model, (segment) => ({
    ...segment,
    tree: withUtilities(treeFor(trees, segment.name), segment.tree),
  }));
}
