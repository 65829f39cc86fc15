<script setup lang="ts" generic="Value extends string | number | string[] | null | undefined">
// A labelled, searchable select that stays quick with thousands of options. An array as its
// value makes it multiple. Other attributes (clearable, placeholder…) go to the select.
import { ElOption, ElSelect } from 'element-plus';
import { computed, ref } from 'vue';
import { shorten } from '#shared/support/text.ts';
import FormField from './FormField.vue';
import type { Option } from './options.ts';

const MOST_LISTED = 100;
const LONGEST_TAG = 26;

defineOptions({ inheritAttrs: false });
const props = defineProps<{
  label: string;
  options: Option<string | number>[];
  hint?: string;
  inline?: boolean;
}>();
const value = defineModel<Value>({ required: true });

const search = ref('');

const matches = computed(() => {
  const { options } = props;
  const wanted = search.value.trim().toLowerCase();
  return wanted ? options.filter(({ label }) => label.toLowerCase().includes(wanted)) : options;
});

/** What is selected is always listed, since the select takes its label from the list. */
const listed = computed(() => {
  const selected = new Set<unknown>([value.value].flat());
  return matches.value.filter((option, index) => index < MOST_LISTED || selected.has(option.value));
});

/** The select's own Backspace fails on a tag whose list has not been opened. */
function dropLast(event: KeyboardEvent): void {
  if (event.key !== 'Backspace' || !Array.isArray(value.value)) return;
  if (!(event.target instanceof HTMLInputElement) || event.target.value !== '') return;
  event.stopPropagation();
  if (value.value.length > 0) value.value = value.value.slice(0, -1) as Value;
}
</script>

<template>
  <FormField v-slot="{ id }" :label :hint :inline @keydown.capture="dropLast">
    <ElSelect
      :id
      v-model="value"
      :multiple="Array.isArray(value)"
      :filter-method="(text: string) => (search = text)"
      :reserve-keyword="false"
      :persistent="false"
      :max-collapse-tags="12"
      collapse-tags
      filterable
      default-first-option
      v-bind="$attrs"
      @visible-change="$event || (search = '')"
    >
      <ElOption v-for="option in listed" :key="option.value" v-bind="option" />
      <template v-if="Array.isArray(value)" #label="tag">
        <span :title="tag.label">{{ shorten(tag.label, LONGEST_TAG) }}</span>
      </template>
      <template v-if="listed.length < matches.length" #footer>
        <span class="muted small">Type to search {{ matches.length - listed.length }} more</span>
      </template>
    </ElSelect>
  </FormField>
</template>
