<script setup lang="ts">
import { ElSegmented } from 'element-plus';
import type { EChartsOption } from 'echarts';
import { computed, ref } from 'vue';
import { frontierChart } from '#shared/presentation/charts/frontier.ts';
import type { ChartColors } from '#shared/presentation/charts/theme.ts';
import type { FrontierPoint } from '#shared/advice/insights.ts';
import { extrasAfter } from '#shared/advice/pose.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { frontierColumns } from '#shared/presentation/report/columns.ts';
import { countOf } from '#shared/support/text.ts';
import ChartView from '../common/ChartView.vue';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import { sameSet } from './sets.ts';

const props = defineProps<{ points: FrontierPoint[]; problem: Problem; shown: string[] }>();
const emit = defineEmits<{ pick: [extras: string[]] }>();

const LABEL = 'Best set of each size';
const view = ref<'Chart' | 'Table'>('Chart');
const place = computed(() =>
  props.points.findIndex((point) => sameSet(props.shown, extrasAfter(props.problem, point))),
);

/** Only its value is asked of the best set, so it can hold options that add nothing. */
const enough = computed(() => {
  const last = props.points[props.points.length - 1];
  const first = props.points.find(({ value }) => value === last.value);
  if (!first || first.size === last.size) return '';
  const [doing, unit] = props.problem.current?.length ? ['making', 'change'] : ['adding', 'option'];
  return `Yes: ${doing} ${countOf(first.size, unit)} does as well as ${doing} ${last.size}.`;
});

function chart(colors: ChartColors): EChartsOption {
  return frontierChart(props.points, props.problem, colors, place.value);
}

function take(point: FrontierPoint): void {
  const extras = extrasAfter(props.problem, point);
  if (extras) emit('pick', extras);
}
</script>

<template>
  <ResultCard
    title="Would fewer do?"
    hint="The best set for each number of changes. Click one to take it. A hollow point is not proved."
  >
    <template #actions>
      <ElSegmented v-model="view" :options="['Chart', 'Table']" size="small" aria-label="Show as" />
    </template>
    <p v-if="enough">{{ enough }}</p>
    <ChartView
      v-if="view === 'Chart'"
      :label="LABEL"
      :option="chart"
      :height="260"
      @pick="take(points[$event.dataIndex])"
    />
    <DataTable
      v-else
      :label="LABEL"
      :columns="frontierColumns(problem)"
      :rows="points"
      :visible-rows="8"
      :is-selected="(point) => point === points[place]"
      @open="take"
    />
  </ResultCard>
</template>
