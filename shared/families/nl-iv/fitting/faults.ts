// What is wrong with a fit's λ. The messages follow "In the segment …, ".
import type { Estimate } from '#shared/models/fit-summary.ts';
import type { Warning } from '#shared/support/errors.ts';
import { listQuoted } from '#shared/support/text.ts';
import type { LambdaNode } from '../tree.ts';
import { describeExcess, isAboveParent, workingNests } from '../words.ts';

const SHARED_NAME = 'lambda';

export function lambdaName(nest: string, isShared: boolean): string {
  return isShared ? SHARED_NAME : `${SHARED_NAME}:${nest}`;
}

export function lambdaFaults(
  tree: readonly LambdaNode[],
  estimates: readonly Estimate[],
  isShared: boolean,
): Warning[] {
  const open = estimates
    .filter(({ role, status }) => role === 'lambda' && status === 'not-identified')
    .map(({ name }) => name);
  const nests = workingNests(tree);
  const isKnown = (nest?: { nest: string }): boolean =>
    !nest || !open.includes(lambdaName(nest.nest, isShared));
  const inner = isShared ? nests.filter(({ parent }) => parent).map(({ nest }) => nest) : [];
  const faults = [
    open.length > 0 && {
      code: 'not-identified',
      message:
        `the data cannot identify ${listQuoted(open)}: other values fit equally well. A λ needs ` +
        "sets that offer two of its nest's members and something else, and those sets or their " +
        'attributes must vary.',
    },
    inner.length > 0 && {
      code: 'idle-nest',
      message:
        `with one λ for all, a nest inside another makes no difference: ${listQuoted(inner)}. ` +
        'Give each nest its own λ to tell them apart.',
    },
    ...nests
      .filter((nest) => isAboveParent(nest) && isKnown(nest) && isKnown(nest.parent))
      .map((nest) => ({
        code: 'lambda-above-parent',
        message: `${describeExcess(nest)} Proofs allow for this, but another tree may suit the data better.`,
      })),
  ];
  return faults.filter((fault) => fault !== false);
}
