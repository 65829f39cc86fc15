// The multinomial logit (McFadden, 1974): a softmax of fixed utilities over the set.
import { z } from 'zod';
import { logSoftmax } from '../../support/numbers.ts';
import {
  checkOnePerItem,
  modelFields,
  segmentsOf,
  utilitySchema,
  utilityValue,
  withProductUtilities,
  type ModelDefinition,
} from '../../models/family.ts';

const mnlSchema = z.object({
  ...modelFields,
  kind: z.literal('mnl'),
  segments: segmentsOf({ utilities: z.array(utilitySchema) }),
});
export type MnlModel = z.infer<typeof mnlSchema>;

export const mnlDefinition: ModelDefinition<MnlModel> = {
  label: 'Multinomial logit',
  term: 'multinomial logit',
  shortLabel: 'MNL',
  schema: mnlSchema,
  check({ items, segments }, refuse) {
    segments.forEach(({ utilities }, index) => {
      checkOnePerItem(utilities, items, `segments[${index}].utilities`, refuse);
    });
  },
  predictors: ({ segments }) =>
    segments.map(({ utilities }) => (set) => {
      const offered = new Float64Array(set.length);
      for (let place = 0; place < set.length; place++)
        offered[place] = utilityValue(utilities[set[place]]);
      return logSoftmax(offered);
    }),
  mapUtilities: (segment, change) => ({ ...segment, utilities: segment.utilities.map(change) }),
  withProducts: withProductUtilities,
};
