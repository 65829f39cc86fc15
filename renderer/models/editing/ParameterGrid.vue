<script setup lang="ts">
import { computed } from 'vue';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import { formatNumber } from '#shared/support/text.ts';
import DataTable from '../../common/DataTable.vue';
import PageTurner from '../PageTurner.vue';
import { usePages } from '../paging.ts';
import NumberCell from './NumberCell.vue';
import { NEVER, type ParameterTable } from './parameter-table.ts';

const props = defineProps<{
  table: ParameterTable;
  segments: string[];
  /** With a listener for `change`, the cells can be typed into. */
  onChange?: (model: ChoiceModel) => void;
}>();

const pages = usePages(() => props.segments.length);
const rows = computed(() => range(props.table.rows.length));
const columns = computed(() => columnsOf(pages.shown));

function columnsOf(segments: number[]): TableColumn<number>[] {
  return [
    { label: props.table.heading, value: (row) => props.table.rows[row] },
    ...segments.map((segment) => ({
      label: props.segments[segment],
      segment,
      numeric: true,
      slot: props.onChange && `cell-${segment}`,
      value: (row: number) => props.table.get(row, segment) ?? null,
      text: (row: number) => textOf(row, segment),
    })),
  ];
}

function textOf(row: number, segment: number): string {
  const value = props.table.get(row, segment);
  if (value === undefined) return '—';
  return value === null ? NEVER : formatNumber(value, props.onChange ? 6 : 4);
}
</script>

<template>
  <PageTurner :pages />
  <DataTable
    :label="table.title"
    :columns
    :all-columns="() => columnsOf(range(segments.length))"
    :rows
    :plain="rows.length === 1"
  >
    <template v-for="segment in pages.shown" :key="segment" #[`cell-${segment}`]="{ row }">
      <template v-if="table.get(row, segment) === undefined">—</template>
      <NumberCell
        v-else
        :label="`${table.title}: ${table.rows[row]}, ${segments[segment]}`"
        :text="textOf(row, segment)"
        :commit="(text) => onChange?.(table.set(row, segment, text))"
      />
    </template>
  </DataTable>
</template>
