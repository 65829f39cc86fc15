<script setup lang="ts">
// A cost or a price for each option: typed, pasted from a spreadsheet, or read from a file.
import { ElButton, ElDialog, ElInputNumber } from 'element-plus';
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue';
import {
  amountKinds,
  parseAmounts,
  type AmountKind,
  type Amounts,
} from '#shared/advice/item-files.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { capitalise, countOf } from '#shared/support/text.ts';
import DataTable from '../common/DataTable.vue';
import { pickFile, readText } from '../common/files.ts';
import { pastedAmounts } from './pasting.ts';

const props = defineProps<{
  kind: AmountKind;
  title: string;
  /** Every option that a file may name. */
  items: string[];
  /** Those that get a row. */
  listed: string[];
  amounts: Amounts;
}>();
const emit = defineEmits<{ change: [amounts: Amounts]; close: [] }>();

const label = computed(() => capitalise(props.kind));
const byItem = computed(() => new Map(props.amounts));
const table = useTemplateRef<{ sorted: readonly string[] }>('table');
const news = ref({ text: '', isFault: false });
const columns = computed<TableColumn<string>[]>(() => [
  { label: 'Option', value: (item) => item },
  {
    label: label.value,
    value: (item) => byItem.value.get(item) ?? 0,
    numeric: true,
    slot: 'amount',
  },
]);

function merge(amounts: Amounts, earlier = props.amounts): void {
  emit(
    'change',
    [...new Map([...earlier, ...amounts])].filter(([, amount]) => amount !== 0),
  );
}

/** A fault leaves the table as it was. */
function take(read: () => Amounts, source: string, earlier: Amounts): void {
  try {
    const amounts = read();
    merge(amounts, earlier);
    news.value = {
      text: `Read ${countOf(amounts.length, props.kind)} from ${source}.`,
      isFault: false,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    news.value = { text: error.message, isFault: true };
  }
}

async function importFile(): Promise<void> {
  const file = await pickFile();
  if (!file) return;
  const text = await readText(file);
  take(() => parseAmounts(props.kind, text, file.name, props.items), file.name, []);
}

onMounted(() => document.addEventListener('paste', paste));
onBeforeUnmount(() => document.removeEventListener('paste', paste));

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  // The table may be sorted, and a bare column follows the rows as they stand.
  const rows = table.value?.sorted ?? props.listed;
  const from = (event.target as HTMLElement).closest<HTMLElement>('[data-option]')?.dataset.option;
  const below = rows.slice(Math.max(0, rows.indexOf(from ?? '')));
  take(() => pastedAmounts(props.kind, text, props.items, below), 'the clipboard', props.amounts);
}
</script>

<template>
  <ElDialog model-value :title width="460" append-to-body @closed="emit('close')">
    <div class="stack">
      <p class="muted small">
        Type, or paste from a spreadsheet: a column of numbers, or options beside their {{ kind }}s.
      </p>
      <DataTable ref="table" :label="`${label}s`" :columns :rows="listed" :visible-rows="8">
        <template #amount="{ row }">
          <span :data-option="row">
            <ElInputNumber
              size="small"
              align="right"
              placeholder="0"
              :aria-label="`${label} of ${row}`"
              :min="amountKinds[kind].least"
              :controls="false"
              :model-value="byItem.get(row)"
              @change="merge([[row, $event ?? 0]])"
            />
          </span>
        </template>
      </DataTable>
      <p role="status" :class="news.isFault ? 'fault' : 'muted'">{{ news.text }}</p>
    </div>
    <template #footer>
      <ElButton @click="importFile">Import a CSV…</ElButton>
      <ElButton type="primary" @click="emit('close')">Done</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.fault {
  color: var(--bad);
}
</style>
