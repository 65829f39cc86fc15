<script setup lang="ts">
import { computed } from 'vue';
import type { FitSummary } from '#shared/models/fit-summary.ts';
import { importanceChart, importanceHeight } from '#shared/presentation/charts/effects.ts';
import {
  describeImportance,
  IMPORTANCE_NOTE,
  PART_WORTH_NOTE,
} from '#shared/presentation/fit/sentences.ts';
import { importanceTable, partWorthTable } from '#shared/presentation/fit/tables.ts';
import ChartView from '../../common/ChartView.vue';
import DataTable from '../../common/DataTable.vue';
import ResultCard from '../../common/ResultCard.vue';
import PageTurner from '../PageTurner.vue';
import type { Pages } from '../paging.ts';
import FigureCard from './FigureCard.vue';

const props = defineProps<{ fit: FitSummary; pages: Pages }>();
const robust = defineModel<boolean>('robust', { required: true });

const importance = computed(() => importanceTable(props.fit));
</script>

<template>
  <template v-if="importance.rows.length > 0">
    <ResultCard title="Importance" :hint="IMPORTANCE_NOTE">
      <template #actions><PageTurner :pages /></template>
      <p>{{ describeImportance(fit) }}</p>
      <ChartView
        label="Importance of each attribute"
        :option="(colors) => importanceChart(fit, pages.shown, colors)"
        :height="importanceHeight(fit, pages.shown)"
      />
      <details>
        <summary class="muted small">As a table</summary>
        <DataTable label="Importance" v-bind="importance" />
      </details>
    </ResultCard>
    <FigureCard
      v-model:robust="robust"
      title="Part-worths"
      axis="Utility"
      :hint="PART_WORTH_NOTE"
      :table="partWorthTable(fit, robust)"
      :fit
      :pages
    />
  </template>
</template>
