<script setup lang="ts" generic="Row">
// A sortable table that can be exported. Only the rows in view are in the page, so all have one height.
import { Download } from '@element-plus/icons-vue';
import { computed, ref } from 'vue';
import {
  cellText,
  sheetOf,
  sortRows,
  type TableColumn,
} from '#shared/presentation/export/table.ts';
import { countOf, shorten } from '#shared/support/text.ts';
import ActionMenu from './ActionMenu.vue';
import { saveSheet } from './files.ts';
import SegmentName from './SegmentName.vue';

const props = withDefaults(
  defineProps<{
    /** Names the table for a screen reader, and the exported file. */
    label: string;
    columns: TableColumn<Row>[];
    /** What is exported, where `columns` are only a page of them. */
    allColumns?: () => TableColumn<Row>[];
    rows: readonly Row[];
    /** Past this many rows it scrolls. */
    visibleRows?: number;
    /** Shows the label above it, where the card's title does not say what it is. */
    titled?: boolean;
    /** No row count or export below. */
    plain?: boolean;
    /** With a listener for `open`, a row can be clicked or opened with Enter. */
    onOpen?: (row: Row) => unknown;
    isSelected?: (row: Row) => boolean;
  }>(),
  { allColumns: undefined, visibleRows: 12, onOpen: undefined, isSelected: undefined },
);
defineSlots<Record<string, (props: { row: Row }) => unknown>>();

const ROW_HEIGHT = 32;
const SPARE_ROWS = 10;
const LONGEST_SEGMENT_NAME = 28;

const order = ref<{ column: number; direction: 1 | -1 } | null>(null);
const scrolledRows = ref(0);

const sorted = computed(() => {
  const column = order.value && props.columns[order.value.column];
  return order.value && column ? sortRows(props.rows, column, order.value.direction) : props.rows;
});
defineExpose({ sorted });
const span = computed(() => props.visibleRows + 2 * SPARE_ROWS);
const first = computed(() =>
  Math.max(0, Math.min(scrolledRows.value - SPARE_ROWS, props.rows.length - span.value)),
);
const shown = computed(() => sorted.value.slice(first.value, first.value + span.value));
const rowsBelow = computed(() => props.rows.length - first.value - shown.value.length);

const exports = [
  { label: 'Save as CSV', run: () => save('csv') },
  { label: 'Save as Excel workbook', run: () => save('xlsx') },
];

function save(format: 'csv' | 'xlsx'): Promise<boolean> {
  const columns = props.allColumns?.() ?? props.columns;
  return saveSheet(sheetOf(props.label, columns, sorted.value), format);
}

/** Ascending, descending, then as given. */
function sortBy(column: number): void {
  if (order.value?.column !== column) order.value = { column, direction: 1 };
  else order.value = order.value.direction === 1 ? { column, direction: -1 } : null;
}

function sortOf(column: number): 'ascending' | 'descending' | undefined {
  if (order.value?.column !== column) return undefined;
  return order.value.direction === 1 ? 'ascending' : 'descending';
}

function onScroll({ target }: Event): void {
  scrolledRows.value = Math.floor((target as HTMLElement).scrollTop / ROW_HEIGHT);
}
</script>

<template>
  <div class="data-table">
    <h3 v-if="titled">{{ label }}</h3>
    <div
      class="viewport"
      tabindex="0"
      role="group"
      :aria-label="label"
      :style="{ maxHeight: `${(visibleRows + 2) * ROW_HEIGHT}px` }"
      @scroll.passive="onScroll"
    >
      <table :aria-label="label" :aria-rowcount="rows.length + 1">
        <thead>
          <tr>
            <th
              v-for="(column, index) in columns"
              :key="index"
              scope="col"
              :class="{ numeric: column.numeric }"
              :aria-sort="sortOf(index)"
            >
              <button type="button" class="clipped" :title="column.label" @click="sortBy(index)">
                <SegmentName
                  v-if="column.segment !== undefined"
                  :name="shorten(column.label, LONGEST_SEGMENT_NAME)"
                  :index="column.segment"
                />
                <template v-else>{{ column.label }}</template>
              </button>
              <div v-if="column.note" class="note">{{ column.note }}</div>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-if="first > 0" aria-hidden="true" :style="{ height: `${first * ROW_HEIGHT}px` }" />
          <tr
            v-for="(row, offset) in shown"
            :key="first + offset"
            :aria-rowindex="first + offset + 2"
            :aria-current="isSelected?.(row) || undefined"
            :tabindex="onOpen && 0"
            :style="{ height: `${ROW_HEIGHT}px` }"
            @click="onOpen?.(row)"
            @keydown.enter.self="onOpen?.(row)"
          >
            <td
              v-for="(column, index) in columns"
              :key="index"
              class="clipped"
              :class="{ numeric: column.numeric, fills: column.fills }"
              :title="column.numeric ? undefined : cellText(column, row)"
            >
              <slot v-if="column.slot" :name="column.slot" :row />
              <template v-else>{{ cellText(column, row) }}</template>
            </td>
          </tr>
          <tr
            v-if="rowsBelow > 0"
            aria-hidden="true"
            :style="{ height: `${rowsBelow * ROW_HEIGHT}px` }"
          />
        </tbody>
      </table>
    </div>
    <div v-if="!plain" class="foot row muted small">
      {{ countOf(rows.length, 'row') }}
      <ActionMenu :label="`Export table: ${label}`" :icon="Download" :actions="exports" />
    </div>
  </div>
</template>

<style scoped>
.data-table {
  min-width: 0;
}

h3 {
  font-size: inherit;
}

.viewport {
  position: relative;
  overflow: auto;
  overflow-anchor: none;
  /* A shade on the right says that more columns follow. The cover scrolls in over it at the end. */
  background:
    linear-gradient(var(--surface) 0 0) right / 14px 100% no-repeat local,
    linear-gradient(to left, var(--line), transparent) right / 14px 100% no-repeat;
}

table {
  width: 100%;
  border-spacing: 0;
  font-variant-numeric: tabular-nums;
}

th,
td {
  max-width: 380px;
  padding: 0 10px;
  border-bottom: 1px solid var(--line);
  text-align: left;
}

th {
  position: sticky;
  top: 0;
  z-index: 2;
  padding-block: 6px;
  border-bottom-color: var(--line-strong);
  background: var(--surface);
  color: var(--muted);
  font-size: 12px;
  font-weight: 600;
  vertical-align: top;
}

th button {
  max-width: 220px;
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  vertical-align: top;
  cursor: pointer;
}

[aria-sort='ascending'] button::after {
  content: ' ↑' / '';
}

[aria-sort='descending'] button::after {
  content: ' ↓' / '';
}

.note {
  color: var(--accent);
  font-weight: 500;
  white-space: nowrap;
}

.fills {
  width: 55%;
  min-width: 160px;
  max-width: 0;
}

.numeric {
  text-align: right;
}

tr[tabindex] {
  cursor: pointer;
  outline-offset: -2px;
}

tr[tabindex]:hover {
  background: var(--sunken);
}

tbody tr[aria-current] {
  background: var(--accent-soft);
}

.foot {
  justify-content: flex-end;
  margin: 4px 0 -8px;
}
</style>
