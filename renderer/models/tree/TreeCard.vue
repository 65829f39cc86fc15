<script setup lang="ts">
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import ResultCard from '#renderer/common/ResultCard.vue';
import { segmentNames } from '#renderer/models/editing/segments.ts';
import SegmentPicker from '#renderer/models/SegmentPicker.vue';
import TreeDrawing from './TreeDrawing.vue';
import type { TreeModel } from './trees.ts';

defineProps<{ model: TreeModel }>();
const emit = defineEmits<{ edit: [] }>();
const picked = ref(0);
</script>

<template>
  <ResultCard title="Tree">
    <template #actions>
      <SegmentPicker v-model="picked" :names="segmentNames(model)" />
      <ElButton @click="emit('edit')">Edit the tree</ElButton>
    </template>
    <TreeDrawing :model :segment="model.segments[picked]?.name ?? ''" />
  </ResultCard>
</template>
