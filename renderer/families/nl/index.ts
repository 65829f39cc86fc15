import { defineAsyncComponent } from 'vue';
import type { NestedLogitModel } from '#shared/families/nl/model.ts';
import { treesProblem } from '#renderer/models/tree/trees.ts';
import { nodeTable, shownTrees, withItems } from './editing.ts';
import type { FamilyView } from '../view.ts';

export const nestedLogitView: FamilyView<NestedLogitModel> = {
  title: 'A group first, then an option',
  structureTab: 'Tree',
  estimates: 'Each utility less that of a sibling in the tree.',
  hint: 'Nested logit, on a tree that you arrange.',
  mainTable: nodeTable,
  withItems,
  problem: (model, state) => treesProblem(shownTrees(model, state), model.items),
  structure: defineAsyncComponent(() => import('./TreeCard.vue')),
  treeDrawing: defineAsyncComponent(() => import('./TreeDrawing.vue')),
  editor: defineAsyncComponent(() => import('./DraftTree.vue')),
};
