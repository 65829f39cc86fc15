<script setup lang="ts">
defineProps<{ title?: string; hint?: string }>();
</script>

<template>
  <section class="card stack" :aria-label="title">
    <div v-if="title" class="card-head row">
      <div class="grow">
        <h2>{{ title }}</h2>
        <p v-if="hint" class="muted small">{{ hint }}</p>
      </div>
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
.card {
  padding: 16px 20px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  overflow-wrap: anywhere;
}

.card-head {
  align-items: flex-start;
}

.card-head p {
  margin-top: 2px;
}
</style>
