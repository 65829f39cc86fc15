<script setup lang="ts">
// Takes a file dropped anywhere in the window, and leaves other drags alone.
import { UploadFilled } from '@element-plus/icons-vue';
import { ref } from 'vue';
import EmptyState from '../common/EmptyState.vue';
import { onWindow } from '../common/events.ts';
import { notify, notifyFailure } from './notices.ts';
import { openFile } from './open-file.ts';

const hovering = ref(false);

function onFileDrag(type: 'dragover' | 'drop', handle: (files: FileList) => void): void {
  onWindow(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    handle(event.dataTransfer.files);
  });
}

onFileDrag('dragover', () => (hovering.value = true));
onFileDrag('drop', (files) => {
  hovering.value = false;
  if (files.length > 1) notify(`Files are opened one at a time. Opening ${files[0].name}.`);
  if (files.length > 0) openFile(files[0]).catch(notifyFailure);
});
onWindow('dragleave', ({ relatedTarget }) => {
  if (!relatedTarget) hovering.value = false;
});
</script>

<template>
  <div v-if="hovering" class="drop">
    <EmptyState :icon="UploadFilled" title="Drop to open" text="Choice data, or a model file" />
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 12px;
  z-index: 6000;
  display: flex;
  border: 2px dashed var(--accent);
  border-radius: 16px;
  background: color-mix(in srgb, var(--surface) 94%, transparent);
  pointer-events: none;
}
</style>
