import type { MixedModel } from '#shared/families/mixed/model.ts';
import { pick } from '#renderer/models/editing/names.ts';
import { utilityTable } from '#renderer/models/editing/parameter-table.ts';
import { mapSegments } from '#renderer/models/editing/segments.ts';
import { mnlView } from '../mnl/index.ts';
import type { FamilyView } from '../view.ts';

export const mixedView: FamilyView<MixedModel> = {
  title: 'Tastes that vary by person',
  hint: 'Mixed logit. Needs attributes.',
  estimates: mnlView.estimates,
  mainTable: utilityTable,
  withItems: (model, _, sources) =>
    mapSegments(model, (segment) => ({
      ...segment,
      utilities: pick(segment.utilities, sources, 0),
    })),
};
