<script setup lang="ts">
import { computed } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { InclusiveModel } from '#shared/families/nl-iv/model.ts';
import ResultCard from '#renderer/common/ResultCard.vue';
import ParameterGrid from '#renderer/models/editing/ParameterGrid.vue';
import { segmentNames } from '#renderer/models/editing/segments.ts';
import { lambdaTable } from './editing.ts';

const props = defineProps<{ model: InclusiveModel }>();
const emit = defineEmits<{ change: [model: ChoiceModel] }>();

const table = computed(() => lambdaTable(props.model));
</script>

<template>
  <ResultCard v-if="table.rows.length > 0" :title="table.title" :hint="table.hint">
    <ParameterGrid :table :segments="segmentNames(model)" @change="emit('change', $event)" />
  </ResultCard>
</template>
