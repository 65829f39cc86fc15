// One tree for all segments, or one for each.
import { InputError } from '#shared/support/errors.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { treesOf, type Trees } from '#shared/models/structure.ts';
import { nodesOf, treeProblems, type ShapeNode, type TreeNode } from '#shared/models/tree.ts';
import { listQuoted, quote } from '#shared/support/text.ts';
import { lookUp } from '#shared/support/validation.ts';
import { matchNames, NEW, newNames } from '../editing/names.ts';
import { segmentNames } from '../editing/segments.ts';

export type TreeModel = Extract<ChoiceModel, { segments: { tree: unknown }[] }>;

export function hasTrees(model: ChoiceModel): model is TreeModel {
  return 'tree' in model.segments[0];
}

/** With the model's parameters on its nodes. */
export function ownTree({ segments }: TreeModel, segment: string): ShapeNode[] | undefined {
  return segments.find(({ name }) => name === segment)?.tree;
}

export function shownTrees(model: TreeModel, state: { separateTrees?: boolean }): Trees {
  return state.separateTrees ? oneEach(treesOf(model), segmentNames(model)) : treesOf(model);
}

export function draftTreeProblem(
  model: TreeModel,
  state: { separateTrees?: boolean },
): string | undefined {
  return treesProblem(shownTrees(model, state), model.items);
}

/** Follows renamed items, drops those that are gone with any nest left empty, and adds the new. */
export function treeWithItems<Node extends { item: string } | { children: Node[] }>(
  tree: readonly Node[],
  oldItems: string[],
  items: string[],
  sources: number[],
  newLeaf: (item: string) => Node,
): Node[] {
  const names = newNames(oldItems, items, sources);
  const prune = (node: Node): Node[] => {
    if ('item' in node) {
      const item = names.get(node.item);
      return item === undefined ? [] : [{ ...node, item }];
    }
    const children = node.children.flatMap(prune);
    return children.length > 0 ? [{ ...node, children }] : [];
  };
  return [...tree.flatMap(prune), ...items.filter((_, at) => sources[at] === NEW).map(newLeaf)];
}

export function flatTree(items: readonly string[]): ShapeNode[] {
  return items.map((item) => ({ item }));
}

/** A segment that has no tree of its own borrows the first. */
export function treeFor(trees: Trees, segment: string): ShapeNode[] {
  return Array.isArray(trees) ? trees : (lookUp(trees, segment) ?? Object.values(trees)[0]);
}

export function oneEach(trees: Trees, segments: readonly string[]): Record<string, ShapeNode[]> {
  return Object.fromEntries(segments.map((segment) => [segment, treeFor(trees, segment)]));
}

function allNodes(trees: Trees): ShapeNode[] {
  return nodesOf(Array.isArray(trees) ? trees : Object.values(trees).flat());
}

export function hasNests(trees: Trees): boolean {
  return allNodes(trees).some((node) => 'nest' in node);
}

export function mentionsAny(trees: Trees, items: readonly string[]): boolean {
  const known = new Set(items);
  return allNodes(trees).some((node) => 'item' in node && known.has(node.item));
}

export function withTree(trees: Trees, segment: string, tree: ShapeNode[]): Trees {
  return Array.isArray(trees) ? tree : { ...trees, [segment]: tree };
}

/** A file's trees for these segments. Trees that all agree serve whatever they are called. */
export function importedTrees(
  trees: Trees,
  { items, segments }: { items: readonly string[]; segments: readonly string[] },
  source: string,
): Trees {
  if (!mentionsAny(trees, items)) {
    throw new InputError(
      'bad-tree',
      `${source} holds none of the options, which are ${listQuoted(items)}.`,
    );
  }
  if (Array.isArray(trees)) return trees;
  const missing = segments.filter((segment) => !Object.hasOwn(trees, segment));
  if (missing.length === 0) return oneEach(trees, segments);
  const shapes = Object.values(trees);
  if (new Set(shapes.map((shape) => JSON.stringify(shape))).size === 1) return shapes[0];
  throw new InputError(
    'bad-tree',
    `${source} has no tree for ${listQuoted(missing)}. It has trees for ${listQuoted(Object.keys(trees))}.`,
  );
}

/** The first thing that keeps the trees from being used, as a sentence. */
export function treesProblem(trees: Trees, items: readonly string[]): string | undefined {
  const named = Array.isArray(trees)
    ? [{ title: 'the tree', tree: trees }]
    : Object.entries(trees).map(([name, tree]) => ({ title: `the tree of ${quote(name)}`, tree }));
  for (const { title, tree } of named) {
    const [problem] = treeProblems(tree, items);
    if (problem) return `Mend ${title} first: ${problem}.`;
  }
}

/** A new shape with the utilities that its nodes had in the old tree, and 0 for new nodes. */
export function withUtilities(shape: readonly ShapeNode[], old: readonly TreeNode[]): TreeNode[] {
  const nodes = nodesOf(old);
  const items = new Map(nodes.flatMap((node) => ('item' in node ? [[node.item, node]] : [])));
  const nests = nodes.filter((node) => 'nest' in node);
  const sources = matchNames(
    nests.map(({ nest }) => nest),
    nodesOf(shape).flatMap((node) => ('nest' in node ? [node.nest] : [])),
  );
  let next = 0;
  const fill = (node: ShapeNode): TreeNode => {
    const source: TreeNode | undefined =
      'item' in node ? items.get(node.item) : nests[sources[next++]];
    const utility = source ? source.utility : 0;
    return 'item' in node
      ? { item: node.item, utility }
      : { nest: node.nest, utility, children: node.children.map(fill) };
  };
  return shape.map(fill);
}
