<script setup lang="ts">
// What sets each latent class apart, under a name that can be changed.
import { ElButton, ElInput } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { describeClassesInWords } from '#shared/fitting/classes/words.ts';
import type { FitSummary } from '#shared/models/fit-summary.ts';
import { segmentColor } from '#shared/presentation/charts/theme.ts';
import DataTable from '../../common/DataTable.vue';
import FailedState from '../../common/FailedState.vue';
import { saveSheet } from '../../common/files.ts';
import ResultCard from '../../common/ResultCard.vue';
import { useTask } from '../../common/task.ts';
import { call } from '../../platform/index.ts';
import { segmentNames } from '../editing/segments.ts';
import { useModels } from '../store.ts';
import { namesProblem, withClassNames } from './names.ts';
import { profileOf } from './profile.ts';

const props = defineProps<{ revision: ModelRevision; fit: FitSummary }>();
const [models, task] = [useModels(), useTask()];

const names = ref<string[]>([]);
const stored = computed(() => segmentNames(props.revision.model));
watch(stored, () => (names.value = [...stored.value]), { immediate: true });

const classes = computed(() => describeClassesInWords(props.fit));
const profile = computed(() => profileOf(props.fit));
const typed = computed(() => names.value.map((name) => name.trim()));
const isRenamed = computed(() => typed.value.some((name, at) => name !== stored.value[at]));
const problem = computed(() => namesProblem(typed.value));

async function saveNames(): Promise<void> {
  if (!isRenamed.value || problem.value) return;
  const { revisionId, model } = props.revision;
  const renamed = withClassNames(model, typed.value);
  const input = { revisionId, model: renamed, note: 'Classes renamed', attributesOnly: true };
  await models.openStored(call('models.revise', input));
}

async function saveMemberships(): Promise<void> {
  const { revisionId, name } = props.revision;
  const sheet = await task.run((options) => call('models.memberships', { revisionId }, options));
  if (sheet) await saveSheet({ ...sheet, name: `${name}, memberships` }, 'csv');
}
</script>

<template>
  <ResultCard
    title="What sets the classes apart"
    hint="They were found from people's choices, and are this model's segments. Type over a name to change it."
  >
    <template #actions>
      <ElButton v-if="isRenamed" type="primary" :disabled="!!problem" @click="saveNames">
        Save the names
      </ElButton>
      <ElButton
        v-if="revision.recipe && revision.datasetId !== null"
        :loading="task.running"
        @click="saveMemberships"
      >
        Save who is in which…
      </ElButton>
    </template>
    <p v-if="problem" class="muted small" role="status">{{ problem }}</p>
    <FailedState
      v-if="task.failure"
      title="The memberships could not be worked out"
      :failure="task.failure"
    />
    <div class="classes">
      <div
        v-for="({ size, tastes, people }, index) in classes"
        :key="index"
        class="class stack"
        :style="{ borderColor: segmentColor(index) }"
      >
        <ElInput
          v-model="names[index]"
          :aria-label="`Name of class ${index + 1}`"
          maxlength="200"
          @keydown.enter="saveNames"
        />
        <strong>{{ size }}</strong>
        <p>{{ tastes }}</p>
        <p v-if="people">{{ people }}</p>
      </div>
    </div>
    <DataTable label="Classes side by side" :columns="profile.columns" :rows="profile.rows" />
  </ResultCard>
</template>

<style scoped>
.classes {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  gap: 16px;
}

.class {
  gap: 6px;
  padding-left: 12px;
  border-left: 3px solid;
}
</style>
