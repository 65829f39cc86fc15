<script setup lang="ts">
import { Close } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { dismiss, isAttended, notices, type Notice } from './notices.ts';

function act({ id, action }: Notice): unknown {
  dismiss(id);
  return action?.run();
}
</script>

<template>
  <section
    class="notices stack"
    aria-label="Notices"
    aria-live="polite"
    @pointerenter="isAttended = true"
    @pointerleave="isAttended = false"
    @focusin="isAttended = true"
    @focusout="isAttended = false"
  >
    <div
      v-for="notice in notices"
      :key="notice.id"
      class="notice row"
      :class="{ failed: notice.failed }"
      :role="notice.failed ? 'alert' : undefined"
    >
      <p class="grow">{{ notice.text }}</p>
      <ElButton v-if="notice.action" type="primary" text @click="act(notice)">
        {{ notice.action.label }}
      </ElButton>
      <ElButton text circle :icon="Close" aria-label="Dismiss" @click="dismiss(notice.id)" />
    </div>
  </section>
</template>

<style scoped>
/* Not at either side: the cards' buttons are on the right, and the screen's own on the left. */
.notices {
  position: fixed;
  bottom: 20px;
  left: calc(50% - 210px);
  z-index: 5000;
  gap: 8px;
  width: 420px;
}

.notice {
  padding: 8px 8px 8px 16px;
  border: 1px solid var(--line-strong);
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow);
}

.failed {
  border-color: var(--bad);
  background: var(--bad-soft);
}

p {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>
