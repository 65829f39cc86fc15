<script setup lang="ts">
import { computed, ref } from 'vue';
import { FLOW_HEIGHT, flowChart } from '#shared/presentation/charts/scenarios.ts';
import { NOTHING } from '#shared/presentation/scenarios/tables.ts';
import { movesUnit } from '#shared/presentation/scenarios/words.ts';
import { FLOWS_NOTE, flowsOf, type Flow } from '#shared/simulator/flows.ts';
import type { Forecast } from '#shared/simulator/forecast.ts';
import { sum } from '#shared/support/numbers.ts';
import ChartView from '../common/ChartView.vue';
import ResultCard from '../common/ResultCard.vue';
import UnidentifiedBadge from '../common/UnidentifiedBadge.vue';
import SegmentField from './SegmentField.vue';

const props = defineProps<{ forecast: Forecast; reference: string }>();

const segment = ref(-1);
const ofSegments = computed(() => {
  const { segments } = props.forecast;
  return segment.value in segments ? [segments[segment.value]] : segments;
});
/** The same for as long as the shares are, so that their intervals redraw nothing. */
const moves = computed<{ key: string; flows: Flow[] }>((before) => {
  const { options } = props.forecast;
  const changes = ofSegments.value.map(({ shares }) => shares.map(({ change }) => change?.value));
  const key = JSON.stringify([options, changes]);
  return before?.key === key ? before : { key, flows: flowsOf(options, ofSegments.value) };
});
const flows = computed(() => moves.value.flows);
const isInDoubt = computed(() =>
  ofSegments.value.some(({ shares }) => shares[0].change?.isUnidentified),
);
const sentence = computed(() => {
  const [top] = flows.value;
  if (!top) return `Nobody moves: the shares are those of “${props.reference}”.`;
  const shares = flows.value.map(({ share }) => share);
  const { value: write } = movesUnit(shares);
  const route = `from ${top.from ?? NOTHING} to ${top.to ?? NOTHING}`;
  return `${write(sum(shares))} of choices move. The largest move is ${route}, with ${write(top.share)}.`;
});
</script>

<template>
  <ResultCard
    title="Who moves where"
    :hint="`From “${reference}” to “${forecast.name}”, in points`"
  >
    <template #actions><SegmentField v-model="segment" label="Moves in" :forecast /></template>
    <p><UnidentifiedBadge v-if="isInDoubt" /> {{ sentence }}</p>
    <template v-if="flows.length > 0">
      <ChartView
        label="Who moves where"
        :option="(colors) => flowChart(flows, colors, isInDoubt)"
        :height="FLOW_HEIGHT"
      />
      <p class="muted small">{{ FLOWS_NOTE }}</p>
    </template>
  </ResultCard>
</template>
