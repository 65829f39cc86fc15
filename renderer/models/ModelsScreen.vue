<script setup lang="ts">
import { DataAnalysis } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, onMounted } from 'vue';
import { families, modelKinds } from '#shared/families/index.ts';
import ActionMenu, { type Action } from '../common/ActionMenu.vue';
import EmptyState from '../common/EmptyState.vue';
import EntryPicker from '../common/EntryPicker.vue';
import FailedState from '../common/FailedState.vue';
import ScreenLayout from '../common/ScreenLayout.vue';
import WorkingState from '../common/WorkingState.vue';
import { useLibrary } from '../shell/library.ts';
import { onIntent, useNavigation } from '../shell/navigation.ts';
import { pickAndOpenFile } from '../shell/open-file.ts';
import { guardEdits } from '../shell/unsaved.ts';
import { convert, editModel, importModel, typeInModel } from './actions.ts';
import { saveModelFile } from './model-file.ts';
import { useDraft } from './editing/draft.ts';
import DraftScreen from './editing/DraftScreen.vue';
import { useFitting } from './fitting.ts';
import { followModel } from './following.ts';
import ModelTabs from './ModelTabs.vue';
import FitFooter from './settings/FitFooter.vue';
import FitSettings from './settings/FitSettings.vue';
import { useFitForm } from './settings/form.ts';
import RevisionList from './settings/RevisionList.vue';
import { useModels } from './store.ts';

const [library, navigation] = [useLibrary(), useNavigation()];
const [models, form, fitting, draft] = [useModels(), useFitForm(), useFitting(), useDraft()];
const { task } = fitting;

followModel('models', {
  shown: () => models.revision,
  open: models.open,
  stays: () => draft.model !== null || models.unsaved.length > 0 || task.running,
});
onIntent('models', async (intent) => {
  if (intent.action === 'open') await models.open(intent.revisionId);
  else if (intent.action === 'create') await typeInModel();
  else if (await models.startOver(intent.datasetId, intent.kind)) await fitting.fit();
});
onMounted(models.keepUp);
guardEdits(() => models.unsaved);

const hasSubject = computed(() => models.revision !== null || form.dataset !== null);

const newActions = computed<Action[]>(() => {
  const dataset = form.dataset ?? library.datasets.at(0);
  return [
    {
      label: 'Fit one to data',
      disabled: !dataset,
      run: () => dataset && models.startOver(dataset.id),
    },
    { label: 'Type one in', run: typeInModel },
    { label: 'Import a model file…', run: importModel },
  ];
});
const exportActions = computed<Action[]>(() => {
  const { revision } = models;
  if (!revision) return [];
  const kinds =
    'toMnl' in families[revision.kind] ? modelKinds.filter((kind) => kind !== revision.kind) : [];
  return [
    { label: 'A model file…', run: () => saveModelFile(revision) },
    ...kinds.map((kind, index) => ({
      label: `An equivalent ${families[kind].shortLabel}`,
      divided: index === 0,
      run: () => convert(revision, kind),
    })),
  ];
});

function openModel(id: number | null): Promise<boolean> | undefined {
  const model = library.models.find((other) => other.id === id);
  return model && models.open(model.revisionId);
}
</script>

<template>
  <DraftScreen v-if="draft.model" :model="draft.model" />
  <ScreenLayout v-else title="Models">
    <template v-if="library.models.length > 0" #subject>
      <EntryPicker
        kind="model"
        label="Model"
        placeholder="A new model"
        :entries="library.models"
        :model-value="models.revision?.id ?? null"
        @update:model-value="openModel"
      />
      <span
        v-if="models.revision && models.revision.revision < models.revision.history.length"
        class="badge warn"
      >
        Revision {{ models.revision.revision }} of {{ models.revision.history.length }}
      </span>
    </template>
    <template #actions>
      <ElButton text @click="navigation.helpTopic = 'models'">About the models</ElButton>
      <template v-if="models.revision">
        <ElButton @click="editModel(models.revision)">Edit parameters</ElButton>
        <ActionMenu label="Save as" :actions="exportActions" />
      </template>
      <ActionMenu v-if="hasSubject" label="New model" :actions="newActions" />
    </template>

    <template v-if="hasSubject" #settings>
      <FitSettings v-if="library.datasets.length > 0" />
      <RevisionList v-if="models.revision" :revision="models.revision" />
    </template>
    <template #footer><FitFooter /></template>

    <WorkingState
      v-if="task.running"
      class="fitting"
      title="Fitting"
      :progress="task.progress"
      @cancel="task.cancel"
    />
    <FailedState
      v-else-if="task.failure"
      title="The model could not be fitted"
      :failure="task.failure"
    />
    <ModelTabs v-if="hasSubject" />
    <EmptyState
      v-else-if="library.models.length + library.datasets.length === 0"
      :icon="DataAnalysis"
      title="A model says how each segment chooses"
      text="Fit one to your choice data, open a model file, or type one in."
    >
      <ElButton type="primary" @click="pickAndOpenFile">Open a file</ElButton>
      <ElButton @click="typeInModel">Type in a model</ElButton>
      <ElButton @click="navigation.screen = 'welcome'">Try a sample</ElButton>
    </EmptyState>
  </ScreenLayout>
</template>

<style scoped>
/* It stays in view however far the results are scrolled. */
.fitting {
  position: sticky;
  top: 8px;
  z-index: 10;
}
</style>
