<script setup lang="ts">
import { computed } from 'vue';
import { whyMoot } from '#shared/advice/headline.ts';
import { isWellFounded } from '#shared/advice/verdict.ts';
import { statusLabels } from '#shared/advice/words.ts';
import type { Result, Status } from '#shared/optimization/result.ts';

const props = defineProps<{ result: Result; running?: boolean }>();

const tones: Record<Status, string> = {
  optimal: 'accent',
  approximate: 'accent',
  feasible: 'warn',
  infeasible: 'bad',
  unknown: 'bad',
};

const badge = computed(() => {
  const { status, solver } = props.result;
  if (props.running) return { label: 'Searching', tone: 'accent' };
  if (whyMoot(props.result)) return { label: 'Nothing to decide', tone: 'warn' };
  if (isWellFounded(props.result)) return { label: statusLabels[status], tone: 'good' };
  if (solver !== 'manual') return { label: statusLabels[status], tone: tones[status] };
  return status === 'feasible'
    ? { label: 'Your pick', tone: 'accent' }
    : { label: 'Your pick, outside the limits', tone: 'bad' };
});
</script>

<template>
  <span class="badge" :class="badge.tone">{{ badge.label }}</span>
</template>
