<script setup lang="ts">
import { computed } from 'vue';
import { scaleOf } from '#shared/advice/words.ts';
import type { GainSource } from '#shared/goals/goal.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { formatNumber } from '#shared/support/text.ts';
import ResultCard from '../common/ResultCard.vue';
import StatList from '../common/StatList.vue';

const props = defineProps<{ sources: GainSource[]; problem: Problem }>();

const stats = computed(() => {
  const scale = scaleOf(props.problem);
  return props.sources.map(({ label, amount }) => {
    const sign = amount > 0 ? '+' : amount < 0 ? '−' : '';
    const size = formatNumber(Math.abs(scale.of(amount)), 3);
    return { label, value: `${sign}${size} ${scale.gainUnit}` };
  });
});
</script>

<template>
  <ResultCard title="Where the gain comes from">
    <StatList :stats />
  </ResultCard>
</template>
