// The tree that a segment is fitted on, for the families that take one.
import type { Trees } from '../models/structure.ts';
import { treeProblems, type ShapeNode } from '../models/tree.ts';
import { InputError } from '../support/errors.ts';
import { listNames, listQuoted, quote } from '../support/text.ts';
import { lookUp } from '../support/validation.ts';
import type { SegmentTask } from './estimator.ts';

export function checkSegmentTrees(trees: Trees | undefined, segments: readonly string[]): void {
  const named = trees && !Array.isArray(trees) ? Object.keys(trees) : [];
  const missing = segments.filter((segment) => !named.includes(segment));
  if (named.length === 0 || missing.length === 0) return;
  throw new InputError(
    'bad-tree',
    `There is no tree for the segment ${listQuoted(missing)}. ` +
      `There are trees for ${listQuoted(named)}.`,
  );
}

export function shapeFor({ settings: { tree }, segment, items }: SegmentTask): ShapeNode[] {
  const shape = tree && !Array.isArray(tree) ? lookUp(tree, segment) : tree;
  if (!shape)
    throw new InputError(
      'bad-tree',
      'A nested logit needs a tree that groups the options into nests.',
    );
  const problems = treeProblems(shape, items);
  if (problems.length === 0) return shape;
  throw new InputError(
    'bad-tree',
    `The tree${shape === tree ? '' : ` for ${quote(segment)}`} does not suit the data: ` +
      `${listNames(problems, 4)}. The options are ${listQuoted(items, 12)}.`,
  );
}
