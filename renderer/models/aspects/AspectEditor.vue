<script setup lang="ts">
import { Plus } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, nextTick } from 'vue';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import { parseAspectsFile } from '#shared/models/structure-files.ts';
import { quote } from '#shared/support/text.ts';
import { lookUp } from '#shared/support/validation.ts';
import ActionMenu, { type Action } from '../../common/ActionMenu.vue';
import DataTable from '../../common/DataTable.vue';
import { askForText } from '../../common/dialogs.ts';
import { pickFile, readText, saveFile } from '../../common/files.ts';
import ResultCard from '../../common/ResultCard.vue';
import PageTurner from '../PageTurner.vue';
import { usePages } from '../paging.ts';
import {
  addAspect,
  dominatedItems,
  importedGrid,
  removeAspect,
  renameAspect,
  toggle,
  type AspectGrid,
} from './grid.ts';

const ASPECTS_A_PAGE = 12;

const props = defineProps<{ grid: AspectGrid; items: string[] }>();
const emit = defineEmits<{ change: [grid: AspectGrid] }>();

const pages = usePages(() => props.grid.columns.length, ASPECTS_A_PAGE);
const dominated = computed(() => dominatedItems(props.grid));

/** The first is each item's own aspect. */
const boxes = computed(() => [
  { label: 'Its own', slot: 'own', aspectOf: (item: string) => item },
  ...pages.shown.map((index) => {
    const label = props.grid.columns[index];
    return { label, slot: `aspect-${index}`, aspectOf: () => label };
  }),
]);
const columns = computed<TableColumn<string>[]>(() => [
  { label: 'Option', value: (item) => item, slot: 'item' },
  ...boxes.value.map(({ label, slot, aspectOf }) => ({
    label,
    slot,
    value: (item: string) => Number(holds(item, aspectOf(item))),
    text: () => label,
  })),
]);

const renames = computed(() => onEachAspect(rename));
const removals = computed(() =>
  onEachAspect((name) => emit('change', removeAspect(props.grid, name))),
);
const fileActions = [
  { label: 'Import aspects…', run: importAspects },
  {
    label: 'Save the aspects…',
    run: () => saveFile('aspects', 'json', `${JSON.stringify(props.grid.aspects, null, 2)}\n`),
  },
];

function holds(item: string, aspect: string): boolean {
  return lookUp(props.grid.aspects, item)?.includes(aspect) ?? false;
}

function onEachAspect(run: (name: string) => unknown): Action[] {
  return boxes.value.slice(1).map(({ label }) => ({ label, run: () => run(label) }));
}

async function add(): Promise<void> {
  const name = await askForText({ title: 'New aspect', message: 'Name', action: 'Add' });
  if (name === null) return;
  emit('change', addAspect(props.grid, name));
  await nextTick();
  pages.reveal(props.grid.columns.length - 1);
}

async function rename(old: string): Promise<void> {
  const name = await askForText(
    { title: `Rename ${quote(old)}`, message: 'Name', action: 'Rename' },
    old,
  );
  if (name !== null) emit('change', renameAspect(props.grid, old, name));
}

async function importAspects(): Promise<void> {
  const file = await pickFile('.json,application/json');
  if (!file) return;
  emit(
    'change',
    importedGrid(parseAspectsFile(await readText(file), file.name), props.items, file.name),
  );
}
</script>

<template>
  <ResultCard
    title="Aspects"
    hint="Tick what each option has, such as cheap or spicy. Its own aspect stands for all the rest."
  >
    <template #actions><slot name="actions" /></template>
    <div class="row wrap">
      <ElButton :icon="Plus" @click="add">New aspect</ElButton>
      <template v-if="grid.columns.length > 0">
        <ActionMenu label="Rename" :actions="renames" />
        <ActionMenu label="Remove" :actions="removals" />
      </template>
      <ActionMenu label="File" :actions="fileActions" />
      <span class="grow" />
      <PageTurner :pages what="aspects" />
    </div>
    <DataTable class="grid" label="Options by aspects" :columns :rows="items" plain>
      <template #item="{ row }">
        {{ row }}
        <span
          v-if="dominated.has(row)"
          class="badge warn"
          title="The other option has all of this one's aspects, and more."
        >
          Never chosen beside {{ dominated.get(row) }}
        </span>
      </template>
      <template v-for="{ label, slot, aspectOf } in boxes" :key="slot" #[slot]="{ row }">
        <input
          type="checkbox"
          :aria-label="`${row}: ${label}`"
          :checked="holds(row, aspectOf(row))"
          @change="emit('change', toggle(grid, row, aspectOf(row)))"
        />
      </template>
    </DataTable>
    <p v-if="grid.columns.length === 0" class="muted small">
      Until options share an aspect, this is the same as a multinomial logit.
    </p>
  </ResultCard>
</template>

<style scoped>
.grid :deep(:is(th, td):not(:first-child)) {
  padding-inline: 6px;
  text-align: center;
}

.grid :deep(td:first-child) {
  position: sticky;
  left: 0;
  background: var(--surface);
}

input {
  width: 16px;
  height: 16px;
  margin: 0;
  vertical-align: middle;
  accent-color: var(--accent);
  cursor: pointer;
}
</style>
