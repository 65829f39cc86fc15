<script setup lang="ts">
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import type { NestedLogitModel } from '#shared/families/nl/model.ts';
import ResultCard from '#renderer/common/ResultCard.vue';
import { segmentNames } from '#renderer/models/editing/segments.ts';
import SegmentPicker from '#renderer/models/SegmentPicker.vue';
import TreeDrawing from './TreeDrawing.vue';

defineProps<{ model: NestedLogitModel }>();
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
