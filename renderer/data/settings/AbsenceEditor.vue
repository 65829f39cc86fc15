<script setup lang="ts">
// Values of an attribute, such as −99, that say that an option was not offered.
import { ElButton, ElInputNumber } from 'element-plus';
import { computed } from 'vue';
import type { DataOptions } from '#shared/data/options.ts';
import FormField from '../../common/FormField.vue';
import { optionsOf } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import { useData } from '../store.ts';
import RuleBox from './RuleBox.vue';

type Rule = NonNullable<DataOptions['notOffered']>[number];

const data = useData();
const rules = computed(() => data.draft.notOffered ?? []);
const attributes = computed(() => data.dataset?.profile.attributes ?? []);

/** With no rule left, none is to be guessed either. */
function set(notOffered: Rule[]): Promise<void> {
  return data.change({ notOffered: notOffered.length > 0 ? notOffered : null });
}
</script>

<template>
  <RuleBox
    v-for="(rule, index) in rules"
    :key="index"
    :label="`code ${index + 1} for not offered`"
    @remove="set(rules.toSpliced(index, 1))"
  >
    <SelectField
      label="Not offered where"
      :options="optionsOf(attributes)"
      :model-value="rule.attribute"
      @update:model-value="set(rules.with(index, { ...rule, attribute: $event }))"
    />
    <FormField v-slot="{ id }" label="Has the value">
      <ElInputNumber
        :id
        :controls="false"
        placeholder="Such as -99"
        :model-value="Number.isNaN(rule.value) ? undefined : rule.value"
        @change="set(rules.with(index, { ...rule, value: $event ?? NaN }))"
      />
    </FormField>
  </RuleBox>
  <div v-if="attributes.length > 0">
    <ElButton size="small" @click="set([...rules, { attribute: attributes[0], value: NaN }])">
      Add a code for “not offered”
    </ElButton>
  </div>
</template>
