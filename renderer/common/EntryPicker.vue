<script setup lang="ts">
// For a screen's header: which dataset or model is shown, with a menu to rename or delete it.
import { MoreFilled } from '@element-plus/icons-vue';
import { ElOption, ElSelect } from 'element-plus';
import { computed } from 'vue';
import type { EntryKind } from '#shared/api/records.ts';
import { useEntries } from '../shell/entries.ts';
import ActionMenu, { type Action } from './ActionMenu.vue';

const props = defineProps<{
  kind: EntryKind;
  label: string;
  entries: { id: number; name: string }[];
  placeholder?: string;
}>();
const id = defineModel<number | null>({ required: true });

const { rename, remove } = useEntries();
const actions = computed<Action[]>(() => {
  const entry = props.entries.find((other) => other.id === id.value);
  if (!entry) return [];
  return [
    { label: 'Rename…', run: () => rename(props.kind, entry) },
    { label: 'Delete', run: () => remove(props.kind, entry) },
  ];
});
</script>

<template>
  <ElSelect
    v-model="id"
    class="picker"
    :aria-label="label"
    :placeholder
    :persistent="false"
    filterable
  >
    <ElOption v-for="entry in entries" :key="entry.id" :value="entry.id" :label="entry.name" />
  </ElSelect>
  <ActionMenu
    v-if="actions.length > 0"
    :label="`Actions for this ${kind}`"
    :icon="MoreFilled"
    :actions
  />
</template>

<style scoped>
.picker {
  max-width: 320px;
}
</style>
