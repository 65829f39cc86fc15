<script setup lang="ts">
import { computed } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { Trees } from '#shared/models/structure.ts';
import { viewOf } from '../../families/index.ts';
import type { EditorState } from '../../families/view.ts';
import { segmentNames } from '../editing/segments.ts';
import TreeDrawing from './TreeDrawing.vue';
import TreeEditor from './TreeEditor.vue';
import { ownTree, shownTrees, treesProblem, type TreeModel } from './trees.ts';

const props = defineProps<{ model: TreeModel; state: EditorState }>();
const emit = defineEmits<{ change: [model: ChoiceModel, state: EditorState] }>();

const trees = computed(() => shownTrees(props.model, props.state));

function change(to: Trees): void {
  const changed = viewOf(props.model).trees?.withTrees(props.model, to);
  if (changed) emit('change', changed, { separateTrees: !Array.isArray(to) });
}
</script>

<template>
  <TreeEditor
    :trees
    :items="model.items"
    :segments="segmentNames(model)"
    :valued="(segment) => ownTree(model, segment)"
    @change="change"
  >
    <template #drawing="{ segment }">
      <TreeDrawing v-if="!treesProblem(trees, model.items)" :model :segment />
    </template>
  </TreeEditor>
</template>
