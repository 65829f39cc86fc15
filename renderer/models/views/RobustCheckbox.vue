<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import type { FitSummary } from '#shared/models/fit-summary.ts';

defineProps<{ fit: FitSummary }>();
const robust = defineModel<boolean>({ required: true });
</script>

<template>
  <ElCheckbox v-model="robust">
    {{ fit.robustErrors === 'person' ? 'Clustered by person' : 'Robust intervals' }}
  </ElCheckbox>
</template>
