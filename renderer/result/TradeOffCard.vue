<script setup lang="ts">
import { ElSegmented } from 'element-plus';
import type { EChartsOption } from 'echarts';
import { computed, ref } from 'vue';
import { extrasAfter } from '#shared/advice/pose.ts';
import type { TradeOffCoverage, TradeOffPoint } from '#shared/advice/trade-off.ts';
import { tradeOffClaims } from '#shared/advice/words.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import type { ChartColors } from '#shared/presentation/charts/theme.ts';
import { tradeOffChart } from '#shared/presentation/charts/trade-off.ts';
import { tradeOffColumns } from '#shared/presentation/report/columns.ts';
import ChartView from '../common/ChartView.vue';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import { sameSet } from './sets.ts';

const props = defineProps<{
  points: TradeOffPoint[];
  covers: TradeOffCoverage;
  problem: Problem;
  shown: string[];
}>();
const emit = defineEmits<{ pick: [extras: string[]] }>();

const LABEL = 'Revenue against share';
const view = ref<'Chart' | 'Table'>('Chart');
const sets = computed(() => props.points.map((point) => extrasAfter(props.problem, point)));
const place = computed(() => sets.value.findIndex((set) => sameSet(props.shown, set)));

function chart(colors: ChartColors): EChartsOption {
  return tradeOffChart(props.points, colors, place.value);
}
</script>

<template>
  <ResultCard
    v-if="points.length > 1"
    title="Revenue or share?"
    hint="What more share costs in revenue. Click a set to take it. A hollow point is not proved."
  >
    <template #actions>
      <ElSegmented v-model="view" :options="['Chart', 'Table']" size="small" aria-label="Show as" />
    </template>
    <ChartView
      v-if="view === 'Chart'"
      :label="LABEL"
      :option="chart"
      :height="260"
      @pick="emit('pick', sets[$event.dataIndex])"
    />
    <DataTable
      v-else
      :label="LABEL"
      :columns="tradeOffColumns(problem)"
      :rows="points"
      :visible-rows="8"
      :is-selected="(point) => point === points[place]"
      @open="emit('pick', extrasAfter(problem, $event))"
    />
    <p class="muted small">{{ tradeOffClaims[covers] }}</p>
  </ResultCard>
  <ResultCard v-else-if="covers !== 'some-corners'" title="Revenue or share?">
    <p>There is nothing to trade: one set both earns most and wins the most share.</p>
  </ResultCard>
</template>
