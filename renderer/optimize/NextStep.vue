<script setup lang="ts">
// Below an answer whose time ran out: what to do about it.
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { useQuestion } from './question.ts';
import { useSearch } from './solving.ts';

const LONGER = 4;

const [asking, search] = [useQuestion(), useSearch()];

const step = computed(() => {
  if (search.solving.running || search.shown?.answer.result.stopReason !== 'time-limit')
    return null;
  const { run, question } = search.shown;
  const { timeLimit } = question.settings;
  const hint = 'For a proof, search for longer or lower “Add at most”.';
  return run
    ? { text: `The search used its ${timeLimit} s. ${hint}`, seconds: LONGER * timeLimit }
    : { text: `A preview stops within a second. ${hint}`, seconds: timeLimit };
});

function searchFor(timeLimit: number): Promise<unknown> {
  asking.tune({ timeLimit });
  return search.solve();
}
</script>

<template>
  <div v-if="step" class="next row">
    <p class="grow">{{ step.text }}</p>
    <ElButton size="small" @click="searchFor(step.seconds)">
      Search for up to {{ step.seconds }} s
    </ElButton>
  </div>
</template>

<style scoped>
.next {
  padding: 8px 20px;
  border-radius: var(--radius);
  background: var(--accent-soft);
}
</style>
