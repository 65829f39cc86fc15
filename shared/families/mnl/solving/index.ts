import { AMONG_EVERYONE, AMONG_STAYERS } from '../../../goals/disagreement/measure.ts';
import { PROMOTION } from '../../../goals/promotion/measure.ts';
import { utilityValue } from '../../../models/family.ts';
import { ROOT, type FlatTree } from '../../../models/tree.ts';
import type { Expertise } from '../../../optimization/expertise.ts';
import { BRANCH_LIMITS as honours } from '../../../optimization/limits.ts';
import { regularRanges, roundingError } from '../../../optimization/ranges.ts';
import { GRID_LIMITS } from '../../../optimization/solvers/approx/grid.ts';
import { largestMagnitude } from '../../../support/numbers.ts';
import { treeEvaluator } from '../../nl/solving/evaluator.ts';
import { mnlDefinition, type MnlModel } from '../model.ts';
import { equalStubbornness } from './equal-stubbornness.ts';
import { mnlGrid } from './grid.ts';
import { formulate } from './integer-program.ts';
import { marketExpertise } from './market/index.ts';
import { unmixed } from './market/market.ts';
import { MnlRelaxation } from './relaxation.ts';
import { unmoved } from './unmoved.ts';

export function mnlExpertise(model: MnlModel): Expertise {
  const { items, segments } = model;
  let trees: FlatTree[] | undefined;
  const market = marketExpertise(unmixed(model));
  return {
    ranges: () =>
      regularRanges(
        mnlDefinition.predictors(model),
        roundingError(
          items.length,
          2 * largestMagnitude(segments.flatMap((own) => own.utilities.map(utilityValue))),
        ),
      ),
    evaluator: (instance) => treeEvaluator((trees ??= segments.map(oneLevelTree)), instance),
    findsGoodSets: segments.length === 2,
    neighbours: market.neighbours,
    relaxations: [
      {
        measures: AMONG_EVERYONE,
        honours,
        make: (search, branch) => new MnlRelaxation(model, search, branch),
      },
      { measures: [PROMOTION], honours, make: unmoved('change a favourite') },
      { measures: AMONG_STAYERS, honours, make: unmoved('change how those who stay choose') },
      ...market.relaxations,
    ],
    easyCases: [
      {
        measures: AMONG_EVERYONE,
        honours: [],
        make: (instance) => equalStubbornness(model, instance),
      },
    ],
    grids: [
      {
        measures: [...AMONG_EVERYONE, PROMOTION],
        honours: GRID_LIMITS,
        make: (instance, epsilon) => mnlGrid(model, instance, epsilon),
      },
    ],
    programs: [
      { measures: AMONG_EVERYONE, honours, make: (instance) => formulate(model, instance) },
    ],
  };
}

function oneLevelTree({ utilities }: MnlModel['segments'][number]): FlatTree {
  const tree = {
    parents: new Int32Array(utilities.length + 1).fill(ROOT).fill(-1, ROOT, ROOT + 1),
    utilities: new Float64Array(utilities.length + 1),
    leaves: new Int32Array(utilities.length),
  };
  for (let item = 0; item < utilities.length; item++) {
    tree.leaves[item] = item + 1;
    tree.utilities[item + 1] = utilityValue(utilities[item]);
  }
  return tree;
}
