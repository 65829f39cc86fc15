<script setup lang="ts">
import { ElSegmented } from 'element-plus';
import type { EChartsOption } from 'echarts';
import { computed, ref } from 'vue';
import { frontierChart } from '#shared/presentation/charts/frontier.ts';
import type { ChartColors } from '#shared/presentation/charts/theme.ts';
import type { FrontierPoint } from '#shared/advice/insights.ts';
import { measureOf } from '#shared/advice/words.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { frontierColumns } from '#shared/presentation/report/columns.ts';
import { countOf } from '#shared/support/text.ts';
import ChartView from '../common/ChartView.vue';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import { sameSet } from './sets.ts';

const props = defineProps<{ points: FrontierPoint[]; problem: Problem; shown: string[] }>();
const emit = defineEmits<{ pick: [added: string[]] }>();

const LABEL = 'Best set of each size';
const view = ref<'Chart' | 'Table'>('Chart');
const place = computed(() => props.points.findIndex(({ added }) => sameSet(props.shown, added)));

/** Only its value is asked of the best set, so it can hold options that add nothing. */
const enough = computed(() => {
  const last = props.points[props.points.length - 1];
  const first = props.points.find(({ value }) => value === last.value);
  return first && first.size < last.size
    ? `Yes: adding ${countOf(first.size, 'option')} does as well as adding ${last.size}.`
    : '';
});

function chart(colors: ChartColors): EChartsOption {
  return frontierChart(props.points, measureOf(props.problem), colors, place.value);
}

function take({ added }: FrontierPoint): void {
  if (added) emit('pick', added);
}
</script>

<template>
  <ResultCard
    title="Would fewer do?"
    hint="The best set of each size. Click one to take it. A hollow point is not proved."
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
      :columns="frontierColumns(measureOf(problem))"
      :rows="points"
      :visible-rows="8"
      :is-selected="(point) => point === points[place]"
      @open="take"
    />
  </ResultCard>
</template>
