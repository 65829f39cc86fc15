<script setup lang="ts">
import { verdictLabels } from '#shared/advice/verdict.ts';
import type { Verdict } from '#shared/optimization/result.ts';

/** `isProved`: green needs both the proof and the data. */
defineProps<{ verdict: Verdict; isProved: boolean }>();

const tones: Record<Verdict, string> = {
  clear: 'accent',
  'within-noise': 'warn',
  'from-leaving': 'warn',
  loss: 'bad',
};
</script>

<template>
  <span class="badge" :class="isProved && verdict === 'clear' ? 'good' : tones[verdict]">
    {{ verdictLabels[verdict] }}
  </span>
</template>
