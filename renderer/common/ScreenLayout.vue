<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';

const props = defineProps<{
  title: string;
  /** Stands for what the results are of. When it changes, they are shown from their top. */
  showing?: string | number | null;
}>();
defineSlots<{
  /** Beside the title: what the screen is showing. */
  subject?(): unknown;
  actions?(): unknown;
  /** The left column. Without it the results take the whole width. */
  settings?(): unknown;
  /** Stays in view below the settings. */
  footer?(): unknown;
  default(): unknown;
}>();

const results = useTemplateRef('results');
watch(
  () => props.showing,
  () => results.value?.scrollTo(0, 0),
);
</script>

<template>
  <div class="screen">
    <header class="screen-header row">
      <h1>{{ title }}</h1>
      <div class="row grow"><slot name="subject" /></div>
      <div class="row"><slot name="actions" /></div>
    </header>
    <div class="screen-body">
      <section v-if="$slots.settings" class="screen-settings" aria-label="Settings">
        <div class="screen-fields"><slot name="settings" /></div>
        <div v-if="$slots.footer" class="screen-footer stack"><slot name="footer" /></div>
      </section>
      <section ref="results" class="screen-results" aria-label="Results" tabindex="0">
        <div class="screen-cards"><slot /></div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.screen {
  display: flex;
  flex-direction: column;
  height: 100%;
}

.screen-header {
  flex: none;
  gap: 16px;
  height: 56px;
  padding: 0 20px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.screen-body {
  display: flex;
  flex: 1;
  min-height: 0;
}

.screen-settings {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(320px, 24vw, 400px);
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.screen-fields {
  position: relative;
  flex: 1;
  overflow-y: auto;
}

.screen-footer {
  padding: 12px 20px;
  border-top: 1px solid var(--line);
}

.screen-results {
  position: relative;
  flex: 1;
  min-width: 0;
  overflow-y: auto;
  outline-offset: -2px;
}

.screen-cards {
  display: flex;
  flex-direction: column;
  gap: 16px;
  max-width: 1500px;
  min-height: 100%;
  margin: 0 auto;
  padding: 20px;
}
</style>
