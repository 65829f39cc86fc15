<script setup lang="ts">
// Plain controls: a grid has hundreds, and all must follow an edit within a frame or two.
import { ref, watch } from 'vue';
import type { GridColumn } from '#shared/simulator/cells.ts';

const props = defineProps<{
  kind: GridColumn['kind'];
  text: string;
  placeholder?: string;
  choices?: string[];
}>();
const emit = defineEmits<{ write: [text: string] }>();

const typed = ref(props.text);
watch(
  () => props.text,
  (text) => (typed.value = text),
);

function write({ target }: Event): void {
  const { type, checked, value } = target as HTMLInputElement;
  emit('write', type === 'checkbox' ? (checked ? 'yes' : 'no') : value.trim());
  typed.value = props.text;
}
</script>

<template>
  <input v-if="kind === 'flag'" type="checkbox" :checked="text === 'yes'" @change="write" />
  <select v-else-if="choices" :value="text" :class="{ muted: text === '' }" @change="write">
    <option v-if="placeholder" value="">{{ placeholder }}</option>
    <option v-for="choice in choices" :key="choice" :value="choice">{{ choice }}</option>
  </select>
  <input
    v-else
    v-model="typed"
    type="text"
    :class="[kind, { changed: text !== '' && placeholder !== undefined }]"
    :placeholder
    :title="kind === 'name' ? text : placeholder && `In the data: ${placeholder}`"
    :data-unsaved="typed !== text || undefined"
    autocomplete="off"
    spellcheck="false"
    @focus="($event.target as HTMLInputElement).select()"
    @keydown.esc="typed = text"
    @change="write"
  />
</template>

<style scoped>
select,
[type='text'] {
  width: 100%;
  height: 24px;
  padding: 0 6px;
  border: 1px solid var(--line);
  border-radius: 4px;
  background: var(--surface);
  color: var(--text);
  font: inherit;
  text-overflow: ellipsis;
  outline-offset: -1px;
}

select {
  min-width: 92px;
  padding: 0 2px;
}

select.muted,
::placeholder {
  color: var(--muted);
  opacity: 1;
}

.number {
  min-width: 60px;
  text-align: right;
}

.changed {
  border-color: var(--accent);
  background: var(--accent-soft);
  font-weight: 600;
}

[type='checkbox'] {
  display: block;
  width: 15px;
  height: 15px;
  margin: auto;
  accent-color: var(--accent);
}
</style>
