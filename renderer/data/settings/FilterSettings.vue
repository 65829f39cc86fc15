<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { RowFilter } from '#shared/data/options.ts';
import { countOf } from '#shared/support/text.ts';
import { labelledOptions, optionsOf, type Option } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import SettingsGroup from '../../common/SettingsGroup.vue';
import TextField from '../../common/TextField.vue';
import { useData } from '../store.ts';
import RuleBox from './RuleBox.vue';

const tests = labelledOptions<RowFilter['test']>({
  is: 'is one of',
  'is-not': 'is none of',
  '<': 'is less than',
  '<=': 'is at most',
  '>': 'is more than',
  '>=': 'is at least',
});

const data = useData();
const filters = computed(() => data.draft.filters ?? []);

function takesList(test: RowFilter['test']): boolean {
  return test === 'is' || test === 'is-not';
}

function change(index: number, patch: Partial<RowFilter>): Promise<void> {
  const filter = { ...filters.value[index], ...patch };
  if (!takesList(filter.test)) filter.values = filter.values.slice(0, 1).filter(Boolean);
  return data.change({ filters: filters.value.with(index, filter) });
}

function add(): Promise<void> {
  const filter: RowFilter = { column: data.columnNames[0], test: 'is', values: [] };
  return data.change({ filters: [...filters.value, filter] });
}

function valuesFor({ column, values }: RowFilter): Option[] {
  const known = data.columns.find(({ name }) => name === column)?.values ?? [];
  return optionsOf([...new Set([...known, ...values])]);
}
</script>

<template>
  <SettingsGroup
    title="Filters"
    :summary="filters.length > 0 ? countOf(filters.length, 'filter') : 'All rows'"
    collapsed
  >
    <RuleBox
      v-for="(filter, index) in filters"
      :key="index"
      :label="`filter ${index + 1}`"
      @remove="data.change({ filters: filters.toSpliced(index, 1) })"
    >
      <SelectField
        label="Keep rows where"
        :options="optionsOf(data.columnNames)"
        :model-value="filter.column"
        @update:model-value="change(index, { column: $event, values: [] })"
      />
      <SelectField
        label="Test"
        :options="tests"
        :model-value="filter.test"
        @update:model-value="change(index, { test: $event })"
      />
      <SelectField
        v-if="takesList(filter.test)"
        label="Values"
        placeholder="Pick or type values"
        allow-create
        :options="valuesFor(filter)"
        :model-value="filter.values"
        @update:model-value="change(index, { values: $event })"
      />
      <TextField
        v-else
        label="Value"
        placeholder="A number, or a date as 2024-01-31"
        :model-value="filter.values[0] ?? ''"
        @update:model-value="change(index, { values: [$event.trim()] })"
      />
    </RuleBox>
    <div><ElButton size="small" @click="add">Add a filter</ElButton></div>
  </SettingsGroup>
</template>
