<script setup lang="ts">
import { ElButton, ElDialog, ElInputNumber } from 'element-plus';
import { computed } from 'vue';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import type { Costs } from '#shared/advice/item-files.ts';
import DataTable from '../common/DataTable.vue';
import { pickFile } from '../common/files.ts';
import { useQuestion } from './question.ts';

const props = defineProps<{ items: string[]; costs: Costs }>();
const emit = defineEmits<{ change: [costs: Costs]; close: [] }>();

const byItem = computed(() => new Map(props.costs.map(({ item, cost }) => [item, cost])));
const columns: TableColumn<string>[] = [
  { label: 'Option', value: (item) => item },
  { label: 'Cost', value: (item) => byItem.value.get(item) ?? 0, numeric: true, slot: 'cost' },
];

function setCost(item: string, cost: number | undefined): void {
  const others = props.costs.filter((entry) => entry.item !== item);
  emit('change', cost ? [...others, { item, cost }] : others);
}

async function importCosts(): Promise<void> {
  const file = await pickFile();
  if (file) await useQuestion().importCosts(file);
}
</script>

<template>
  <ElDialog
    model-value
    title="What each option costs"
    width="440"
    append-to-body
    @closed="emit('close')"
  >
    <DataTable label="Costs" :columns :rows="items" :visible-rows="9">
      <template #cost="{ row }">
        <ElInputNumber
          size="small"
          align="right"
          placeholder="0"
          :aria-label="`Cost of ${row}`"
          :min="0"
          :controls="false"
          :model-value="byItem.get(row)"
          @change="setCost(row, $event)"
        />
      </template>
    </DataTable>
    <template #footer>
      <ElButton @click="importCosts">Import a CSV…</ElButton>
      <ElButton type="primary" @click="emit('close')">Done</ElButton>
    </template>
  </ElDialog>
</template>
