<script setup lang="ts">
import { ElRadio, ElRadioGroup } from 'element-plus';
import type { ModelKind } from '#shared/families/index.ts';
import { familyViews } from '../../families/index.ts';

const kind = defineModel<ModelKind>({ required: true });
</script>

<template>
  <ElRadioGroup v-model="kind" class="kinds" aria-label="Kind of model">
    <ElRadio v-for="({ title, hint }, value) in familyViews" :key="value" :value>
      <span class="title">{{ title }}</span>
      <span class="hint muted small">{{ hint }}</span>
    </ElRadio>
  </ElRadioGroup>
</template>

<style scoped>
.kinds {
  flex-direction: column;
  align-items: stretch;
  gap: 8px;
}

.el-radio {
  align-items: flex-start;
  height: auto;
  margin: 0;
  line-height: 18px;
  white-space: normal;
}

.el-radio :deep(.el-radio__input) {
  margin-top: 2px;
}

.title,
.hint {
  display: block;
}

.hint {
  font-weight: 400;
}
</style>
