<script setup lang="ts">
import { computed } from 'vue';
import type { DataOptions } from '#shared/data/options.ts';
import type { ColumnSummary, TableSummary } from '#shared/data/table.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import { countOf } from '#shared/support/text.ts';
import DataTable from '../../common/DataTable.vue';
import ResultCard from '../../common/ResultCard.vue';
import { columnNotes } from '../roles.ts';

type Row = TableSummary['firstRows'][number];

const MOST_COLUMNS = 60;

const { table, options } = defineProps<{ table: TableSummary; options: DataOptions }>();

/** Columns with a role come first, as they may lie far to the right in the file. */
const columns = computed((): TableColumn<Row>[] => {
  const notes = columnNotes(options);
  const all = table.columns.map(({ name, kind, values }, index) => ({
    label: name,
    note: notes.get(name),
    numeric: kind === 'number' || (kind === 'flag' && /\d/.test(values[0])),
    value: ({ cells }: Row) => cells[index],
  }));
  const shown = all.toSorted((a, b) => Number(!a.note) - Number(!b.note)).slice(0, MOST_COLUMNS);
  return [{ label: 'Line', value: ({ line }) => line, numeric: true }, ...shown];
});

const hint = computed(() => {
  const part = (shown: number, all: number, unit: string): string =>
    shown < all ? `${shown} of ${countOf(all, unit)}` : countOf(all, unit);
  const rows = part(table.firstRows.length, table.rowCount, 'row');
  return `${table.source.name}: ${rows}, ${part(MOST_COLUMNS, table.columns.length, 'column')}. Columns with a role come first.`;
});

const labelled = computed(() => table.columns.filter(({ label }) => label));
const labelColumns: TableColumn<ColumnSummary>[] = [
  { label: 'Column', value: ({ name }) => name },
  { label: 'Label', value: ({ label }) => label ?? '', fills: true },
];
</script>

<template>
  <ResultCard title="The rows in the file" :hint>
    <DataTable label="Rows in the file" :columns :rows="table.firstRows" :visible-rows="8" plain />
  </ResultCard>
  <ResultCard
    v-if="labelled.length > 0"
    title="What the columns hold"
    hint="As the file labels them."
  >
    <DataTable
      label="Column labels"
      :columns="labelColumns"
      :rows="labelled"
      :visible-rows="8"
      plain
    />
  </ResultCard>
</template>
