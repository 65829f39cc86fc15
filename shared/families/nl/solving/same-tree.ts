// §4.4, Promotion under a nested logit whose segments share a tree. An added item competes at its
// lowest ancestor that holds a base item, and scales down every base item beneath that node alike.
// That helps the target if it is not one of them, and cannot help if it is.
import { SegmentsWon } from '../../../goals/promotion/measure.ts';
import type { NestedLogitModel } from '../model.ts';
import { flattenTree, ROOT, type FlatTree } from '../../../models/tree.ts';
import type { Instance } from '../../../optimization/instance.ts';
import { baseCounts, entryNode } from './tree-entry.ts';
import type { EasyAnswer } from '../../../optimization/solvers/easy-cases/easy-case.ts';

type Effect = 'helps' | 'harms' | 'none';

export function sameTree(
  { items, segments }: NestedLogitModel,
  instance: Instance,
): EasyAnswer | null {
  const trees = segments.map(({ tree }) => flattenTree(tree, items));
  if (!trees.every((tree) => haveSameShape(trees[0], tree))) return null;

  const effectsBySegment = trees.map((tree) => effectsIn(tree, instance));
  const added: number[] = [];
  for (const [place, item] of instance.candidates.entries()) {
    const effects = effectsBySegment.map((segment) => segment[place]);
    if (!effects.includes('helps')) continue;
    // A base item that only some segments ever choose makes their trees differ in effect.
    if (effects.includes('harms')) return null;
    added.push(item);
  }
  return {
    name: 'same-tree',
    explanation:
      'Every segment has the same tree, so it is best to add each option that competes in a nest with a rival of the target and without the target.',
    added,
  };
}

/** Whether the nodes pair off, whatever the nests are called and however they are ordered. */
function haveSameShape(first: FlatTree, second: FlatTree): boolean {
  if (first.parents.length !== second.parents.length) return false;
  const partners = new Int32Array(first.parents.length).fill(-1);
  partners[ROOT] = ROOT;
  return first.leaves.every((leaf, item) => {
    let [node, partner] = [leaf, second.leaves[item]];
    while (partners[node] < 0 && partner !== ROOT) {
      partners[node] = partner;
      [node, partner] = [first.parents[node], second.parents[partner]];
    }
    return partners[node] === partner;
  });
}

function effectsIn(tree: FlatTree, instance: Instance): Effect[] {
  const { base, candidates } = instance;
  const { targetPlace } = SegmentsWon.of(instance);
  const baseBeneath = baseCounts(tree, base);
  const targetBeneath = baseCounts(tree, [base[targetPlace]]);
  return candidates.map((item) => {
    const entry = entryNode(tree, baseBeneath, item);
    if (entry === null || targetBeneath[ROOT] === 0) return 'none';
    const nest = tree.parents[entry];
    if (targetBeneath[nest] === 0) return 'helps';
    return baseBeneath[nest] === baseBeneath[ROOT] ? 'none' : 'harms';
  });
}
