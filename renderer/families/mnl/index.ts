import type { MnlModel } from '#shared/families/mnl/model.ts';
import { utilityTable } from '#renderer/models/editing/parameter-table.ts';
import { withUtilitiesOf } from '#renderer/models/editing/segments.ts';
import type { FamilyView } from '../view.ts';

export const mnlView: FamilyView<MnlModel> = {
  title: 'Fixed preferences',
  estimates: "Each option's utility less the reference's. A difference of 0.7 doubles the odds.",
  hint: 'Multinomial logit (MNL). Start here.',
  mainTable: utilityTable,
  withItems: (model, _, sources) => withUtilitiesOf(model, sources),
};
