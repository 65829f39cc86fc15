<script setup lang="ts">
import type { Sample } from '#shared/api/samples.ts';
import { families } from '#shared/families/index.ts';

defineProps<{ sample: Sample }>();
defineEmits<{ open: [] }>();
</script>

<template>
  <article class="sample stack">
    <div class="row">
      <h3 class="grow">
        <button type="button" @click="$emit('open')">{{ sample.title }}</button>
      </h3>
      <span class="badge">{{ families[sample.fit.kind].term }}</span>
    </div>
    <p class="muted">{{ sample.story }}</p>
    <p class="question">{{ sample.question }}</p>
  </article>
</template>

<style scoped>
.sample {
  position: relative;
  gap: 6px;
  height: 100%;
  padding: 14px 20px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  transition: border-color 0.15s;
}

.sample:hover {
  border-color: var(--accent);
}

button {
  padding: 0;
  border: 0;
  outline: 0;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 15px;
  cursor: pointer;
}

/* The whole card is the button. */
button::after {
  position: absolute;
  inset: 0;
  border-radius: var(--radius);
  content: '';
}

button:focus-visible::after {
  outline: 2px solid var(--accent);
}

.badge::first-letter {
  text-transform: uppercase;
}

.question {
  color: var(--accent);
  font-weight: 500;
}
</style>
