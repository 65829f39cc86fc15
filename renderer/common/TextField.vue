<script setup lang="ts">
// A labelled input whose value changes when the user leaves it or presses Enter, not at each key.
import { ElInput } from 'element-plus';
import { ref, watch } from 'vue';
import FormField from './FormField.vue';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; hint?: string; inline?: boolean }>();
const value = defineModel<string>({ required: true });

const typed = ref(value.value);
watch(value, () => (typed.value = value.value));
</script>

<template>
  <FormField v-slot="{ id }" :label :hint :inline>
    <ElInput :id v-model="typed" v-bind="$attrs" @change="value = typed" />
  </FormField>
</template>
