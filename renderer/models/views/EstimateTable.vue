<script setup lang="ts">
import { computed } from 'vue';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import { CONFIDENCE_LEVEL, type Estimate, type FitSummary } from '#shared/models/fit-summary.ts';
import { formatEstimate, formatPValue } from '#shared/presentation/fit/numbers.ts';
import { robustLabel, statusWords } from '#shared/presentation/fit/tables.ts';
import { numberColumn } from '#shared/presentation/report/columns.ts';
import { formatPercent } from '#shared/support/text.ts';
import DataTable from '../../common/DataTable.vue';
import SegmentName from '../../common/SegmentName.vue';
import { labelOf, type EstimateRow } from './estimates.ts';

const props = defineProps<{
  label: string;
  rows: EstimateRow[];
  fit: FitSummary;
  robust?: boolean;
}>();

function figure(
  label: string,
  value: (estimate: Estimate) => number | null | undefined,
  format = formatEstimate,
): TableColumn<EstimateRow> {
  const valueOf = ({ estimate }: EstimateRow): number | null =>
    estimate.status === 'estimated' ? (value(estimate) ?? null) : null;
  return numberColumn(label, valueOf, format);
}

/** With the digits that the estimate's error warrants. */
function toItsError(column: TableColumn<EstimateRow>): TableColumn<EstimateRow> {
  const text = (row: EstimateRow): string => {
    const value = column.value(row);
    return typeof value === 'number' ? formatEstimate(value, row.estimate.standardError) : '—';
  };
  return { ...column, text };
}

const columns = computed(() => {
  const { fit, rows } = props;
  const robust = robustLabel(fit);
  const interval = props.robust ? 'robustInterval' : 'interval';
  const all: (TableColumn<EstimateRow> | false)[] = [
    rows.some(({ segment }) => segment !== rows[0].segment) && {
      label: 'Segment',
      value: ({ segment }) => fit.segments[segment].name,
      slot: 'segment',
    },
    { label: 'Term', value: ({ estimate }) => labelOf(estimate), slot: 'term' },
    rows.some(({ estimate }) => estimate.role === 'pull' || estimate.role === 'nest') && {
      label: 'Against',
      value: ({ estimate }) => estimate.against,
    },
    ...[
      numberColumn<EstimateRow>('Estimate', ({ estimate }) => estimate.value),
      figure(`${formatPercent(CONFIDENCE_LEVEL, 0)} from`, (estimate) => estimate[interval]?.[0]),
      figure('to', (estimate) => estimate[interval]?.[1]),
    ].map(toItsError),
    figure('Std. err.', (estimate) => estimate.standardError),
    figure('p', (estimate) => estimate.pValue, formatPValue),
    figure(`${robust} err.`, (estimate) => estimate.robustStandardError),
    figure(`${robust} p`, (estimate) => estimate.robustPValue, formatPValue),
  ];
  return all.filter((column) => column !== false);
});
</script>

<template>
  <DataTable :label :columns :rows>
    <template #segment="{ row }">
      <SegmentName :name="fit.segments[row.segment].name" :index="row.segment" />
    </template>
    <template #term="{ row: { estimate } }">
      {{ labelOf(estimate) }}
      <span
        v-if="statusWords[estimate.status]"
        class="badge"
        :class="{ warn: estimate.status !== 'reference' }"
      >
        {{ statusWords[estimate.status] }}
      </span>
    </template>
  </DataTable>
</template>
