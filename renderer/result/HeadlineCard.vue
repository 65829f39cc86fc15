<script setup lang="ts">
import { computed } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { Assessment } from '#shared/advice/assessment.ts';
import { describeResult } from '#shared/advice/headline.ts';
import { describeEvidence, hasChanges, isWellFounded } from '#shared/advice/verdict.ts';
import type { ProblemAndSettings } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';
import { restsOnUnidentified, UNIDENTIFIED } from '#shared/models/identified.ts';
import { describePredicted } from '#shared/population/caveats.ts';
import { countOf, formatPercent } from '#shared/support/text.ts';
import UnidentifiedBadge from '../common/UnidentifiedBadge.vue';
import StatusBadge from './StatusBadge.vue';
import VerdictBadge from './VerdictBadge.vue';

const props = defineProps<{
  model: ChoiceModel;
  question: ProblemAndSettings;
  result: Result;
  assessment: Assessment | null;
  running?: boolean;
}>();
defineEmits<{ warnings: [] }>();

const summary = computed(() => {
  const { model, question, result, running } = props;
  const { headline, proof } = describeResult(result, {
    model,
    ...question,
    running,
    inPoints: true,
  });
  const { explanation = '' } = result;
  return { headline, proof, explanation: proof.includes(explanation) ? '' : explanation };
});

const isInDoubt = computed(() => restsOnUnidentified(props.result));

const evidence = computed(() => {
  const { result, question, running } = props;
  if (running || !hasChanges(result)) return '';
  return describeEvidence(result, question.problem, { inPoints: true }) || 'Weighing the evidence…';
});

const baseShare = computed(() => {
  if (!props.assessment?.contributions.length || props.assessment.baseSize === 0) return '';
  const shares = props.assessment.segments.map(({ after }) => after.baseShare);
  const ends = new Set([Math.min(...shares), Math.max(...shares)].map((s) => formatPercent(s, 0)));
  return `The base options keep ${[...ends].join(' to ')} of each segment's choices.`;
});
</script>

<template>
  <section class="headline stack" aria-label="Answer">
    <div>
      <div class="actions row">
        <button
          v-if="result.warnings.length > 0"
          type="button"
          class="badge warn"
          @click="$emit('warnings')"
        >
          {{ countOf(result.warnings.length, 'warning') }}
        </button>
        <slot />
      </div>
      <p class="lead" :aria-live="running ? 'off' : 'polite'">{{ summary.headline }}</p>
    </div>
    <p v-if="isInDoubt" class="muted"><UnidentifiedBadge /> {{ UNIDENTIFIED.text }}</p>
    <p class="muted" :aria-live="running ? 'off' : 'polite'">
      <StatusBadge :result :running /> {{ summary.proof }} {{ summary.explanation }}
      {{ describePredicted(result) }}
      {{ baseShare }}
    </p>
    <p v-if="evidence" class="muted" aria-live="polite">
      <VerdictBadge
        v-if="result.verdict"
        :verdict="result.verdict"
        :is-green="isWellFounded(result)"
      />
      {{ evidence }}
    </p>
  </section>
</template>

<style scoped>
/* It stays in view, so that a switch further down shows its effect. */
.headline {
  position: sticky;
  top: 0;
  z-index: 3;
  gap: 4px;
  padding: 14px 20px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  box-shadow: 0 -8px 0 8px var(--page);
  overflow-wrap: anywhere;
}

/* No taller than a line, so that the sentence goes on below them at its full width. */
.actions {
  float: right;
  height: 23px;
  margin-left: 16px;
  translate: 0 -2px;
}

.actions :deep(.el-button) {
  height: 26px;
  padding-inline: 10px;
  font-size: 12px;
}

p .badge {
  margin-right: 4px;
}

button.badge {
  border: 0;
  line-height: inherit;
  cursor: pointer;
}

/* What is scrolled to, by the keyboard too, must not end up behind it. */
:global(.screen-results:has(.headline)) {
  scroll-padding-top: 170px;
}
</style>
