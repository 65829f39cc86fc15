<script setup lang="ts">
import type { RunnerUp } from '#shared/advice/insights.ts';
import { measureOf } from '#shared/advice/words.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { runnerUpColumns } from '#shared/presentation/report/columns.ts';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import { sameSet } from './sets.ts';

defineProps<{
  runnersUp: RunnerUp[];
  problem: Problem;
  advised: string[] | null;
  shown: string[];
}>();
const emit = defineEmits<{ pick: [added: string[]] }>();
</script>

<template>
  <ResultCard title="Runners-up" hint="The next best sets. Click one to take it.">
    <DataTable
      label="Runners-up"
      :columns="runnerUpColumns(measureOf(problem), advised)"
      :rows="runnersUp"
      :is-selected="({ added }) => sameSet(shown, added)"
      @open="({ added }) => emit('pick', added)"
    />
  </ResultCard>
</template>
