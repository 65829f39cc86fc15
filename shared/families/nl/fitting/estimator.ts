// One parameter a node, in the order of `flattenTree`; the root's is unused. Every level is a logit
// among the children that hold an offered item, so the likelihood is concave.
import type { NestedLogitModel } from '../model.ts';
import {
  flattenTree,
  nodesOf,
  ROOT,
  type FlatTree,
  type ShapeNode,
  type TreeNode,
} from '../../../models/tree.ts';
import { logSumExp } from '../../../support/numbers.ts';
import { copiesOf } from '#shared/specification/copies.ts';
import { largestSet, type Sets } from '#shared/specification/sets.ts';
import { withConstantsOf } from '#shared/estimation/constants.ts';
import { difference, type Contrast } from '#shared/estimation/contrast.ts';
import type { Estimator } from '#shared/estimation/estimator.ts';
import { VERY_UNLIKELY } from '#shared/estimation/form.ts';
import { SoftmaxLikelihood, type SoftmaxForm } from '#shared/estimation/softmax-likelihood.ts';
import { checkSegmentTrees, shapeFor } from '#shared/estimation/trees.ts';
import { treeLoss } from './tensor-loss.ts';

export const nestedLogitEstimator: Estimator<NestedLogitModel> = {
  takesRepeats: true,
  termEffect: 'levels',
  modelFields({ tree }, _, segments) {
    checkSegmentTrees(tree, segments);
    return {};
  },
  variants: ({ tree }) => (tree ? [{ label: 'Nested logit' }] : 'A nested logit needs a tree.'),
  likelihood(task) {
    const { items } = task;
    const shape = shapeFor(task);
    const tree = flattenTree(shape, items);
    const leafItems = new Map([...tree.leaves].map((node, item) => [node, item]));
    const shiftOf = (node: number, shifts: number[]): number =>
      shifts[leafItems.get(node) ?? -1] ?? 0;
    const form: SoftmaxForm<NestedLogitModel['segments'][number]> = {
      tensorLoss: treeLoss(tree),
      size: tree.parents.length,
      concave: true,
      linear: false,
      ...treeLikelihood(tree, task.sets),
      contrasts: (reference) => siblingContrasts(shape, tree, leafItems, reference),
      write(parameters, shifts) {
        let node = ROOT;
        const withUtility = (child: ShapeNode): TreeNode => {
          node++;
          const utility = parameters[node] + shiftOf(node, shifts);
          return 'item' in child
            ? { item: child.item, utility }
            : { nest: child.nest, utility, children: child.children.map(withUtility) };
        };
        return { tree: shape.map(withUtility) };
      },
      read(segment, shifts) {
        const { parents, leaves, utilities } = flattenTree(segment.tree, items);
        if (parents.join() !== tree.parents.join() || leaves.join() !== tree.leaves.join())
          return null;
        return [...utilities].map((utility, node) =>
          Number.isFinite(utility) ? utility - shiftOf(node, shifts) : VERY_UNLIKELY,
        );
      },
    };
    return new SoftmaxLikelihood(
      task,
      withConstantsOf(task, form, (item) => tree.leaves[item]),
    );
  },
};

