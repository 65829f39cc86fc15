<script setup lang="ts">
import { DocumentAdd } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import EmptyState from '../common/EmptyState.vue';
import EntryPicker from '../common/EntryPicker.vue';
import FailedState from '../common/FailedState.vue';
import ScreenLayout from '../common/ScreenLayout.vue';
import WorkingState from '../common/WorkingState.vue';
import { useLibrary } from '../shell/library.ts';
import { onIntent, useNavigation } from '../shell/navigation.ts';
import { pickAndOpenFile } from '../shell/open-file.ts';
import DataResults from './results/DataResults.vue';
import QuestionCard from './results/QuestionCard.vue';
import RowsCard from './results/RowsCard.vue';
import DataSettings from './settings/DataSettings.vue';
import { useData } from './store.ts';

const navigation = useNavigation();
const library = useLibrary();
const data = useData();
const { reading } = data;

onIntent('data', (intent) =>
  intent.action === 'import' ? data.importFile(intent.file) : data.open(intent.datasetId),
);

const canFit = computed(() => data.isSettled && !reading.running);
const wayBack = computed(() => (data.dataset ? 'Back to the last reading' : 'Close this file'));

function fit(): void {
  if (data.dataset) navigation.go('models', { action: 'fit', datasetId: data.dataset.id });
}
</script>

<template>
  <ScreenLayout title="Data">
    <template #subject>
      <EntryPicker
        v-if="library.datasets.length > 0"
        kind="dataset"
        label="Dataset"
        :entries="library.datasets"
        :placeholder="data.upload?.file.name"
        :model-value="data.dataset?.id ?? null"
        @update:model-value="$event !== null && data.open($event)"
      />
      <span v-else class="muted clipped">{{ data.upload?.file.name }}</span>
    </template>
    <template #actions>
      <ElButton v-if="data.dataset || data.upload" :icon="DocumentAdd" @click="pickAndOpenFile">
        Open a file
      </ElButton>
    </template>

    <template v-if="data.dataset || data.upload" #settings><DataSettings /></template>
    <template #footer>
      <ElButton type="primary" size="large" :disabled="!canFit" @click="fit">Fit a model</ElButton>
    </template>

    <WorkingState
      v-if="reading.running"
      :class="{ floating: data.dataset }"
      :title="data.upload ? `Opening ${data.upload.file.name}` : 'Reading the choices'"
      :progress="reading.progress"
      @cancel="data.revert"
    />
    <QuestionCard
      v-if="reading.failure?.question"
      :question="reading.failure.question"
      @answer="data.answer"
    />
    <FailedState
      v-else-if="reading.failure"
      :title="data.table ? 'The rows cannot be read this way' : 'The file could not be opened'"
      :failure="reading.failure"
    />
    <div v-if="!reading.running && !data.isSettled && (data.dataset || data.upload)" class="row">
      <ElButton @click="data.revert">{{ wayBack }}</ElButton>
      <span class="muted">
        {{
          reading.failure
            ? 'Nothing in the workspace was changed.'
            : 'A role on the left needs more columns.'
        }}
      </span>
    </div>

    <DataResults
      v-if="data.dataset && (data.isSettled || reading.running)"
      :dataset="data.dataset"
    />
    <RowsCard v-else-if="data.table" :table="data.table" :options="data.draft" />
    <EmptyState
      v-else-if="!data.upload && !reading.running"
      :icon="DocumentAdd"
      title="Open your choice data as it is"
      text="Drop a file anywhere: CSV, Excel, SPSS, Stata, SAS, R, Sawtooth and more, zipped or not. Its layout is worked out from its contents."
    >
      <ElButton type="primary" @click="pickAndOpenFile">Open a file</ElButton>
      <ElButton @click="navigation.screen = 'welcome'">Try a sample</ElButton>
    </EmptyState>
  </ScreenLayout>
</template>

<style scoped>
/* Over the results, so that they do not jump at each change of a setting. */
.floating {
  position: fixed;
  right: 24px;
  bottom: 20px;
  z-index: 10;
  width: 420px;
  box-shadow: var(--shadow);
}
</style>
