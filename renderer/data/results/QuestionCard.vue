<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Answer, Question } from '#shared/data/question.ts';

defineProps<{ question: Question }>();
defineEmits<{ answer: [answer: Answer] }>();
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
      {{ choice.label }}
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
