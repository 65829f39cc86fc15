<script setup lang="ts">
import { computed } from 'vue';
import { countOf } from '#shared/support/text.ts';
import { optionsOf } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import SettingsGroup from '../../common/SettingsGroup.vue';
import { firstRule } from '../segment-rules.ts';
import { useData } from '../store.ts';
import SegmentRuleEditor from './SegmentRuleEditor.vue';

const data = useData();
const rules = computed(() => data.draft.segments ?? []);
const used = computed(() => rules.value.map(({ column }) => column));
const candidates = computed(() => data.dataset?.profile.segmentColumns ?? []);
const options = computed(() => optionsOf(candidates.value.map(({ name }) => name)));

function setColumns(names: string[]): Promise<void> {
  const segments = names.flatMap((name) => {
    const kept = rules.value.filter(({ column }) => column === name);
    return kept.length > 0
      ? kept
      : candidates.value.filter((one) => one.name === name).map(firstRule);
  });
  return data.change({ segments });
}
</script>

<template>
  <SettingsGroup
    title="Segments"
    :summary="data.dataset ? countOf(data.dataset.segmentCount, 'segment') : undefined"
  >
    <SelectField
      label="Split people by"
      placeholder="Everyone together"
      no-data-text="No column tells the cases apart"
      :options
      :model-value="used"
      :hint="rules.length > 1 ? 'Each combination that occurs is a segment.' : undefined"
      @update:model-value="setColumns"
    />
    <SegmentRuleEditor
      v-for="(rule, index) in rules"
      :key="rule.column"
      :rule
      @change="data.change({ segments: rules.with(index, $event) })"
      @remove="data.change({ segments: rules.toSpliced(index, 1) })"
    />
  </SettingsGroup>
</template>
