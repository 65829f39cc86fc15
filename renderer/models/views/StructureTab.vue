<script setup lang="ts">
// What only one kind of model has: the tree or aspects to fit, or else the open model's own.
import { computed } from 'vue';
import EmptyState from '../../common/EmptyState.vue';
import { editModel } from '../actions.ts';
import AspectEditor from '../aspects/AspectEditor.vue';
import UndoButtons from '../editing/UndoButtons.vue';
import { useFitForm } from '../settings/form.ts';
import { useModels } from '../store.ts';
import TreeEditor from '../tree/TreeEditor.vue';
import { treeFor } from '../tree/trees.ts';
import { familyOf } from '#shared/families/index.ts';
import { viewOf } from '../../families/index.ts';

const [models, form] = [useModels(), useFitForm()];

const model = computed(() => models.revision?.model);

/** The open model has this segment, and for it the very tree that is in the editor. */
function isFitted(segment: string): boolean {
  if (!model.value || models.revision?.datasetId !== form.dataset?.id) return false;
  const { tree } = familyOf(model.value).structureOf?.(model.value) ?? {};
  if (!tree || !model.value.segments.some(({ name }) => name === segment)) return false;
  return JSON.stringify(treeFor(tree, segment)) === JSON.stringify(treeFor(form.trees, segment));
}
</script>

<template>
  <TreeEditor
    v-if="form.dataset && form.settings.tree"
    :trees="form.trees"
    :items="form.items"
    :segments="form.segments"
    @change="form.treeHistory.push"
  >
    <template #actions><UndoButtons :history="form.treeHistory" /></template>
    <template #drawing="{ segment }">
      <component
        :is="viewOf(model).treeDrawing"
        v-if="model?.kind === form.settings.kind && isFitted(segment)"
        :model
        :segment
      />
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
