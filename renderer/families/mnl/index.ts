import type { MnlModel } from '#shared/families/mnl/model.ts';
import { pick } from '#renderer/models/editing/names.ts';
import { utilityTable } from '#renderer/models/editing/parameter-table.ts';
import { mapSegments } from '#renderer/models/editing/segments.ts';
import type { FamilyView } from '../view.ts';

export const mnlView: FamilyView<MnlModel> = {
  title: 'Fixed preferences',
  estimates: "Each item's utility less the reference's. A difference of 0.7 doubles the odds.",
  hint: 'Multinomial logit (MNL). Start here.',
  mainTable: utilityTable,
  withItems: (model, _, sources) =>
    mapSegments(model, (segment) => ({
      ...segment,
      utilities: pick(segment.utilities, sources, 0),
    })),
};
