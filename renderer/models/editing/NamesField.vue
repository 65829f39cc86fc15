<script setup lang="ts">
import { ElInput } from 'element-plus';
import { ref, watch } from 'vue';
import { messageOf } from '#shared/support/errors.ts';
import FormField from '../../common/FormField.vue';
import { parseNames } from './names.ts';

const props = defineProps<{ label: string; what: string; names: string[] }>();
const emit = defineEmits<{ change: [names: string[]] }>();
/** Why what is typed cannot be taken. */
const problem = defineModel<string>('problem', { required: true });

const typed = ref('');
watch(
  () => props.names.join('\n'),
  (text) => ([typed.value, problem.value] = [text, '']),
  { immediate: true },
);

function commit(): void {
  try {
    emit('change', parseNames(typed.value, props.what));
    problem.value = '';
  } catch (error) {
    problem.value = messageOf(error);
  }
}
</script>

<template>
  <FormField v-slot="{ id }" :label>
    <ElInput
      :id
      v-model="typed"
      type="textarea"
      resize="none"
      spellcheck="false"
      :autosize="{ minRows: 3, maxRows: 8 }"
      :aria-invalid="problem !== ''"
      @change="commit"
    />
    <p v-if="problem" class="problem small" role="alert">{{ problem }}</p>
  </FormField>
</template>

<style scoped>
.problem {
  color: var(--bad);
}
</style>
