<script setup lang="ts">
import FailedState from '../../common/FailedState.vue';
import WorkingState from '../../common/WorkingState.vue';
import { useSuggesting } from './suggesting.ts';

const suggesting = useSuggesting();
const { task } = suggesting;
</script>

<template>
  <WorkingState
    v-if="task.running"
    title="Searching for a tree"
    :progress="task.progress"
    @cancel="task.cancel"
  />
  <FailedState
    v-else-if="task.failure"
    title="No tree could be suggested"
    :failure="task.failure"
  />
  <p v-else-if="suggesting.suggestion" class="reading" role="status">
    {{ suggesting.suggestion.reading }}
  </p>
</template>

<style scoped>
.reading {
  padding: 8px 12px;
  border-radius: 6px;
  background: var(--accent-soft);
}
</style>
