<script setup lang="ts">
import { Close } from '@element-plus/icons-vue';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import {
  changeIntervalText,
  intervalText,
  marked,
  movesUnit,
  SHARE,
  signed,
} from '#shared/presentation/scenarios/words.ts';
import { columnsOf, productIn, renamed, rowsOf, type Row } from '#shared/simulator/cells.ts';
import type { Forecast } from '#shared/simulator/forecast.ts';
import { pasted, type Place } from '#shared/simulator/paste.ts';
import type { NamedScenario } from '#shared/simulator/schema.ts';
import { InputError } from '#shared/support/errors.ts';
import { onWindow } from '../common/events.ts';
import { guardEdits } from '../shell/unsaved.ts';
import { gradually } from './gradually.ts';
import { moveFocus, placeOf } from './grid-keys.ts';
import GridCell from './GridCell.vue';

const props = defineProps<{ model: ChoiceModel; scenario: NamedScenario; forecast?: Forecast }>();
const emit = defineEmits<{ change: [scenario: NamedScenario] }>();

const EVERY_OPTION = 'Every option';

const grid = useTemplateRef('grid');
const fault = ref('');
const focused = shallowRef<Place>({ row: 0, column: 1 });
watch(
  () => props.scenario,
  () => (fault.value = ''),
);
guardEdits(() => (grid.value?.querySelector('[data-unsaved]') ? ['a cell'] : []));

const columns = computed(() => columnsOf(props.model, props.scenario));
const rows = computed(() =>
  rowsOf(props.model, props.scenario).map((row) => ({
    row,
    label: row ?? EVERY_OPTION,
    isOff: row !== null && !props.scenario.menu.includes(row),
    isRemovable:
      !!productIn(props.scenario, row) || (row !== null && !props.model.items.includes(row)),
    cells: columns.value.map((column) => column.read(props.scenario, row)),
  })),
);
const drawn = gradually(() => rows.value);
const nameWidth = computed(() => {
  const longest = Math.max(...rows.value.map(({ label }) => label.length));
  return `${Math.min(320, 30 + 7 * longest)}px`;
});
/** The one control that Tab reaches. */
const stop = computed(() => {
  const { row, column } = focused.value;
  return rows.value[row]?.cells[column] ? `${row} ${column}` : '0 1';
});
const figures = computed(() => {
  const { options = [], market } = props.forecast ?? {};
  const shares = market?.shares ?? [];
  const largest = Math.max(...shares.map(({ value }) => value));
  const unit = movesUnit(shares.map(({ change }) => change?.value ?? 0));
  const written = shares.map((figure) => ({
    share: marked(SHARE.value(figure.value), figure),
    bar: { backgroundSize: `${(100 * figure.value) / largest}%` },
    ends: intervalText(figure.interval, SHARE),
    change: figure.change && marked(signed(figure.change.value, unit), figure.change),
    changeEnds: changeIntervalText(figure, unit),
  }));
  return new Map<Row, (typeof written)[number]>(options.map((option, at) => [option, written[at]]));
});

function attempt(edit: () => NamedScenario): void {
  try {
    emit('change', edit());
    fault.value = '';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fault.value = `${error.message} Nothing was changed.`;
  }
}

function write(column: number, row: Row, text: string): void {
  attempt(() => columns.value[column].write(props.scenario, row, text));
}

function onKey(event: KeyboardEvent): void {
  const size = { row: rows.value.length, column: columns.value.length + 1 };
  if (grid.value) moveFocus(event, grid.value, size);
}

// A checkbox and a select are not sent the event themselves.
onWindow('paste', (event) => {
  const { activeElement } = document;
  const place = grid.value?.contains(activeElement) && placeOf(activeElement);
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!place || !/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  // An option of the data has no cell for its name, so its first cell stands for that.
  const isNamed = place.column <= 1 && text.includes('\t');
  attempt(() =>
    pasted(props.model, props.scenario, text, isNamed ? { ...place, column: 0 } : place),
  );
});
</script>

