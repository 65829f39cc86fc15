import type { ValuedProduct } from '../models/family.ts';
import { InputError } from '../support/errors.ts';
import { groupedBy } from '../support/groups.ts';
import { quote } from '../support/text.ts';

type Node = { item: string } | { children: readonly Node[] };

/** A tree with only `options`, and each product beside the option that it is like. */
export function treeWithProducts<Own extends Node>(
  tree: readonly Own[],
  options: readonly string[],
  products: readonly ValuedProduct[],
): Own[] {
  const stranger = products.find(({ like }) => like === undefined);
  if (stranger) {
    throw new InputError(
      'cannot-value-products',
      `A nested logit needs to know which nest the product ${quote(stranger.name)} is in. Say which option it is like.`,
    );
  }
  const isKept = new Set(options);
  const beside = groupedBy(products, ({ like }) => like);
  const visit = <Each extends Node>(nodes: readonly Each[]): Each[] =>
    nodes.flatMap((node): Each[] => {
      if ('children' in node) return [{ ...node, children: visit(node.children) }];
      if (!isKept.has(node.item)) return [];
      const added = beside.get(node.item) ?? [];
      return [node, ...added.map(({ name, utility }) => ({ ...node, item: name, utility }))];
    });
  return visit(tree);
}
