<script setup lang="ts">
// Notes are stored as they are typed, so that no way of leaving can lose them.
import { ElInput } from 'element-plus';
import { ref } from 'vue';
import FormField from '../common/FormField.vue';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { guardEdits } from '../shell/unsaved.ts';

const props = defineProps<{ runId: number; notes: string }>();

const library = useLibrary();
const typed = ref(props.notes);
let stored = props.notes;
let storing: Promise<void> = Promise.resolve();
guardEdits(() => (typed.value === stored ? [] : ['the notes']));

/** One call at a time, so that an older text cannot arrive last. */
function store(): Promise<void> {
  return (storing = storing.then(storeLatest, storeLatest));
}

async function storeLatest(): Promise<void> {
  const notes = typed.value;
  if (notes !== stored) await call('runs.annotate', { id: props.runId, notes });
  stored = notes;
}
</script>

<template>
  <FormField v-slot="{ id }" label="Notes">
    <ElInput
      :id
      v-model="typed"
      type="textarea"
      :rows="3"
      :maxlength="100_000"
      @input="store"
      @change="store().then(library.refresh)"
    />
  </FormField>
</template>
