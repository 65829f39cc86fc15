<script setup lang="ts">
import { ElButton } from 'element-plus';
import { describeOutcome, type Answer, type Question } from '#shared/data/question.ts';
import { listNames } from '#shared/support/text.ts';
import { columnNotes } from '../roles.ts';

defineProps<{ question: Question }>();
defineEmits<{ answer: [answer: Answer] }>();

/** Whole readings can share a label, and then only their columns tell them apart. */
function rolesOf({ data }: Answer): string {
  const notes = data?.layout ? [...columnNotes(data)] : [];
  return listNames(
    notes.map(([column, note]) => `${column} as ${note}`),
    6,
  );
}
</script>

<template>
  <section class="question stack" aria-label="Question">
    <h2>The file leaves a doubt</h2>
    <p class="lead" role="alert">{{ question.text }}</p>
    <ElButton
      v-for="(choice, index) in question.choices"
      :key="index"
      @click="$emit('answer', choice)"
    >
      <span>
        {{ choice.label }}
        <span class="roles muted">{{ rolesOf(choice) }}</span>
        <span v-if="choice.outcome" class="roles muted"
          >Gives {{ describeOutcome(choice.outcome) }}</span
        >
      </span>
    </ElButton>
    <p class="muted small">
      {{ question.choices.length > 0 ? 'If none of these is right, say' : 'Say' }} how to read it in
      the settings on the left.
    </p>
  </section>
</template>

<style scoped>
.question {
  gap: 8px;
  padding: 16px 20px;
  border-radius: var(--radius);
  background: var(--accent-soft);
}

h2 {
  color: var(--accent);
}

.lead {
  margin-bottom: 4px;
  font-size: 15px;
}

.roles {
  display: block;
  font-weight: 400;
}

.el-button {
  justify-content: flex-start;
  height: auto;
  padding: 9px 14px;
  line-height: 1.4;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>
