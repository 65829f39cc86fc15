<script setup lang="ts">
import { computed } from 'vue';
import type { MixedModel } from '#shared/families/mixed/model.ts';
import { describeSimulation } from '#shared/families/mixed/words.ts';
import {
  estimateChart,
  estimateChartHeight,
  type EstimatePlot,
} from '#shared/presentation/charts/estimates.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import { numberColumn } from '#shared/presentation/report/columns.ts';
import { formatPercent } from '#shared/support/text.ts';
import ChartView from '#renderer/common/ChartView.vue';
import DataTable from '#renderer/common/DataTable.vue';
import ResultCard from '#renderer/common/ResultCard.vue';
import { estimateRows, type EstimateRow } from '#renderer/models/views/estimates.ts';
import { formatEstimate } from '#shared/presentation/fit/numbers.ts';
import { describeTastes, tastesOf, type Taste } from './tastes.ts';

const props = defineProps<{ model: MixedModel }>();

const tastes = computed(() => tastesOf(props.model));
const simulation = computed(() => props.model.fit && describeSimulation(props.model.fit));
const simulated = computed(() =>
  estimateRows(props.model, ['item', 'attribute', 'sd']).filter(
    ({ estimate }) => estimate.simulationError !== undefined,
  ),
);

/** Attributes have their own units, so each is drawn against its own typical size. */
const plot = computed((): EstimatePlot => {
  const rows = [...new Set(tastes.value.map(({ name }) => name))];
  const sizes = rows.map((row) =>
    Math.max(
      ...tastes.value
        .filter(({ name }) => name === row)
        .map(({ mean, sd }) => Math.hypot(mean, sd)),
    ),
  );
  const segments = props.model.segments.map(({ name }, index) => ({
    name,
    index,
    points: tastes.value
      .filter(({ segment }) => segment === index)
      .map(({ name: term, mean, middle: [low, high], isSettled }) => {
        const row = rows.indexOf(term);
        const size = sizes[row] || 1;
        if (!isSettled) return { row, value: mean / size, interval: null, doubt: 'not identified' };
        return { row, value: mean / size, interval: [low / size, high / size] as [number, number] };
      }),
  }));
  return { rows, segments, axis: 'Coefficient, over its typical size', logarithmic: false };
});

function withSegment<Row extends { segment: number }>(
  columns: TableColumn<Row>[],
): TableColumn<Row>[] {
  const { segments } = props.model;
  const named = { label: 'Segment', value: ({ segment }: Row) => segments[segment].name };
  return segments.length > 1 ? [named, ...columns] : columns;
}

const tasteColumns = computed(() =>
  withSegment<Taste>([
    {
      label: 'Term',
      value: ({ name, isSettled }) => (isSettled ? name : `${name} (not identified)`),
    },
    { label: 'Distribution', value: ({ distribution }) => distribution },
    numberColumn('Mean', ({ mean }) => mean, formatEstimate),
    numberColumn('Std. dev.', ({ sd }) => sd, formatEstimate),
    numberColumn('Middle 80% from', ({ middle }) => middle[0], formatEstimate),
    numberColumn('to', ({ middle }) => middle[1], formatEstimate),
    numberColumn('People above 0', ({ positive }) => positive, formatPercent),
  ]),
);
const errorColumns = computed(() =>
  withSegment<EstimateRow>([
    { label: 'Term', value: ({ estimate }) => estimate.name },
    numberColumn('Estimate', ({ estimate }) => estimate.value, formatEstimate),
    numberColumn('Std. err.', ({ estimate }) => estimate.standardError, formatEstimate),
    numberColumn(
      'Simulation err.',
      ({ estimate }) => estimate.simulationError ?? null,
      formatEstimate,
    ),
  ]),
);
</script>

<template>
  <ResultCard
    title="How tastes vary"
    hint="A point is the mean, and a line holds the middle 80% of people. It is not a confidence interval."
  >
    <p>{{ describeTastes(tastes) }}</p>
    <template v-if="tastes.length > 0">
      <ChartView
        label="The spread of each random coefficient over people"
        :option="(colors) => estimateChart(plot, colors)"
        :height="estimateChartHeight(plot)"
      />
      <DataTable label="Random coefficients" :columns="tasteColumns" :rows="tastes" />
    </template>
  </ResultCard>
  <ResultCard v-if="simulation" title="The simulation's own error">
    <p>{{ simulation }}</p>
    <DataTable label="Simulation errors" :columns="errorColumns" :rows="simulated" />
  </ResultCard>
</template>
