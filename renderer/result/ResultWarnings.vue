<script setup lang="ts">
import { ElButton } from 'element-plus';
import { modelKinds, type ChoiceModel, type ModelKind } from '#shared/families/index.ts';
import { applyRemedy, remediesFor } from '#shared/advice/warnings.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import type { ResultWarning } from '#shared/optimization/result.ts';
import WarningList from '../common/WarningList.vue';
import { useNavigation } from '../shell/navigation.ts';

const props = defineProps<{
  model: ChoiceModel;
  problem: Problem;
  warnings: ResultWarning[];
  datasetId: number | null;
}>();
const emit = defineEmits<{ remedy: [problem: Problem] }>();

const navigation = useNavigation();

function betterKindOf({ betterKind }: ResultWarning): ModelKind | undefined {
  return props.datasetId === null ? undefined : modelKinds.find((kind) => kind === betterKind);
}

function fitBetter(warning: ResultWarning): void {
  const { datasetId } = props;
  if (datasetId !== null)
    navigation.go('models', { action: 'fit', datasetId, kind: betterKindOf(warning) });
}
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
        <ElButton v-if="betterKindOf(warning)" size="small" @click="fitBetter(warning)">
          Fit that model
        </ElButton>
        <ElButton
          v-if="warning.code === 'stayers-worse' && problem.among !== 'stayers'"
          size="small"
          @click="emit('remedy', { ...problem, among: 'stayers' })"
        >
          Measure among stayers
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
