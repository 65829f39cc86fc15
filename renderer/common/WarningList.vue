<script setup lang="ts" generic="Item extends { message: string; remedies?: Remedy[] }">
import { WarningFilled } from '@element-plus/icons-vue';
import type { Remedy } from '#shared/support/errors.ts';
import { withRemedies } from './remedies.ts';

defineProps<{ warnings: readonly Item[] }>();
defineSlots<{
  /** Beside a warning: a button that mends it. */ remedy?(props: { warning: Item }): unknown;
}>();
</script>

<template>
  <ul v-if="warnings.length > 0" class="warnings stack" aria-label="Warnings">
    <li v-for="(warning, index) in warnings" :key="index" class="row">
      <WarningFilled class="icon" aria-hidden="true" />
      <span class="grow">{{ withRemedies(warning) }}</span>
      <slot name="remedy" :warning />
    </li>
  </ul>
</template>

<style scoped>
.warnings {
  gap: 8px;
  padding: 12px 20px;
  border-radius: var(--radius);
  background: var(--warn-soft);
  overflow-wrap: anywhere;
}

li {
  align-items: flex-start;
  gap: 10px;
}

.icon {
  flex: none;
  width: 16px;
  height: 20px;
  color: var(--warn);
}
</style>
