import { DEFAULT_DRAWS } from '../../models/structure.ts';
import type { Family } from '../family.ts';
import { mnl } from '../mnl/index.ts';
import { drawsOf, mixedDefinition, type MixedModel } from './model.ts';

export const mixedLogit: Family<MixedModel> = {
  ...mixedDefinition,
  takes: ['attributes', 'random', 'logNormal', 'draws'],
  loadEstimator: async () => (await import('./fitting/estimator.ts')).mixedEstimator,
  estimatesNote:
    `${mnl.estimatesNote}\n` +
    "A random coefficient's estimate is its mean over people, and sd: its standard deviation.",
  fromMnl: (model) => ({
    ...model,
    kind: 'mixed',
    draws: DEFAULT_DRAWS,
    seed: 1,
    segments: model.segments.map((segment) => ({ ...segment, random: [] })),
  }),
  members: (model) => ({ family: mnl, mixture: drawsOf(model) }),
};
