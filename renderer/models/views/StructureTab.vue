<script setup lang="ts">
// What only one kind of model has: the tree or aspects to fit, or else the open model's own.
import { ElButton, ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import EmptyState from '../../common/EmptyState.vue';
import { editModel } from '../actions.ts';
import AspectEditor from '../aspects/AspectEditor.vue';
import UndoButtons from '../editing/UndoButtons.vue';
import { useFitForm } from '../settings/form.ts';
import { useModels } from '../store.ts';
import { useSuggesting } from '../tree/suggesting.ts';
import SuggestionState from '../tree/SuggestionState.vue';
import TreeDrawing from '../tree/TreeDrawing.vue';
import TreeEditor from '../tree/TreeEditor.vue';
import TreeKinds from '../tree/TreeKinds.vue';
import { hasTrees, ownTree, treeFor } from '../tree/trees.ts';
import { takes } from '#shared/families/index.ts';
import { shapeOf, type ShapeNode } from '#shared/models/tree.ts';
import { viewOf } from '../../families/index.ts';

const [models, form, suggesting] = [useModels(), useFitForm(), useSuggesting()];

const model = computed(() => models.revision?.model);

/** The open model's tree for a segment, if it is of the kind to fit and the very tree in the editor. */
function fittedTree(segment: string): ShapeNode[] | undefined {
  const open = model.value;
  if (open?.kind !== form.settings.kind || !hasTrees(open)) return undefined;
  const tree = models.revision?.datasetId === form.dataset?.id && ownTree(open, segment);
  const shown = treeFor(form.trees, segment);
  return tree && JSON.stringify(shapeOf(tree)) === JSON.stringify(shown) ? tree : undefined;
}
</script>

<template>
  <TreeEditor
    v-if="form.dataset && form.settings.tree"
    :trees="form.trees"
    :items="form.items"
    :segments="form.segments"
    :valued="fittedTree"
    @change="form.treeHistory.push"
  >
    <template #actions>
      <ElButton :disabled="suggesting.task.running" @click="suggesting.suggest"
        >Suggest a tree</ElButton
      >
      <UndoButtons :history="form.treeHistory" />
    </template>
    <TreeKinds
      :model-value="form.settings.kind"
      @update:model-value="form.change({ kind: $event })"
    />
    <SuggestionState />
    <template v-if="takes(form.settings.kind, 'sharedLambda')" #settings>
      <ElCheckbox
        :model-value="form.settings.sharedLambda ?? false"
        @update:model-value="form.change({ sharedLambda: $event === true })"
      >
        One λ for all the nests
      </ElCheckbox>
    </template>
    <template #drawing="{ segment }">
      <TreeDrawing v-if="model && hasTrees(model) && fittedTree(segment)" :model :segment />
      <EmptyState
        v-else
        title="This tree is not fitted yet"
        text="Fit it, and it is drawn here with its probabilities."
      />
    </template>
  </TreeEditor>

  <AspectEditor
    v-else-if="form.dataset && form.settings.aspects"
    :grid="form.grid"
    :items="form.items"
    @change="form.gridHistory.push"
  >
    <template #actions><UndoButtons :history="form.gridHistory" /></template>
  </AspectEditor>

  <component
    :is="viewOf(model).structure"
    v-else-if="models.revision && model"
    :model
    @edit="editModel(models.revision)"
  />
</template>
