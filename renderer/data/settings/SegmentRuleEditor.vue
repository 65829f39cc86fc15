<script setup lang="ts">
import { ElButton, ElInputNumber } from 'element-plus';
import { computed, ref } from 'vue';
import type { SegmentRule } from '#shared/data/options.ts';
import type { SegmentColumn } from '#shared/data/profile.ts';
import FormField from '../../common/FormField.vue';
import { labelledOptions, optionsOf, type Option } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import TextField from '../../common/TextField.vue';
import { FEW_VALUES, parseCuts, ruleFor, splitOf, splits, type Split } from '../segment-rules.ts';
import { useData } from '../store.ts';
import RuleBox from './RuleBox.vue';

type Group = NonNullable<SegmentRule['groups']>[number];

const { rule } = defineProps<{ rule: SegmentRule }>();
const emit = defineEmits<{ change: [rule: SegmentRule]; remove: [] }>();

const data = useData();
const column = computed((): SegmentColumn => {
  const named = ({ name }: { name: string }): boolean => name === rule.column;
  const unknown = { name: rule.column, kind: 'number', distinct: 0 } as const;
  return data.dataset?.profile.segmentColumns.find(named) ?? { ...unknown, values: [] };
});
/** Groups that so far hold one value each are still groups to the user who is filling them. */
const isGrouping = ref(splitOf(rule) === 'groups');
const split = computed(() => (isGrouping.value && rule.groups ? 'groups' : splitOf(rule)));
const nameable = computed(() =>
  split.value === 'values' && column.value.distinct <= FEW_VALUES ? column.value.values : [],
);
const options = computed(() =>
  labelledOptions(splits).filter(
    ({ value }) => column.value.kind !== 'text' || value === 'values' || value === 'groups',
  ),
);

function setSplit(wanted: Split): void {
  isGrouping.value = wanted === 'groups';
  emit('change', ruleFor(column.value, wanted));
}

function nameOf(value: string): string {
  return rule.groups?.find(({ values }) => values[0] === value)?.name ?? value;
}

function setName(renamed: string, name: string): void {
  const groups = nameable.value.map((value) => ({
    name: value === renamed ? name.trim() || value : nameOf(value),
    values: [value],
  }));
  change({ groups });
}

function change(patch: Partial<SegmentRule>): void {
  emit('change', { ...rule, ...patch });
}

function changeGroup(index: number, patch: Partial<Group>): void {
  change({ groups: rule.groups?.with(index, { ...rule.groups[index], ...patch }) });
}

function addGroup(groups: Group[]): void {
  change({ groups: [...groups, { name: `Group ${groups.length + 1}`, values: [] }] });
}

/** A value belongs to one group at most. */
function valuesFor(group: Group): Option[] {
  const taken = rule.groups?.flatMap((other) => (other === group ? [] : other.values));
  const first = data.columns.find(({ name }) => name === rule.column)?.values ?? [];
  const known = column.value.values.length > 0 ? column.value.values : first;
  const free = known.filter((value) => !taken?.includes(value));
  return optionsOf([...new Set([...free, ...group.values])]);
}
</script>

<template>
  <RuleBox :label="`the split by ${rule.column}`" @remove="emit('remove')">
    <SelectField
      :label="`How to split ${rule.column}`"
      :options
      :model-value="split"
      @update:model-value="setSplit"
    />
    <details v-if="nameable.length > 0">
      <summary class="small muted">Name the segments</summary>
      <div class="names stack">
        <TextField
          v-for="value in nameable"
          :key="value"
          :label="value"
          inline
          :model-value="nameOf(value)"
          @update:model-value="setName(value, $event)"
        />
      </div>
    </details>
    <FormField v-if="rule.quantiles" v-slot="{ id }" label="Number of parts">
      <ElInputNumber
        :id
        :model-value="rule.quantiles"
        :min="2"
        :max="100"
        :precision="0"
        @change="change({ quantiles: $event ?? 2 })"
      />
    </FormField>
    <TextField
      v-if="rule.cuts"
      label="Cut at"
      :placeholder="column.kind === 'date' ? 'Such as 2024-01-31' : 'Such as 30, 50.5'"
      hint="A value equal to a cut falls above it."
      :model-value="rule.cuts.join(', ')"
      @update:model-value="change({ cuts: parseCuts($event) })"
    />
    <template v-if="rule.groups && split === 'groups'">
      <template v-for="(group, index) in rule.groups" :key="index">
        <TextField
          :label="`Name of group ${index + 1}`"
          :model-value="group.name"
          @update:model-value="changeGroup(index, { name: $event.trim() })"
        />
        <SelectField
          :label="`Values in group ${index + 1}`"
          placeholder="Pick or type values"
          allow-create
          :options="valuesFor(group)"
          :model-value="group.values"
          @update:model-value="changeGroup(index, { values: $event })"
        />
      </template>
      <div><ElButton size="small" @click="addGroup(rule.groups)">Add a group</ElButton></div>
      <TextField
        label="Name for all other values"
        placeholder="Each is its own segment"
        :model-value="rule.others ?? ''"
        @update:model-value="change({ others: $event.trim() || undefined })"
      />
    </template>
  </RuleBox>
</template>

<style scoped>
summary {
  cursor: pointer;
}

.names {
  margin-top: 8px;
}
</style>
