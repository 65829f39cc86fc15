<script setup lang="ts" generic="Value extends string | number | string[] | null | undefined">
// A labelled, searchable select that stays quick with thousands of options. An array as its
// value makes it multiple. Other attributes (clearable, placeholder…) go to the select.
import { ElSelectV2 } from 'element-plus';
import FormField from './FormField.vue';
import type { Option } from './options.ts';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; options: Option<string | number>[]; hint?: string }>();
const value = defineModel<Value>({ required: true });
</script>

<template>
  <FormField v-slot="{ id }" :label :hint>
    <ElSelectV2
      :id
      v-model="value"
      :options
      :multiple="Array.isArray(value)"
      :reserve-keyword="false"
      :persistent="false"
      :max-collapse-tags="12"
      collapse-tags
      filterable
      default-first-option
      v-bind="$attrs"
    />
  </FormField>
</template>
