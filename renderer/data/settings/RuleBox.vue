<script setup lang="ts">
import { Close } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';

defineProps<{ label: string }>();
defineEmits<{ remove: [] }>();
</script>

<template>
  <div class="rule stack" role="group" :aria-label="label">
    <slot />
    <ElButton
      class="remove"
      text
      circle
      size="small"
      :icon="Close"
      :aria-label="`Remove ${label}`"
      @click="$emit('remove')"
    />
  </div>
</template>

<style scoped>
.rule {
  position: relative;
  gap: 8px;
  padding: 10px 12px 12px;
  border-radius: var(--radius-small);
  background: var(--sunken);
}

.remove {
  position: absolute;
  top: 4px;
  right: 4px;
}
</style>
