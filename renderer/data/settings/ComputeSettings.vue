<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { operandText } from '#shared/data/settings.ts';
import type { DataOptions } from '#shared/data/options.ts';
import { countOf, listNames, unusedName } from '#shared/support/text.ts';
import SettingsGroup from '../../common/SettingsGroup.vue';
import TextField from '../../common/TextField.vue';
import { useData } from '../store.ts';
import RuleBox from './RuleBox.vue';

type Formula = NonNullable<DataOptions['compute']>[number];

const data = useData();
const formulas = computed(() => data.draft.compute ?? []);
const example = computed(() => {
  const numeric = data.columns.find(({ kind }) => kind === 'number')?.name;
  return `Such as ${operandText(data.dataset?.profile.attributes[0] ?? numeric ?? 'cost')} / 100`;
});

function change(index: number, patch: Partial<Formula>): Promise<void> {
  return data.change({
    compute: formulas.value.with(index, { ...formulas.value[index], ...patch }),
  });
}

function add(): Promise<void> {
  const names = [...data.columnNames, ...formulas.value.map(({ name }) => name)];
  const name = unusedName('new', (wanted) => names.includes(wanted));
  return data.change({ compute: [...formulas.value, { name, expression: '' }] });
}

/** What came of a formula, so that it can be checked at a glance. */
function outcomeOf({ name }: Formula): string | undefined {
  const made = data.dataset?.profile.computed ?? [];
  const own = made.find((column) => column.name === name);
  if (!own) {
    const members = made.map((column) => column.name).filter((each) => each.startsWith(`${name}_`));
    return members.length > 0 ? `Gives ${listNames(members, 6)}.` : undefined;
  }
  const gaps = own.missing > 0 ? ` Empty in ${countOf(own.missing, 'row')}.` : '';
  return `First values: ${own.values
    .slice(0, 4)
    .map((value) => value.slice(0, 10))
    .join(', ')}.${gaps}`;
}
</script>

<template>
  <SettingsGroup
    title="Computed columns"
    :summary="
      listNames(
        formulas.map(({ name }) => name),
        3,
      ) || 'None'
    "
    collapsed
  >
    <RuleBox
      v-for="(formula, index) in formulas"
      :key="index"
      :label="`computed column ${index + 1}`"
      @remove="data.change({ compute: formulas.toSpliced(index, 1) })"
    >
      <TextField
        label="Name"
        :model-value="formula.name"
        @update:model-value="change(index, { name: $event.trim() })"
      />
      <TextField
        label="Formula"
        :placeholder="example"
        :hint="outcomeOf(formula)"
        :model-value="formula.expression"
        @update:model-value="change(index, { expression: $event.trim() })"
      />
    </RuleBox>
    <p class="muted small">
      Use + - * / ^, comparisons such as == and &lt;, and, or, if(test, a, b), log and min. Put text
      in "quotes", and a column’s name with spaces in `backticks`.
    </p>
    <div><ElButton size="small" @click="add">Add a computed column</ElButton></div>
  </SettingsGroup>
</template>
