<script setup lang="ts">
import { computed } from 'vue';
import type { RunnerUp } from '#shared/optimization/analysis/insights.ts';
import { measureOf } from '#shared/optimization/analysis/words.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import type { TableColumn } from '../common/table.ts';
import { numberColumn, setColumn } from './columns.ts';
import { sameSet } from './sets.ts';

const props = defineProps<{ runnersUp: RunnerUp[]; problem: Problem; shown: string[] }>();
const emit = defineEmits<{ pick: [added: string[]] }>();

const columns = computed<TableColumn<RunnerUp>[]>(() => [
  setColumn(),
  numberColumn(measureOf(props.problem), ({ value }) => value),
  { label: 'Place proved', value: ({ proved }) => (proved ? 'Yes' : 'No') },
]);
</script>

<template>
  <ResultCard title="Runners-up" hint="The next best sets. Click one to take it.">
    <DataTable
      label="Runners-up"
      :columns
      :rows="runnersUp"
      :is-selected="({ added }) => sameSet(shown, added)"
      @open="({ added }) => emit('pick', added)"
    />
  </ResultCard>
</template>
