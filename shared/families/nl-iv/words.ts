// What a tree's λ say, in sentences.
import { capitalise, formatNumber, listNames, quote } from '../../support/text.ts';
import type { LambdaNest, LambdaNode } from './tree.ts';

/** A fit that ends at its parent's λ misses it by less than this share. */
const SAME_LAMBDA = 1e-3;

export interface PlacedNest extends LambdaNest {
  /** The nearest nest above it in which there is a choice to make. Absent at the top level. */
  parent?: LambdaNest;
}

/** In the tree's order, without those of a single member, whose λ does nothing. */
export function workingNests(tree: readonly LambdaNode[], parent?: LambdaNest): PlacedNest[] {
  return tree.flatMap((node) => {
    if ('item' in node) return [];
    if (node.children.length < 2) return workingNests(node.children, parent);
    return [{ ...node, parent }, ...workingNests(node.children, node)];
  });
}

export function isAboveParent({ lambda, parent }: PlacedNest): boolean {
  return lambda > (parent?.lambda ?? 1) * (1 + SAME_LAMBDA);
}

/** To follow "In the segment …, ". */
export function describeExcess({ nest, lambda, parent }: PlacedNest): string {
  const limit = parent
    ? `the ${formatNumber(parent.lambda, 3)} of its parent ${quote(parent.nest)}`
    : '1';
  return (
    `the nest ${quote(nest)} has a λ of ${formatNumber(lambda, 3)}, above ${limit}. Its members ` +
    'then compete less with each other than with the rest, and adding one can raise the ' +
    'probability of another, which people who maximise utility would not do.'
  );
}

/** Each λ, and then a sentence on each that is above its parent's. */
export function describeNests(tree: readonly LambdaNode[]): string[] {
  const nests = workingNests(tree);
  if (nests.length === 0) return [];
  const values = nests.map(({ nest, lambda }) => `${formatNumber(lambda, 2)} in ${quote(nest)}`);
  return [
    `λ is ${listNames(values)}.`,
    ...nests.filter(isAboveParent).map(describeExcess).map(capitalise),
  ];
}
