<script setup lang="ts">
import { ElSegmented } from 'element-plus';
import { computed, ref } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import {
  measuresOf,
  numberColumns,
  scenarioSides,
  segmentSides,
  sideColumns,
} from '#shared/presentation/scenarios/tables.ts';
import { notesOn } from '#shared/presentation/scenarios/words.ts';
import type { Forecast } from '#shared/simulator/forecast.ts';
import { whyNoRefits } from '#shared/refits/index.ts';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import SegmentField from './SegmentField.vue';

const props = defineProps<{
  model: ChoiceModel;
  forecasts: Forecast[];
  /** The one that is being edited. */
  forecast?: Forecast;
  reference: string;
}>();

const parts = [
  { value: 'value', label: 'Values' },
  { value: 'change', label: 'Changes' },
];
const part = ref<'value' | 'change'>('value');
const segment = ref(-1);

const hasRefits = computed(() => whyNoRefits(props.model) === null);
const tables = computed(() => {
  const { forecasts, forecast } = props;
  const all = { label: 'Scenarios side by side', sides: scenarioSides(forecasts, segment.value) };
  const bySegment = forecast && forecast.segments.length > 1 ? [forecast] : [];
  return [
    { ...all, rows: measuresOf(forecasts) },
    ...bySegment.map((own) => ({
      label: `${own.name}, by segment`,
      sides: segmentSides(own),
      rows: measuresOf([own]),
    })),
  ].map((table) => ({
    ...table,
    shown: table.sides.filter(({ group }) => part.value === 'value' || group.shares[0].change),
  }));
});
</script>

<template>
  <ResultCard
    title="Side by side"
    :hint="part === 'change' ? `Changes from “${reference}”, with shares in points` : undefined"
  >
    <template #actions>
      <SegmentField v-model="segment" label="Shares in" :forecast="forecasts[0]" />
      <ElSegmented v-model="part" :options="parts" aria-label="Figures" />
    </template>
    <template v-for="({ label, sides, shown, rows }, at) in tables" :key="at">
      <DataTable
        v-if="shown.length > 0"
        :label
        :titled="at > 0"
        :columns="sideColumns(shown, part)"
        :all-columns="() => numberColumns(sides)"
        :rows
      >
        <template #measure="{ row }">
          <strong v-if="row.isTotal">{{ row.label }}</strong>
          <template v-else>{{ row.label }}</template>
        </template>
      </DataTable>
    </template>
    <p class="muted small">{{ notesOn(forecasts, hasRefits) }}</p>
  </ResultCard>
</template>
