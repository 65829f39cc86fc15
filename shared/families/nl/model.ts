// The tree model of Tomlinson and Benson, §2: a softmax at each level over the children that hold an
// offered item. A nest has a fixed utility, not an inclusive value. A set costs O(nodes).
import { z } from 'zod';
import { logAddExp } from '../../support/numbers.ts';
import {
  modelFields,
  segmentsOf,
  type ModelDefinition,
  type Predictor,
} from '../../models/family.ts';
import {
  flattenTree,
  ROOT,
  treeProblems,
  treeSchema,
  type FlatTree,
  type TreeNode,
} from '../../models/tree.ts';
import { treeWithProducts } from '../../population/product-leaves.ts';

const nestedLogitSchema = z.object({
  ...modelFields,
  kind: z.literal('nl'),
  segments: segmentsOf({ tree: treeSchema }),
});
export type NestedLogitModel = z.infer<typeof nestedLogitSchema>;

export const nestedLogitDefinition: ModelDefinition<NestedLogitModel> = {
  label: 'Nested logit',
  term: 'nested logit',
  shortLabel: 'nested logit',
  schema: nestedLogitSchema,
  check({ items, segments }, refuse) {
    segments.forEach(({ tree }, index) => {
      const [problem] = treeProblems(tree, items);
      if (problem) refuse(`segments[${index}].tree`, problem);
    });
  },
  predictors: ({ items, segments }) =>
    segments.map(({ tree }) => treePredictor(flattenTree(tree, items))),
  mapUtilities(segment, change, items) {
    const visit = (node: TreeNode): TreeNode =>
      'nest' in node
        ? { ...node, children: node.children.map(visit) }
        : { ...node, utility: change(node.utility, items.indexOf(node.item)) };
    return { ...segment, tree: segment.tree.map(visit) };
  },
  withProducts: (segment, options, products) => ({
    ...segment,
    tree: treeWithProducts(segment.tree, options, products),
  }),
};

function treePredictor({ parents, utilities, leaves }: FlatTree): Predictor {
  const logTotals = new Float64Array(parents.length);
  return (set) => {
    logTotals.fill(-Infinity);
    for (const item of set) {
      for (
        let node = leaves[item];
        node !== ROOT && utilities[node] > -Infinity;
        node = parents[node]
      ) {
        const parent = parents[node];
        const wasPresent = logTotals[parent] > -Infinity;
        logTotals[parent] = logAddExp(logTotals[parent], utilities[node]);
        if (wasPresent) break;
      }
    }
    const result = new Float64Array(set.length);
    for (let place = 0; place < set.length; place++) {
      for (
        let node = leaves[set[place]];
        node !== ROOT && result[place] > -Infinity;
        node = parents[node]
      ) {
        result[place] +=
          utilities[node] === -Infinity ? -Infinity : utilities[node] - logTotals[parents[node]];
      }
    }
    return result;
  };
}
