<script setup lang="ts">
import { computed } from 'vue';
import { labelledOptions, optionsOf } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import TextField from '../../common/TextField.vue';
import { correction, type Role } from '../roles.ts';
import { useData } from '../store.ts';

const { role } = defineProps<{ role: Role }>();
const data = useData();

const value = computed(
  () =>
    (data.draft[role.key] as string | string[] | null) ??
    (role.takes === 'columns' ? [] : undefined),
);
const options = computed(() =>
  typeof role.takes === 'object' ? labelledOptions(role.takes) : optionsOf(data.columnNames),
);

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
    :clearable="role.empty !== undefined && role.takes !== 'columns'"
    :placeholder="role.empty ?? 'To be guessed'"
    @update:model-value="set"
  />
</template>
