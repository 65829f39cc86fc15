<script setup lang="ts">
import { ElSegmented } from 'element-plus';
import { ref } from 'vue';
import { probabilityChart, probabilityHeight } from '#shared/presentation/charts/probabilities.ts';
import type { Assessment } from '#shared/advice/assessment.ts';
import { probabilityColumns, probabilityRows } from '#shared/presentation/report/columns.ts';
import ChartView from '../common/ChartView.vue';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';

defineProps<{ assessment: Assessment; hint: string }>();

const LABEL = 'Choices before and after';
const view = ref<'Chart' | 'Table'>('Chart');
</script>

<template>
  <ResultCard title="What each segment chooses" :hint>
    <template #actions>
      <ElSegmented v-model="view" :options="['Chart', 'Table']" size="small" aria-label="Show as" />
    </template>
    <ChartView
      v-if="view === 'Chart'"
      :label="LABEL"
      :option="(colors) => probabilityChart(assessment, colors)"
      :height="probabilityHeight(assessment)"
    />
    <DataTable
      v-else
      :label="LABEL"
      :columns="probabilityColumns(assessment.segments)"
      :rows="probabilityRows(assessment)"
    />
  </ResultCard>
</template>
