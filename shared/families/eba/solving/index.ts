import { AMONG_EVERYONE, AMONG_STAYERS } from '../../../goals/disagreement/measure.ts';
import { PROMOTION } from '../../../goals/promotion/measure.ts';
import type { Expertise } from '../../../optimization/expertise.ts';
import { BRANCH_LIMITS } from '../../../optimization/limits.ts';
import { regularRanges } from '../../../optimization/ranges.ts';
import { ebaDefinition, type EbaModel } from '../model.ts';
import { disjointAspects } from './disjoint-aspects.ts';
import { EbaEvaluator, hasModerateWeights } from './evaluator.ts';
import { EbaRelaxation, roundingOf } from './relaxation.ts';

export function ebaExpertise(model: EbaModel): Expertise {
  return {
    ranges: () => regularRanges(ebaDefinition.predictors(model), roundingOf(model)),
    evaluator: ({ base }) => (hasModerateWeights(model) ? new EbaEvaluator(model, base) : null),
    relaxations: [
      {
        measures: [...AMONG_EVERYONE, ...AMONG_STAYERS, PROMOTION],
        honours: BRANCH_LIMITS,
        make: (search, branch) => new EbaRelaxation(model, search, branch),
      },
    ],
    easyCases: [
      { measures: [PROMOTION], honours: [], make: (instance) => disjointAspects(model, instance) },
    ],
  };
}
