import { defineAsyncComponent } from 'vue';
import type { EbaModel } from '#shared/families/eba/model.ts';
import { aspectTable, withItems } from './editing.ts';
import type { FamilyView } from '../view.ts';

export const ebaView: FamilyView<EbaModel> = {
  title: 'Narrowing down by features',
  structureTab: 'Aspects',
  estimates:
    "Each aspect's weight as a multiple of the reference's. The p-values test a weight of 0.",
  hint: 'Elimination by aspects (EBA).',
  hasWeights: true,
  mainTable: aspectTable,
  withItems,
  structure: defineAsyncComponent(() => import('./AspectCard.vue')),
  editor: defineAsyncComponent(() => import('./DraftAspects.vue')),
};
