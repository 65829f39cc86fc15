<script setup lang="ts">
// Below the answer: a smaller set that is as good, or the one that comes closest.
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { extrasAfter } from '#shared/advice/pose.ts';
import { describeOtherSet } from '#shared/advice/verdict.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';

const props = defineProps<{ result: Result; problem: Problem }>();
const emit = defineEmits<{ pick: [extras: string[]] }>();

const other = computed(() => props.result.closest ?? props.result.smallestAsGood);
</script>

<template>
  <div v-if="other" class="note row">
    <p class="grow">{{ describeOtherSet(result, problem, { inPoints: true }) }}</p>
    <ElButton size="small" @click="emit('pick', extrasAfter(problem, other))">Show it</ElButton>
  </div>
</template>

<style scoped>
.note {
  padding: 8px 20px;
  border-radius: var(--radius);
  background: var(--accent-soft);
  overflow-wrap: anywhere;
}
</style>
