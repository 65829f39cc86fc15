<script setup lang="ts">
// A labelled number that may be left empty. Other attributes (min, precision…) go to the input.
import { ElInputNumber } from 'element-plus';
import FormField from './FormField.vue';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; hint?: string }>();
const value = defineModel<number | undefined>({ required: true });
</script>

<template>
  <FormField v-slot="{ id }" :label :hint>
    <ElInputNumber
      :id
      :model-value="value"
      :controls="false"
      align="left"
      v-bind="$attrs"
      @update:model-value="value = $event ?? undefined"
    />
  </FormField>
</template>