<template>
  <div
    ref="grid"
    class="viewport"
    @keydown="onKey"
    @focusin="focused = placeOf($event.target) ?? focused"
  >
    <table
      role="grid"
      aria-label="Options and their values"
      :class="{ doubted: forecast?.market.shares[0].isUnidentified }"
    >
      <thead>
        <tr>
          <th
            v-for="({ label, kind }, at) in columns"
            :key="at"
            scope="col"
            :class="kind"
            :title="label"
          >
            {{ label }}
          </th>
          <th scope="col" class="share">Share of the market</th>
          <th scope="col" class="change">{{ forecast?.market.shares[0].change && 'Change' }}</th>
          <th scope="col" class="flag"><span class="visually-hidden">Remove</span></th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="({ row, label, isOff, isRemovable, cells }, line) in drawn"
          :key="line"
          :class="{ muted: isOff || row === null }"
        >
          <td v-for="(cell, at) in cells" :key="at" :class="columns[at].kind">
            <GridCell
              v-if="cell"
              :kind="columns[at].kind"
              :text="cell.text"
              :placeholder="cell.placeholder"
              :choices="cell.choices"
              :aria-label="`${at === 0 ? 'Name' : columns[at].label}: ${label}`"
              :data-place="`${line} ${at}`"
              :tabindex="stop === `${line} ${at}` ? 0 : -1"
              @write="write(at, row, $event)"
            />
            <div v-else-if="at === 0" class="label clipped" :title="label">{{ label }}</div>
          </td>
          <td class="share">
            <div v-if="!isOff && figures.has(row)" class="row">
              <span class="value">{{ figures.get(row)?.share }}</span>
              <span class="ends muted small">{{ figures.get(row)?.ends }}</span>
              <span class="bar grow" :style="figures.get(row)?.bar" />
            </div>
          </td>
          <td class="change" :title="figures.get(row)?.changeEnds">
            {{ figures.get(row)?.change }}
          </td>
          <td class="flag">
            <button
              v-if="isRemovable && row !== null"
              type="button"
              tabindex="-1"
              :aria-label="`Remove ${label}`"
              :data-place="`${line} ${columns.length}`"
              @click="emit('change', renamed(scenario, row, null))"
            >
              <Close aria-hidden="true" />
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="fault" role="alert" class="fault">{{ fault }}</p>
</template>

<style scoped>
.viewport {
  position: relative;
  max-height: max(340px, 100vh - 360px);
  overflow: auto;
  scroll-padding-top: 32px;
  contain: content;
}

table {
  width: 100%;
  border-spacing: 0;
  font-variant-numeric: tabular-nums;
}

th,
td {
  height: 29px;
  padding: 0 4px;
  text-align: left;
  white-space: nowrap;
}

th {
  position: sticky;
  top: 0;
  z-index: 1;
  max-width: 140px;
  overflow: hidden;
  border-bottom: 1px solid var(--line-strong);
  background: var(--surface);
  color: var(--muted);
  font-size: 12px;
  font-weight: 600;
  text-overflow: ellipsis;
}

:is(th, td).name {
  width: v-bind(nameWidth);
  min-width: 110px;
}

.label {
  max-width: 280px;
}

:is(th, td).flag {
  width: 1px;
  padding-inline: 6px;
  text-align: center;
}

:is(th, td).choice {
  width: 104px;
}

:is(th, td).number {
  width: 80px;
  text-align: right;
}

.change {
  width: 60px;
  text-align: right;
}

.share {
  min-width: 200px;
  padding-left: 20px;
}

/* New figures then need no new layout of the table. */
.share .row {
  height: 20px;
  contain: strict;
}

.value {
  flex: none;
  min-width: 50px;
  font-weight: 600;
  text-align: right;
}

.ends {
  flex: none;
  min-width: 84px;
}

.bar {
  height: 10px;
  background: linear-gradient(currentColor 0 0) no-repeat;
  color: var(--accent);
}

.doubted .bar {
  color: var(--line-strong);
}

button {
  display: block;
  width: 24px;
  height: 24px;
  padding: 5px;
  border: 0;
  background: none;
  color: var(--muted);
  cursor: pointer;
}

.fault {
  color: var(--bad);
}
</style>
