import type { Family } from '../family.ts';
import { nestedLogitDefinition, type NestedLogitModel } from './model.ts';
import { nestedLogitExpertise } from './solving/index.ts';
import { treesOf } from '../../models/structure.ts';

export const nestedLogit: Family<NestedLogitModel> = {
  ...nestedLogitDefinition,
  solving: nestedLogitExpertise,
  takes: ['tree', 'attributes'],
  structureOf: (model) => ({ tree: treesOf(model) }),
  loadEstimator: async () => (await import('./fitting/estimator.ts')).nestedLogitEstimator,
  estimatesNote:
    "An estimate is a utility less a sibling's. A nest has a fixed utility: this is not the\n" +
    'inclusive-value nested logit of Biogeme, Apollo or mlogit, and it can fit worse than MNL.\n' +
    'That model is nl-iv.',
  remarks: () => [
    'Each nest has a fixed utility of its own: this is not the inclusive-value nested logit of Biogeme, Apollo or mlogit.',
  ],
  editWarnings({ segments }) {
    if (!segments.some(({ tree }) => tree.some((node) => 'children' in node))) return [];
    const message =
      "In the paper's nested logit a nest draws the same share whatever its options cost, so a changed value " +
      'moves nobody into a nest or out of it. To let it, fit the inclusive-value nested logit.';
    return [{ code: 'fixed-nests', message }];
  },
  fromMnl: (model) => ({
    ...model,
    kind: 'nl',
    segments: model.segments.map(({ utilities, ...segment }) => ({
      ...segment,
      tree: model.items.map((item, index) => ({ item, utility: utilities[index] })),
    })),
  }),
};
