<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ title: string; text?: string; icon?: Component }>();
</script>

<template>
  <div class="empty stack">
    <component :is="icon" v-if="icon" class="icon" aria-hidden="true" />
    <h2>{{ title }}</h2>
    <p v-if="text" class="muted">{{ text }}</p>
    <div v-if="$slots.default" class="row wrap"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  max-width: 480px;
  margin: auto;
  padding: 32px 16px;
  text-align: center;
}

.icon {
  width: 56px;
  height: 56px;
  padding: 14px;
  border-radius: 16px;
  background: var(--accent-soft);
  color: var(--accent);
}

h2 {
  font-size: 17px;
}

.row {
  justify-content: center;
  margin-top: 4px;
}
</style>
