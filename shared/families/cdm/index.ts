import type { Family } from '../family.ts';
import { cdmDefinition, type CdmModel } from './model.ts';
import { cdmExpertise } from './solving/index.ts';

export const cdm: Family<CdmModel> = {
  ...cdmDefinition,
  solving: cdmExpertise,
  takes: ['rank', 'attributes'],
  loadEstimator: async () => (await import('./fitting/estimator.ts')).cdmEstimator,
  estimatesNote:
    "An option's estimate is its mean log-odds against the reference, over the choices that offered both.\n" +
    'A pull Z → X is how far offering Z moves the log-odds of X against the option beside it.',
  fromMnl: (model) => ({
    ...model,
    kind: 'cdm',
    segments: model.segments.map((segment) => ({
      ...segment,
      pulls: model.items.map(() => model.items.map(() => 0)),
    })),
  }),
};
