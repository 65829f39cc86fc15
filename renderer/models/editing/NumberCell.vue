<script setup lang="ts">
// A plain input, since a table shows hundreds. `commit` throws on what it cannot take.
const props = defineProps<{ label: string; text: string; commit: (text: string) => void }>();

function onChange({ target }: Event): void {
  const input = target as HTMLInputElement;
  const typed = input.value;
  input.value = props.text;
  props.commit(typed);
}
</script>

<template>
  <input
    :aria-label="label"
    :value="text"
    spellcheck="false"
    @change="onChange"
    @focus="($event.target as HTMLInputElement).select()"
    @keydown.esc="($event.target as HTMLInputElement).value = text"
  />
</template>

<style scoped>
input {
  width: 96px;
  height: 26px;
  padding: 0 8px;
  border: 1px solid var(--line-strong);
  border-radius: 4px;
  background: var(--surface);
  color: inherit;
  font: inherit;
  text-align: right;
}
</style>
