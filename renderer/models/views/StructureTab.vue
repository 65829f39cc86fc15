<script setup lang="ts">
// What only one kind of model has: the tree or aspects to fit, or else the open model's own.
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { shapeOf } from '#shared/models/tree.ts';
import DataTable from '../../common/DataTable.vue';
import EmptyState from '../../common/EmptyState.vue';
import ResultCard from '../../common/ResultCard.vue';
import { editModel } from '../actions.ts';
import AspectEditor from '../aspects/AspectEditor.vue';
import { segmentNames } from '../editing/reshape.ts';
import UndoButtons from '../editing/UndoButtons.vue';
import SegmentPicker from '../SegmentPicker.vue';
import { useFitForm } from '../settings/form.ts';
import { useModels } from '../store.ts';
import TreeDrawing from '../tree/TreeDrawing.vue';
import TreeEditor from '../tree/TreeEditor.vue';
import { treeFor } from '../tree/trees.ts';
import PullCards from './PullCards.vue';

const [models, form] = [useModels(), useFitForm()];
const picked = ref(0);

const model = computed(() => models.revision?.model);

/** The open model has this segment, and for it the very tree that is in the editor. */
function isFitted(segment: string): boolean {
  if (model.value?.kind !== 'nl' || models.revision?.datasetId !== form.dataset?.id) return false;
  const fitted = model.value.segments.find(({ name }) => name === segment)?.tree ?? [];
  return JSON.stringify(shapeOf(fitted)) === JSON.stringify(treeFor(form.trees, segment));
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
      <TreeDrawing v-if="model?.kind === 'nl' && isFitted(segment)" :model :segment />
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

  <PullCards v-else-if="model?.kind === 'cdm'" :model />

  <ResultCard v-else-if="models.revision && model?.kind === 'nl'" title="Tree">
    <template #actions>
      <SegmentPicker v-model="picked" :names="segmentNames(model)" />
      <ElButton @click="editModel(models.revision)">Edit the tree</ElButton>
    </template>
    <TreeDrawing :model :segment="model.segments[picked]?.name ?? ''" />
  </ResultCard>

  <ResultCard v-else-if="models.revision && model?.kind === 'eba'" title="Aspects">
    <template #actions>
      <ElButton @click="editModel(models.revision)">Edit the aspects</ElButton>
    </template>
    <DataTable
      label="Aspects of each item"
      :rows="Object.entries(model.aspects)"
      :columns="[
        { label: 'Item', value: ([item]) => item },
        { label: 'Aspects', value: ([, held]) => held.join(', '), fills: true },
      ]"
    />
  </ResultCard>
</template>
