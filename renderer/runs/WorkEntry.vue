<script setup lang="ts">
// One line of the list of runs or of sweeps.
defineProps<{ title: string; source: string; outcome: string; current: boolean }>();
defineEmits<{ open: [] }>();
</script>

<template>
  <li class="entry row" :class="{ current }">
    <slot name="check" />
    <button type="button" class="grow" :aria-current="current" @click="$emit('open')">
      <strong class="clipped" :title>{{ title }}</strong>
      <span class="clipped muted small" :title="source">{{ source }}</span>
      <span class="outcome row small">
        <span class="grow clipped">{{ outcome }}</span>
        <slot />
      </span>
    </button>
  </li>
</template>

<style scoped>
.entry {
  gap: 12px;
  padding-left: 20px;
  border-bottom: 1px solid var(--line);
}

.entry:hover {
  background: var(--sunken);
}

.entry.current {
  background: var(--accent-soft);
}

button {
  padding: 9px 16px 9px 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  cursor: pointer;
  outline-offset: -2px;
}

strong {
  font-weight: 500;
}

button > .clipped {
  display: block;
}

.outcome {
  margin-top: 2px;
}
</style>
