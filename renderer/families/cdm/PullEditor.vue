<script setup lang="ts">
import { computed, ref } from 'vue';
import type { CdmModel } from '#shared/families/cdm/model.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { optionsOf } from '#renderer/common/options.ts';
import ResultCard from '#renderer/common/ResultCard.vue';
import SelectField from '#renderer/common/SelectField.vue';
import ParameterGrid from '#renderer/models/editing/ParameterGrid.vue';
import { segmentNames } from '#renderer/models/editing/segments.ts';
import { pullTable } from './pulls.ts';

const props = defineProps<{ model: CdmModel }>();
const emit = defineEmits<{ change: [model: ChoiceModel] }>();
const picked = ref('');

const source = computed(() => Math.max(0, props.model.items.indexOf(picked.value)));
const table = computed(() => pullTable(props.model, source.value));
</script>

<template>
  <ResultCard :title="table.title" :hint="table.hint">
    <SelectField
      inline
      label="Pulls of"
      :options="optionsOf(model.items)"
      :model-value="model.items[source]"
      @update:model-value="picked = $event"
    />
    <ParameterGrid :table :segments="segmentNames(model)" @change="emit('change', $event)" />
  </ResultCard>
</template>
