<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, shallowRef } from 'vue';
import type { Scored } from '#shared/advice/sweep-scores.ts';
import type { SweepPlan } from '#shared/advice/sweep.ts';
import { doingNothing, gainLabel, scaleOf } from '#shared/advice/words.ts';
import { goalOf } from '#shared/goals/index.ts';
import {
  pairChart,
  pairMapOf,
  regionAround,
  type Region,
} from '#shared/presentation/charts/pair-map.ts';
import ChartView from '../common/ChartView.vue';

const props = defineProps<{ plan: SweepPlan; items: string[]; best: Scored[] }>();
const emit = defineEmits<{ open: [runId: number] }>();

const region = shallowRef<Region>();
const scale = computed(() => scaleOf(props.plan));
const mapped = computed(() => {
  if (props.plan.bases === 'pairs') return props.items;
  const listed = new Set(props.plan.bases.flat());
  return props.items.filter((item) => listed.has(item));
});
const map = computed(() => pairMapOf(mapped.value, props.best, region.value));

const caption = computed(() => {
  const { block } = map.value;
  const gain = gainLabel(`The gain over ${doingNothing(props.plan)}`, scale.value);
  const cells =
    block === 1
      ? 'for each pair. Click a cell to open its result.'
      : `for the best pair in each block of ${block} by ${block} options. Click a block for a closer look.`;
  const row = goalOf(props.plan).takes.includes('target') ? ' The row is the target.' : '';
  const isMarked = map.value.cells.some(({ result }) => result.isUnidentified);
  const mark = isMarked ? ' A “?” is a gain that the data does not identify.' : '';
  return `${gain}, ${cells}${row}${mark}`;
});

function pick(index: number): void {
  const cell = map.value.cells[index];
  if (map.value.block === 1) emit('open', cell.result.runId);
  else region.value = regionAround(map.value, cell);
}
</script>

<template>
  <div class="row">
    <p class="muted small grow">{{ caption }}</p>
    <ElButton v-if="region" size="small" @click="region = undefined">Show all pairs</ElButton>
  </div>
  <ChartView
    label="Gain for each base pair"
    :option="pairChart.bind(null, map, scale)"
    :height="Math.max(300, 110 + 14 * map.rows.length)"
    @pick="pick($event.dataIndex)"
  />
</template>
