<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { ChoiceModel } from '#shared/families/index.ts';
import { applyRemedy, remediesFor } from '#shared/advice/warnings.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import type { ResultWarning } from '#shared/optimization/result.ts';
import WarningList from '../common/WarningList.vue';

defineProps<{ model: ChoiceModel; problem: Problem; warnings: ResultWarning[] }>();
const emit = defineEmits<{ remedy: [problem: Problem] }>();
</script>

<template>
  <WarningList :warnings>
    <template #remedy="{ warning }">
      <div class="remedies stack">
        <ElButton
          v-for="remedy in remediesFor([warning], model)"
          :key="remedy.label"
          size="small"
          @click="emit('remedy', applyRemedy(problem, remedy))"
        >
          {{ remedy.label }}
        </ElButton>
      </div>
    </template>
  </WarningList>
</template>

<style scoped>
.remedies {
  flex: none;
  gap: 4px;
}
</style>
