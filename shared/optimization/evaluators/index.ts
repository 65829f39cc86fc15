import { utilityValue } from '../../models/family.ts';
import { callByKind, type ByKind } from '../../families/index.ts';
import { flattenTree, ROOT, type FlatTree } from '../../models/tree.ts';
import type { Instance } from '../instance.ts';
import { CdmEvaluator, hasModeratePulls } from '../../families/cdm/solving/evaluator.ts';
import { EbaEvaluator, hasModerateWeights } from '../../families/eba/solving/evaluator.ts';
import type { Evaluator } from './evaluator.ts';
import { PlainEvaluator } from './plain.ts';
import { hasModerateUtilities, TreeEvaluator } from '../../families/nl/solving/evaluator.ts';

/** Null where a model's parameters are too extreme for its fast evaluator. */
const fastEvaluators: ByKind<Evaluator | null, [Instance]> = {
  mnl: ({ segments }, instance) =>
    treeEvaluator(
      segments.map(({ utilities }) => oneLevelTree(utilities.map(utilityValue))),
      instance,
    ),
  nl: ({ items, segments }, instance) =>
    treeEvaluator(
      segments.map(({ tree }) => flattenTree(tree, items)),
      instance,
    ),
  cdm: (model, { base, candidates }) =>
    hasModeratePulls(model, candidates) ? new CdmEvaluator(model, base) : null,
  eba: (model, { base }) => (hasModerateWeights(model) ? new EbaEvaluator(model, base) : null),
};

/** Its moves may bring in or take out only the instance's candidates. */
export function evaluatorOf(instance: Instance): Evaluator {
  return callByKind(fastEvaluators, instance.model, instance) ?? new PlainEvaluator(instance);
}

function treeEvaluator(trees: FlatTree[], instance: Instance): Evaluator | null {
  return trees.every(hasModerateUtilities) ? new TreeEvaluator(trees, instance) : null;
}

function oneLevelTree(utilities: readonly number[]): FlatTree {
  return {
    parents: new Int32Array(utilities.length + 1).fill(ROOT).with(ROOT, -1),
    utilities: new Float64Array([0, ...utilities]),
    leaves: new Int32Array(utilities.length).map((_, item) => item + 1),
  };
}
