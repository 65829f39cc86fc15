<script setup lang="ts">
import { verdictLabels } from '#shared/advice/verdict.ts';
import type { Verdict } from '#shared/optimization/result.ts';

defineProps<{ verdict: Verdict; isGreen: boolean }>();

const tones: Record<Verdict, string> = {
  clear: 'accent',
  'within-noise': 'warn',
  'from-leaving': 'warn',
  loss: 'bad',
};
</script>

<template>
  <span class="badge" :class="isGreen ? 'good' : tones[verdict]">
    {{ verdictLabels[verdict] }}
  </span>
</template>
