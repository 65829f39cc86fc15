<script setup lang="ts">
// One line of the list of runs or of sweeps.
defineProps<{ title: string; details: string; current: boolean }>();
defineEmits<{ open: [] }>();
</script>

<template>
  <li class="entry row" :class="{ current }">
    <slot name="check" />
    <button type="button" class="grow" :aria-current="current" @click="$emit('open')">
      <span class="row">
        <strong class="grow clipped" :title>{{ title }}</strong>
        <slot />
      </span>
      <span class="details clipped muted small">{{ details }}</span>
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

.details {
  display: block;
}
</style>
