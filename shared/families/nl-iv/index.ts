import { treesOf } from '../../models/structure.ts';
import type { Family } from '../family.ts';
import { meanPredictors } from './means.ts';
import { inclusiveDefinition, type InclusiveModel } from './model.ts';
import { inclusiveRanges } from './solving/ranges.ts';
import { describeNests } from './words.ts';

export const inclusiveNestedLogit: Family<InclusiveModel> = {
  ...inclusiveDefinition,
  solving: (model) => ({ ranges: inclusiveRanges(model) }),
  mixedPredictors: meanPredictors,
  takes: ['tree', 'sharedLambda', 'attributes'],
  structureOf: (model) => ({ tree: treesOf(model), sharedLambda: model.sharedLambda }),
  loadEstimator: async () => (await import('./fitting/estimator.ts')).inclusiveEstimator,
  estimatesNote:
    "An option's estimate is its utility less the reference's. A λ (lambda) is tested against 1, at\n" +
    "which a nest makes no difference. The lower it is, the more the nest's members replace each other.",
  remarks: ({ tree }) => describeNests(tree),
  fromMnl: (model) => ({
    ...model,
    kind: 'nl-iv',
    segments: model.segments.map((segment) => ({
      ...segment,
      tree: model.items.map((item) => ({ item })),
    })),
  }),
};
