import { defineAsyncComponent } from 'vue';
import type { InclusiveModel } from '#shared/families/nl-iv/model.ts';
import { utilityTable } from '#renderer/models/editing/parameter-table.ts';
import { draftTreeProblem } from '#renderer/models/tree/trees.ts';
import type { FamilyView } from '../view.ts';
import { withItems, withTrees } from './editing.ts';

export const inclusiveView: FamilyView<InclusiveModel> = {
  title: 'Similar options in nests',
  hint: 'Nested logit, on a tree of your own.',
  structureTab: 'Tree',
  estimates: "Each option's utility less the reference's.",
  mainTable: utilityTable,
  withItems,
  problem: draftTreeProblem,
  trees: {
    name: 'Inclusive value',
    explanation:
      'A nest gains as options join it, and its λ says how alike they are. As in Biogeme, Apollo and mlogit.',
    withTrees,
  },
  structure: defineAsyncComponent(() => import('#renderer/models/tree/TreeCard.vue')),
  moreTables: defineAsyncComponent(() => import('./LambdaEditor.vue')),
};
