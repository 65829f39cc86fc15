<script setup lang="ts">
import { extrasAfter } from '#shared/advice/pose.ts';
import type { Result } from '#shared/optimization/result.ts';
import type { RankedRunnerUp } from '#shared/advice/words.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { runnerUpColumns } from '#shared/presentation/report/columns.ts';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import { sameSet } from './sets.ts';

defineProps<{
  runnersUp: RankedRunnerUp[];
  problem: Problem;
  answer: Result;
  shown: string[];
}>();
const emit = defineEmits<{ pick: [extras: string[]] }>();
</script>

<template>
  <ResultCard title="Runners-up" hint="The next best sets. Click one to take it.">
    <DataTable
      label="Runners-up"
      :columns="runnerUpColumns(problem, answer)"
      :rows="runnersUp"
      :is-selected="(set) => sameSet(shown, extrasAfter(problem, set))"
      @open="emit('pick', extrasAfter(problem, $event))"
    />
  </ResultCard>
</template>
