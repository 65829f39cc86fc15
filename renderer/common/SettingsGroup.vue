<script setup lang="ts">
import { ArrowRight } from '@element-plus/icons-vue';
import { ref } from 'vue';

const props = defineProps<{
  title: string;
  /** Starts closed. */
  collapsed?: boolean;
  /** What is set inside, in a word or two. */
  summary?: string;
}>();

const open = ref(!props.collapsed);
</script>

<template>
  <div class="group">
    <h2>
      <button type="button" class="row" :aria-expanded="open" @click="open = !open">
        <ArrowRight class="chevron" :class="{ open }" aria-hidden="true" />
        {{ title }}
        <span v-if="summary" class="summary grow clipped muted small">{{ summary }}</span>
      </button>
    </h2>
    <div v-if="open" class="fields stack"><slot /></div>
  </div>
</template>

<style scoped>
.group {
  border-bottom: 1px solid var(--line);
}

button {
  width: 100%;
  padding: 13px 20px 13px 16px;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 13px;
  white-space: nowrap;
  cursor: pointer;
  outline-offset: -2px;
}

.chevron {
  flex: none;
  width: 12px;
  color: var(--muted);
  transition: rotate 0.15s;
}

.chevron.open {
  rotate: 90deg;
}

.summary {
  font-weight: 400;
  text-align: right;
}

.fields {
  padding: 0 20px 16px;
}
</style>
