<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ label: string; hint?: string }>();
defineSlots<{
  /** The control takes `id`, which ties the label to it. */ default(props: {
    id: string;
  }): unknown;
}>();

const id = useId();
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <slot :id="id" />
    <p v-if="hint" class="muted small">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}

label {
  font-size: 12px;
  font-weight: 500;
}

.field :deep(.el-input-number) {
  width: 100%;
}
</style>
