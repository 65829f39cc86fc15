<script setup lang="ts">
import { computed } from 'vue';
import { labelledOptions, optionsOf } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import TextField from '../../common/TextField.vue';
import { correction, type Role } from '../roles.ts';
import { useData } from '../store.ts';

const { role } = defineProps<{ role: Role }>();
const data = useData();

const isList = computed(() => role.takes === 'columns' || role.takes === 'attributes');
const value = computed(
  () => (data.draft[role.key] as string | string[] | null) ?? (isList.value ? [] : undefined),
);
const options = computed(() => {
  if (typeof role.takes === 'object') return labelledOptions(role.takes);
  return optionsOf(
    role.takes === 'attributes' ? (data.dataset?.profile.attributes ?? []) : data.columnNames,
  );
});

function set(given: string | string[] | undefined): Promise<void> {
  return data.change(correction(data.draft, role, given));
}
</script>

<template>
  <TextField
    v-if="role.takes === 'text'"
    :label="role.label"
    :hint="role.hint"
    :inline="!role.isStacked"
    :model-value="String(value ?? '')"
    :placeholder="role.empty"
    @update:model-value="set"
  />
  <SelectField
    v-else
    :label="role.label"
    :hint="role.hint"
    :inline="!role.isStacked"
    :options
    :model-value="value"
    :clearable="role.empty !== undefined && !isList"
    :allow-create="role.key === 'chosen' || role.takes === 'attributes'"
    :placeholder="role.empty ?? 'To be guessed'"
    @update:model-value="set"
  />
</template>
