<script setup lang="ts">
// The kinds of model that take a tree, side by side.
import { ElRadio, ElRadioGroup } from 'element-plus';
import type { ModelKind } from '#shared/families/index.ts';
import { familyViews } from '../../families/index.ts';

const kind = defineModel<ModelKind>({ required: true });

const kinds = Object.entries(familyViews).flatMap(([value, { trees }]) =>
  trees ? [{ value, ...trees }] : [],
);
</script>

<template>
  <ElRadioGroup v-model="kind" class="kinds" aria-label="Kind of nested logit">
    <ElRadio v-for="{ value, name, explanation } in kinds" :key="value" :value border>
      <span class="line">{{ name }}</span>
      <span class="line explanation muted small">{{ explanation }}</span>
    </ElRadio>
  </ElRadioGroup>
</template>

<style scoped>
.kinds {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  align-items: stretch;
  gap: 12px;
}

.kinds .el-radio {
  align-items: flex-start;
  height: auto;
  margin: 0;
  padding: 8px 12px;
  line-height: 18px;
  white-space: normal;
}

.el-radio :deep(.el-radio__input) {
  margin-top: 2px;
}

.line {
  display: block;
}

.explanation {
  font-weight: 400;
}
</style>
