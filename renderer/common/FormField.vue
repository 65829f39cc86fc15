<script setup lang="ts">
import { useId } from 'vue';

defineProps<{
  label: string;
  hint?: string;
  /** The label stands beside the control, not above it. */
  inline?: boolean;
}>();
defineSlots<{
  /** The control takes `id`, which ties the label to it. */ default(props: {
    id: string;
  }): unknown;
}>();

const id = useId();
</script>

<template>
  <div class="field" :class="{ inline }">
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

.inline {
  display: grid;
  grid-template-columns: 84px minmax(0, 1fr);
  align-items: center;
  column-gap: 8px;
}

/* Beside a card's title there is no column of labels to line up with. */
.card-head .inline {
  flex: none;
  grid-template-columns: auto minmax(110px, auto);
}

.inline + .inline {
  margin-top: -4px;
}

.inline label {
  line-height: 1.25;
  overflow-wrap: anywhere;
}

.inline p {
  grid-column: span 2;
}

label {
  font-size: 12px;
  font-weight: 500;
}

.field :deep(.el-input-number) {
  width: 100%;
}
</style>
