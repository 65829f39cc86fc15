import { AMONG_EVERYONE, AMONG_STAYERS } from '../../../goals/disagreement/measure.ts';
import { PROMOTION } from '../../../goals/promotion/measure.ts';
import { EARNINGS } from '../../../goals/revenue/measure.ts';
import type { Expertise } from '../../../optimization/expertise.ts';
import { BRANCH_LIMITS as honours } from '../../../optimization/limits.ts';
import { GRID_LIMITS } from '../../../optimization/solvers/approx/grid.ts';
import type { CdmModel } from '../model.ts';
import { disagreementDescent, earningsDescent } from './descent/index.ts';
import { weightsFit } from './descent/weights.ts';
import { EarningsNeighbours } from './earnings-neighbours.ts';
import { equalEffects } from './equal-effects.ts';
import { CdmEvaluator, hasModeratePulls } from './evaluator.ts';
import { exponentsOf } from './exponents.ts';
import { cdmGrid } from './grid.ts';
import { CdmPromotion } from './promotion.ts';
import { cdmRanges } from './ranges.ts';
import { CdmRelaxation } from './relaxation.ts';

export function cdmExpertise(model: CdmModel): Expertise {
  return {
    ranges: () => cdmRanges(model),
    evaluator: ({ base, candidates }) =>
      hasModeratePulls(model, candidates) ? new CdmEvaluator(model, base) : null,
    neighbours: [
      {
        measures: EARNINGS,
        honours,
        make: (instance) =>
          weightsFit(exponentsOf(model, instance), instance)
            ? new EarningsNeighbours(model, instance)
            : null,
      },
    ],
    relaxations: [
      {
        measures: AMONG_STAYERS,
        honours,
        make: (search, branch) =>
          disagreementDescent(exponentsOf(model, search.instance), search, branch),
      },
      {
        measures: EARNINGS,
        honours,
        make: (search, branch) =>
          earningsDescent(exponentsOf(model, search.instance), search, branch),
      },
      {
        measures: AMONG_EVERYONE,
        honours,
        make(search, branch) {
          const exponents = exponentsOf(model, search.instance);
          return (
            disagreementDescent(exponents, search, branch) ??
            new CdmRelaxation(exponents, search, branch)
          );
        },
      },
      {
        measures: [PROMOTION],
        honours,
        make: (search, branch) =>
          new CdmPromotion(exponentsOf(model, search.instance), search, branch),
      },
    ],
    easyCases: [
      { measures: [PROMOTION], honours: [], make: (instance) => equalEffects(model, instance) },
    ],
    grids: [
      {
        measures: [...AMONG_EVERYONE, PROMOTION],
        honours: GRID_LIMITS,
        make: (instance, epsilon) => cdmGrid(model, instance, epsilon),
      },
    ],
  };
}
