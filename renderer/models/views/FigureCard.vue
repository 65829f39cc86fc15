<script setup lang="ts">
// Figures that follow from the coefficients: a chart of them with their intervals, then the table.
import { computed } from 'vue';
import type { FitSummary } from '#shared/models/fit-summary.ts';
import { figurePlot } from '#shared/presentation/charts/effects.ts';
import { estimateChart, estimateChartHeight } from '#shared/presentation/charts/estimates.ts';
import type { FigureRow, Table } from '#shared/presentation/fit/tables.ts';
import ChartView from '../../common/ChartView.vue';
import DataTable from '../../common/DataTable.vue';
import ResultCard from '../../common/ResultCard.vue';
import PageTurner from '../PageTurner.vue';
import type { Pages } from '../paging.ts';
import RobustCheckbox from './RobustCheckbox.vue';

const props = defineProps<{
  title: string;
  hint: string;
  axis: string;
  fit: FitSummary;
  table: Table<FigureRow>;
  pages: Pages;
}>();
const robust = defineModel<boolean>('robust', { required: true });

const plot = computed(() => {
  const { fit, table, pages, axis } = props;
  return figurePlot(fit, table.rows, { shown: pages.shown, axis, robust: robust.value });
});
</script>

<template>
  <ResultCard v-if="table.rows.length > 0" :title :hint="`${hint} Lines are 95% intervals.`">
    <template #actions>
      <PageTurner :pages />
      <RobustCheckbox v-model="robust" :fit />
    </template>
    <ChartView
      :label="`${title} by segment`"
      :option="(colors) => estimateChart(plot, colors)"
      :height="estimateChartHeight(plot)"
    />
    <DataTable :label="title" v-bind="table" :visible-rows="8" />
  </ResultCard>
</template>
