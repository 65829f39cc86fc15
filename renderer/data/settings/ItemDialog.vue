<script setup lang="ts">
import { Search } from '@element-plus/icons-vue';
import { ElButton, ElCheckbox, ElDialog, ElInput } from 'element-plus';
import { computed, reactive, ref } from 'vue';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import DataTable from '../../common/DataTable.vue';
import { useData } from '../store.ts';

interface Row {
  from: string;
  to: string;
  kept: boolean;
}

const { items } = defineProps<{ items: string[] }>();

const data = useData();
const open = ref(true);
const search = ref('');

const names = new Map(data.draft.rename?.map(({ from, to }) => [from, to]));
const dropped = new Set(data.draft.dropItems);
const rows = reactive(
  items.map((from): Row => {
    const to = names.get(from) ?? '';
    return { from, to, kept: !dropped.has(from) && !dropped.has(to) };
  }),
);

const found = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  return rows.filter(({ from }) => from.toLowerCase().includes(wanted));
});

const columns: TableColumn<Row>[] = [
  { label: 'In the file', value: ({ from }) => from },
  { label: 'New name', value: () => null, slot: 'name' },
  { label: 'Keep', value: () => null, slot: 'keep' },
];

function apply(): Promise<void> {
  open.value = false;
  const renamed = rows.filter(({ to, kept }) => kept && to.trim() !== '');
  return data.change({
    rename: renamed.map(({ from, to }) => ({ from, to })),
    dropItems: rows.filter(({ kept }) => !kept).map(({ from }) => from),
  });
}
</script>

<template>
  <ElDialog
    v-model="open"
    title="Rename, merge or drop options"
    width="640px"
    align-center
    append-to-body
  >
    <div class="stack">
      <p class="muted">
        Options with the same name are merged. A dropped option leaves every set, and the cases that
        chose it are left out.
      </p>
      <ElInput
        v-if="rows.length > 12"
        v-model="search"
        aria-label="Find an option"
        placeholder="Find an option"
        :prefix-icon="Search"
      />
      <DataTable label="Options in the file" :columns :rows="found" :visible-rows="11" plain>
        <template #name="{ row }">
          <ElInput
            v-model="row.to"
            size="small"
            :aria-label="`New name for ${row.from}`"
            :placeholder="row.from"
            :disabled="!row.kept"
          />
        </template>
        <template #keep="{ row }">
          <ElCheckbox v-model="row.kept" size="small"
            ><span class="visually-hidden">Keep {{ row.from }}</span></ElCheckbox
          >
        </template>
      </DataTable>
    </div>
    <template #footer>
      <ElButton @click="open = false">Cancel</ElButton>
      <ElButton type="primary" @click="apply">Apply</ElButton>
    </template>
  </ElDialog>
</template>
