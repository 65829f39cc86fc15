<script setup lang="ts">
import { computed } from 'vue';
import type { NestedLogitModel } from '#shared/families/nl/model.ts';
import { segmentNames } from '#renderer/models/editing/segments.ts';
import TreeEditor from '#renderer/models/tree/TreeEditor.vue';
import { treesProblem } from '#renderer/models/tree/trees.ts';
import type { EditorState } from '../view.ts';
import { shownTrees, withTrees } from './editing.ts';
import TreeDrawing from './TreeDrawing.vue';

const props = defineProps<{ model: NestedLogitModel; state: EditorState }>();
const emit = defineEmits<{ change: [model: NestedLogitModel, state: EditorState] }>();

const trees = computed(() => shownTrees(props.model, props.state));
</script>

<template>
  <TreeEditor
    :trees
    :items="model.items"
    :segments="segmentNames(model)"
    @change="emit('change', withTrees(model, $event), { separateTrees: !Array.isArray($event) })"
  >
    <template #drawing="{ segment }">
      <TreeDrawing v-if="!treesProblem(trees, model.items)" :model :segment />
    </template>
  </TreeEditor>
</template>
