import { defineAsyncComponent } from 'vue';
import type { NestedLogitModel } from '#shared/families/nl/model.ts';
import { draftTreeProblem } from '#renderer/models/tree/trees.ts';
import { nodeTable, withItems, withTrees } from './editing.ts';
import type { FamilyView } from '../view.ts';

export const nestedLogitView: FamilyView<NestedLogitModel> = {
  title: 'A group first, then an option',
  structureTab: 'Tree',
  estimates: 'Each utility less that of a sibling in the tree.',
  hint: 'The paper’s nested logit.',
  mainTable: nodeTable,
  withItems,
  problem: draftTreeProblem,
  trees: {
    name: 'Fixed nests, as in the paper',
    explanation:
      'A nest draws the same share whichever of its options are on offer. It can fit worse than the MNL.',
    withTrees,
  },
  structure: defineAsyncComponent(() => import('#renderer/models/tree/TreeCard.vue')),
};
