<script setup lang="ts">
import { computed } from 'vue';
import type { EbaModel } from '#shared/families/eba/model.ts';
import AspectEditor from '#renderer/models/aspects/AspectEditor.vue';
import { gridOf, type AspectGrid } from '#renderer/models/aspects/grid.ts';
import { matchNames, NEW } from '#renderer/models/editing/names.ts';
import type { EditorState } from '../view.ts';
import { withAspects } from './editing.ts';

const props = defineProps<{ model: EbaModel; state: EditorState }>();
const emit = defineEmits<{ change: [model: EbaModel, state: EditorState] }>();

const grid = computed(() => gridOf(props.model.aspects, props.state.columns));

function change({ aspects, columns }: AspectGrid): void {
  const old = grid.value.columns;
  const oldNames = matchNames(old, columns).flatMap((source, at) =>
    source === NEW ? [] : [[columns[at], old[source]] as const],
  );
  emit('change', withAspects(props.model, aspects, new Map(oldNames)), { columns });
}
</script>

<template>
  <AspectEditor :grid :items="model.items" @change="change" />
</template>
