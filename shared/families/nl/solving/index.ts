import { AMONG_EVERYONE, AMONG_STAYERS } from '../../../goals/disagreement/measure.ts';
import { PROMOTION } from '../../../goals/promotion/measure.ts';
import { flattenTree, type FlatTree } from '../../../models/tree.ts';
import type { Expertise } from '../../../optimization/expertise.ts';
import { BRANCH_LIMITS } from '../../../optimization/limits.ts';
import { regularRanges, roundingError } from '../../../optimization/ranges.ts';
import { GRID_LIMITS } from '../../../optimization/solvers/approx/grid.ts';
import { largestMagnitude } from '../../../support/numbers.ts';
import { nestedLogitDefinition, type NestedLogitModel } from '../model.ts';
import { treeEvaluator } from './evaluator.ts';
import { findGates } from './gates.ts';
import { heightOf, nestedLogitGrid } from './grid.ts';
import { NestedLogitRelaxation } from './relaxation.ts';
import { sameTree } from './same-tree.ts';

export function nestedLogitExpertise(model: NestedLogitModel): Expertise {
  const trees = (): FlatTree[] => model.segments.map(({ tree }) => flattenTree(tree, model.items));
  const roundingIn = (tree: FlatTree): number =>
    roundingError(tree.parents.length, 2 * heightOf(tree) * largestMagnitude(tree.utilities));
  return {
    ranges: () =>
      regularRanges(
        nestedLogitDefinition.predictors(model),
        largestMagnitude(trees().map(roundingIn)),
      ),
    evaluator: (instance) => treeEvaluator(trees(), instance),
    relaxations: [
      {
        measures: [...AMONG_EVERYONE, ...AMONG_STAYERS, PROMOTION],
        honours: BRANCH_LIMITS,
        make: ({ instance }, branch) =>
          new NestedLogitRelaxation(findGates(model, instance), instance, branch),
      },
    ],
    easyCases: [
      { measures: [PROMOTION], honours: [], make: (instance) => sameTree(model, instance) },
    ],
    grids: [
      {
        measures: [...AMONG_EVERYONE, PROMOTION],
        honours: GRID_LIMITS,
        make: (instance, epsilon) => nestedLogitGrid(model, instance, epsilon),
      },
    ],
  };
}
