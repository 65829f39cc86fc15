<script setup lang="ts">
defineProps<{ stats: { label: string; value: string }[] }>();
</script>

<template>
  <dl class="stats">
    <div v-for="{ label, value } in stats" :key="label">
      <dt class="muted small">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
.stats {
  display: flex;
  flex-wrap: wrap;
  gap: 12px 40px;
}

dd {
  font-size: 18px;
  font-weight: 600;
  font-variant-numeric: tabular-nums;
}
</style>
