<script setup lang="ts">
import type { Forecast } from '#shared/simulator/forecast.ts';
import SelectField from '../common/SelectField.vue';

defineProps<{ label: string; forecast: Forecast }>();
/** −1 for the whole market. */
const segment = defineModel<number>({ required: true });
</script>

<template>
  <SelectField
    v-if="forecast.segments.length > 1"
    v-model="segment"
    :label
    inline
    style="width: 200px"
    :options="[
      { value: -1, label: 'The whole market' },
      ...forecast.segments.map(({ name }, value) => ({ value, label: name })),
    ]"
  />
</template>
