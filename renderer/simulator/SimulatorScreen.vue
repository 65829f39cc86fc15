<script setup lang="ts">
import { Operation } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { onActivated, watch } from 'vue';
import EmptyState from '../common/EmptyState.vue';
import EntryPicker from '../common/EntryPicker.vue';
import FailedState from '../common/FailedState.vue';
import ScreenLayout from '../common/ScreenLayout.vue';
import WorkingState from '../common/WorkingState.vue';
import UndoButtons from '../models/editing/UndoButtons.vue';
import { followModel } from '../models/following.ts';
import StaleNotice from '../optimize/StaleNotice.vue';
import { useLibrary } from '../shell/library.ts';
import { onIntent, useNavigation } from '../shell/navigation.ts';
import { guardEdits } from '../shell/unsaved.ts';
import { useCrossing } from './crossing.ts';
import ScenarioExport from './ScenarioExport.vue';
import ScenarioResults from './ScenarioResults.vue';
import { useScenarios } from './store.ts';

const [library, navigation, store] = [useLibrary(), useNavigation(), useScenarios()];
const crossing = useCrossing();

followModel('simulate', { shown: () => store.revision, open: crossing.follow });
onIntent('simulate', crossing.openAnswer);
guardEdits(() => store.unsaved);
// Out of view it follows no fit, so that it takes no time from the next.
onActivated(store.keepUp);
watch(
  () => library.changes,
  () => navigation.screen === 'simulate' && store.keepUp(),
  { immediate: true },
);

function openModel(id: number | null): Promise<unknown> | undefined {
  const model = library.models.find((other) => other.id === id);
  return model && store.open(model.revisionId);
}
</script>

<template>
  <ScreenLayout title="Simulate" :showing="store.revision?.id">
    <template v-if="store.revision" #subject>
      <EntryPicker
        kind="model"
        label="Model"
        :entries="library.models"
        :model-value="store.revision.id"
        @update:model-value="openModel"
      />
      <template v-if="store.latest && store.latest.revisionId !== store.revision.revisionId">
        <span class="badge warn">
          Revision {{ store.revision.revision }} of {{ store.latest.revision }}
        </span>
        <ElButton link type="primary" @click="openModel(store.latest.id)">Use the newest</ElButton>
      </template>
    </template>
    <template v-if="store.revision" #actions>
      <UndoButtons :history="store.history" screen="simulate" />
      <ScenarioExport :revision="store.revision" :set="store.set" />
    </template>

    <FailedState
      v-if="store.opening.failure"
      title="The model could not be opened"
      :failure="store.opening.failure"
    />
    <FailedState
      v-if="store.saveFailure"
      title="Your latest changes are not saved"
      :failure="store.saveFailure"
    >
      <ElButton @click="store.save">Try again</ElButton>
    </FailedState>
    <StaleNotice v-if="store.revision" :revision="store.revision" />
    <ScenarioResults v-if="store.revision" :key="store.revision.id" :model="store.revision.model" />
    <WorkingState v-else-if="store.opening.running" title="Opening the model" />
    <EmptyState
      v-else-if="library.models.length === 0"
      :icon="Operation"
      title="No market to simulate yet"
      text="With a model you can change a price, drop an option or add a product, and see who moves where. Fit one to your data, or start from a sample."
    >
      <ElButton type="primary" @click="navigation.go('models')">Go to Models</ElButton>
      <ElButton @click="navigation.screen = 'welcome'">Try a sample</ElButton>
    </EmptyState>
  </ScreenLayout>
</template>
