<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Progress } from '#shared/support/progress.ts';

defineProps<{
  title: string;
  progress?: Progress | null;
  /** With a listener for `cancel`, there is a button. */
  onCancel?: () => void;
  cancelLabel?: string;
}>();
</script>

<template>
  <div class="working row">
    <div class="grow">
      <p class="clipped" role="status">
        <strong>{{ title }}</strong>
        <span v-if="progress" class="stage muted">{{ progress.stage }}</span>
      </p>
      <progress
        v-if="typeof progress?.fraction === 'number'"
        :aria-label="title"
        :value="progress.fraction"
      />
      <progress v-else :aria-label="title" />
    </div>
    <ElButton v-if="onCancel" @click="onCancel()">{{ cancelLabel ?? 'Cancel' }}</ElButton>
  </div>
</template>

<style scoped>
.working {
  gap: 16px;
  padding: 12px 20px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
}

strong {
  font-weight: 600;
}

.stage {
  margin-left: 8px;
}

progress {
  display: block;
  width: 100%;
  height: 4px;
  margin: 8px 0 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--line);
  appearance: none;
}

progress::-webkit-progress-bar {
  background: none;
}

progress::-webkit-progress-value {
  background: var(--accent);
  transition: width 0.15s;
}

progress:indeterminate {
  background: linear-gradient(var(--accent) 0 0) 0 / 30% no-repeat var(--line);
  animation: sweep 1.4s ease-in-out infinite alternate;
}

@keyframes sweep {
  to {
    background-position: 100%;
  }
}
</style>