function treeLikelihood(
  { parents, leaves }: FlatTree,
  sets: Sets,
): Pick<SoftmaxForm, 'evaluate' | 'addGradient' | 'involved'> {
  const { offsets, offered } = sets;
  const copies = copiesOf(sets);
  /** By place in the set last looked at. The copies of an item are siblings, and share its leaf. */
  const logWithinLeaf = new Float64Array(largestSet(sets));
  const byNode = (): Float64Array => new Float64Array(parents.length);
  const [logShares, largest, totals, flows] = [byNode(), byNode(), byNode(), byNode()];
  const isPresent = new Uint8Array(parents.length);
  /** The nodes that hold an item of the set last looked at. */
  const present = new Int32Array(parents.length);
  let count = 0;

  const findPresent = (set: number): void => {
    while (count > 0) isPresent[present[--count]] = 0;
    for (let slot = offsets[set]; slot < offsets[set + 1]; slot++) {
      for (
        let node = leaves[offered[slot]];
        node !== ROOT && !isPresent[node];
        node = parents[node]
      ) {
        isPresent[node] = 1;
        present[count++] = node;
      }
    }
  };

  /** Turns the present nodes' utilities into log-shares among their siblings. */
  const shareOut = (): void => {
    for (let index = 0; index < count; index++) {
      const node = present[index];
      largest[parents[node]] = Math.max(largest[parents[node]], logShares[node]);
    }
    for (let index = 0; index < count; index++) {
      const node = present[index];
      logShares[node] -= largest[parents[node]];
      totals[parents[node]] += Math.exp(logShares[node]);
    }
    for (let index = 0; index < count; index++)
      logShares[present[index]] -= Math.log(totals[parents[present[index]]]);
  };

  return {
    evaluate(parameters, set, values) {
      findPresent(set);
      for (let index = 0; index < count; index++) {
        const node = present[index];
        logShares[node] = parameters[node];
        largest[parents[node]] = -Infinity;
        totals[parents[node]] = 0;
      }
      for (let slot = offsets[set], place = 0; slot < offsets[set + 1];) {
        const end = place + copies[slot];
        const total = copies[slot] === 1 ? values[place] : logSumExp(values.subarray(place, end));
        logShares[leaves[offered[slot]]] += total;
        for (; place < end; slot++, place++) logWithinLeaf[place] = values[place] - total;
      }
      shareOut();
      for (let slot = offsets[set], place = 0; slot < offsets[set + 1]; slot++, place++) {
        values[place] = logWithinLeaf[place];
        for (let node = leaves[offered[slot]]; node !== ROOT; node = parents[node])
          values[place] += logShares[node];
      }
    },
    addGradient(_, set, slopes, gradient) {
      // A node's flow is the sum of the slopes beneath it. It gains that, less its share of its parent's.
      const slopeOf = (node: number): number =>
        flows[node] - Math.exp(logShares[node]) * flows[parents[node]];
      flows[ROOT] = 0;
      for (let index = 0; index < count; index++) flows[present[index]] = 0;
      for (let slot = offsets[set], place = 0; slot < offsets[set + 1]; slot++, place++)
        for (let node = leaves[offered[slot]]; node >= ROOT; node = parents[node])
          flows[node] += slopes[place];
      for (let index = 0; index < count; index++)
        gradient[present[index]] += slopeOf(present[index]);
      for (let slot = offsets[set], place = 0; slot < offsets[set + 1]; slot++, place++) {
        const leaf = leaves[offered[slot]];
        if (copies[slot] === 1) slopes[place] = slopeOf(leaf);
        else slopes[place] += Math.exp(logWithinLeaf[place]) * (slopeOf(leaf) - flows[leaf]);
      }
    },
    involved(set) {
      findPresent(set);
      return [...present.slice(0, count).sort()];
    },
  };
}

/** Each node against the sibling that holds the reference item, or else against the first. */
function siblingContrasts(
  shape: ShapeNode[],
  { parents, leaves }: FlatTree,
  leafItems: Map<number, number>,
  reference: number,
): Contrast[] {
  const nodes = nodesOf(shape);
  const names = ['', ...nodes.map((node) => ('item' in node ? node.item : node.nest))];
  const baselines = new Map<number, number>();
  for (let node = leaves[reference]; node !== ROOT; node = parents[node])
    baselines.set(parents[node], node);
  return nodes.map((_, index) => {
    const node = index + 1;
    const baseline = baselines.get(parents[node]) ?? node;
    baselines.set(parents[node], baseline);
    return {
      name: names[node],
      role: leafItems.has(node) ? 'item' : 'nest',
      against: names[baseline],
      isReference: node === baseline,
      items: [node, baseline].flatMap((end) => leafItems.get(end) ?? []),
      at: difference(node, baseline),
    };
  });
}
