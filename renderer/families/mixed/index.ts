import { defineAsyncComponent } from 'vue';
import type { MixedModel } from '#shared/families/mixed/model.ts';
import { utilityTable } from '#renderer/models/editing/parameter-table.ts';
import { withUtilitiesOf } from '#renderer/models/editing/segments.ts';
import { mnlView } from '../mnl/index.ts';
import type { FamilyView } from '../view.ts';

export const mixedView: FamilyView<MixedModel> = {
  title: 'Tastes that vary by person',
  hint: 'Mixed logit. Needs attributes.',
  estimates: mnlView.estimates,
  mainTable: utilityTable,
  withItems: (model, _, sources) => withUtilitiesOf(model, sources),
  structureTab: 'Tastes',
  structure: defineAsyncComponent(() => import('./TasteCards.vue')),
  moreTables: defineAsyncComponent(() => import('./SpreadEditor.vue')),
};
