<script setup lang="ts">
import { CircleCloseFilled } from '@element-plus/icons-vue';
import type { Failure } from '#shared/api/failure.ts';
import { withRemedies } from './remedies.ts';

defineProps<{ title: string; failure: Failure }>();
</script>

<template>
  <div class="failed" role="alert">
    <CircleCloseFilled class="icon" aria-hidden="true" />
    <div class="stack grow">
      <h2>{{ title }}</h2>
      <p>{{ withRemedies(failure) }}</p>
      <details v-if="failure.kind === 'fault' && failure.stack">
        <summary>Details for a bug report</summary>
        <pre>{{ failure.stack }}</pre>
      </details>
      <div v-if="$slots.default" class="row wrap"><slot /></div>
    </div>
  </div>
</template>

<style scoped>
.failed {
  display: flex;
  gap: 12px;
  padding: 16px 20px;
  border-radius: var(--radius);
  background: var(--bad-soft);
}

.icon {
  flex: none;
  width: 18px;
  height: 18px;
  color: var(--bad);
}

.stack {
  gap: 6px;
}

p,
pre {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>
