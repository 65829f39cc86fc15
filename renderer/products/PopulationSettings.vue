<script setup lang="ts">
import { computed } from 'vue';
import { lacksOptions } from '#shared/population/cases.ts';
import type { Scenario } from '#shared/population/scenario.ts';
import SettingsGroup from '../common/SettingsGroup.vue';
import type { Question } from '../optimize/question.ts';
import PopulationField from './PopulationField.vue';
import { suppose } from './supposing.ts';

const props = defineProps<{ question: Question }>();
const model = computed(() => props.question.revision.model);

function summaryOf({ population, absent }: Scenario): string {
  if (population === 'means') return 'an average case';
  return absent === 'typical' ? 'each case, with every option' : 'each case';
}

function change(scenario: Scenario): Promise<void> {
  const { population, absent } = model.value;
  const note = `Predicted for ${summaryOf({ population, absent, ...scenario })}`;
  return suppose(props.question, scenario, note);
}
</script>

<template>
  <SettingsGroup
    v-if="model.cases"
    :key="question.revision.id"
    title="Who is predicted"
    :collapsed="!lacksOptions(model)"
    :summary="summaryOf(model)"
  >
    <PopulationField :model @change="change" />
  </SettingsGroup>
</template>
