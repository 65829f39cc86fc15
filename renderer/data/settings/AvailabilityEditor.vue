<script setup lang="ts">
// For the wide layout: which column says where each option was offered.
import { computed } from 'vue';
import type { DataOptions } from '#shared/data/options.ts';
import { optionsOf } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import { useData } from '../store.ts';

const data = useData();
const available = computed(() => data.draft.available ?? []);
const codes = computed(() => available.value.map(({ code }) => code));
const knownCodes = computed(() => {
  const chosen = data.columns.find(({ name }) => name === data.draft.chosen);
  return optionsOf([...new Set([...codes.value, ...(chosen?.values ?? [])])]);
});
const columns = computed(() => optionsOf(data.columnNames));

function setAvailable(entries: DataOptions['available']): Promise<void> {
  return data.change({ layout: 'wide', chosen: data.draft.chosen, available: entries });
}

function setCodes(wanted: string[]): Promise<void> {
  const entries = wanted.map((code) => available.value[codes.value.indexOf(code)] ?? { code });
  return setAvailable(entries.length > 0 ? entries : undefined);
}

/** The option's name is taken from its column, so the old name goes too. */
function setColumn(index: number, column: string | undefined): Promise<void> {
  return setAvailable(available.value.with(index, { code: codes.value[index], column }));
}
</script>

<template>
  <SelectField
    label="Codes that stand for options"
    placeholder="To be guessed"
    allow-create
    :options="knownCodes"
    :model-value="codes"
    @update:model-value="setCodes"
  />
  <p v-if="available.length > 0" class="muted small">
    Availability: the column that says where each was offered.
  </p>
  <SelectField
    v-for="({ code, column }, index) in available"
    :key="code"
    :label="`Code ${code}`"
    placeholder="Always offered"
    inline
    clearable
    :options="columns"
    :model-value="column"
    @update:model-value="setColumn(index, $event)"
  />
</template>
