<script setup lang="ts">
import { Aim } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, onMounted, ref } from 'vue';
import type { Product } from '#shared/population/schema.ts';
import { countOf } from '#shared/support/text.ts';
import EmptyState from '../common/EmptyState.vue';
import EntryPicker from '../common/EntryPicker.vue';
import ScreenLayout from '../common/ScreenLayout.vue';
import WorkingState from '../common/WorkingState.vue';
import { followModel } from '../models/following.ts';
import PopulationSettings from '../products/PopulationSettings.vue';
import ProductsDialog from '../products/ProductsDialog.vue';
import ProductSettings from '../products/ProductSettings.vue';
import { suppose } from '../products/supposing.ts';
import { useLibrary } from '../shell/library.ts';
import { onIntent, useNavigation } from '../shell/navigation.ts';
import SweepDialog from '../sweeps/SweepDialog.vue';
import AnswerPane from './AnswerPane.vue';
import GoalSettings from './GoalSettings.vue';
import LimitSettings from './LimitSettings.vue';
import { useQuestion } from './question.ts';
import { useSearch } from './solving.ts';
import SolverSettings from './SolverSettings.vue';
import StaleNotice from './StaleNotice.vue';

const [library, navigation] = [useLibrary(), useNavigation()];
const [asking, search] = [useQuestion(), useSearch()];
const planningSweep = ref(false);

followModel('optimize', { shown: () => asking.question?.revision, open: asking.open });
onIntent('optimize', ({ revisionId, problem, settings }) =>
  asking.open(revisionId, { problem, settings }),
);
onMounted(asking.keepUp);

const isReady = computed(() => !asking.awaits && !asking.missing);

/** The model's newest revision, where an older one is open. */
const newer = computed(() =>
  asking.latest?.revisionId === asking.question?.revision.revisionId ? undefined : asking.latest,
);

function openModel(id: number | null): Promise<void> | undefined {
  const model = library.models.find((other) => other.id === id);
  return model && asking.open(model.revisionId);
}

async function saveProducts(products: Product[]): Promise<void> {
  const note = countOf(products.length, 'new product');
  if (asking.question) await suppose(asking.question, { products }, note);
}
</script>

<template>
  <ScreenLayout title="Optimize" :showing="asking.question?.revision.id">
    <template v-if="asking.question" #subject>
      <EntryPicker
        kind="model"
        label="Model"
        :entries="library.models"
        :model-value="asking.question.revision.id"
        @update:model-value="openModel"
      />
      <template v-if="newer">
        <span class="badge warn">
          Revision {{ asking.question.revision.revision }} of {{ newer.revision }}
        </span>
        <ElButton link type="primary" @click="openModel(newer.id)">Use the newest</ElButton>
      </template>
    </template>
    <template #actions>
      <ElButton text @click="navigation.helpTopic = 'goals'">About the goals</ElButton>
      <ElButton
        v-if="asking.question"
        :disabled="!!asking.awaits || asking.needsProducts"
        @click="planningSweep = true"
        >Sweep…</ElButton
      >
      <SweepDialog
        v-if="planningSweep && asking.question"
        :revision="asking.question.revision"
        :question="asking.question"
        @close="planningSweep = false"
      />
      <ProductsDialog
        v-if="asking.isEditingProducts && asking.question"
        :model="asking.question.revision.model"
        :save="saveProducts"
        @close="asking.isEditingProducts = false"
      />
    </template>

    <template v-if="asking.question && !asking.needsProducts" #settings>
      <template v-if="asking.awaits !== 'model'">
        <ProductSettings :question="asking.question" />
        <GoalSettings :question="asking.question" />
        <LimitSettings :question="asking.question" />
        <PopulationSettings :question="asking.question" />
        <SolverSettings :settings="asking.question.settings" />
      </template>
    </template>
    <template v-if="asking.question" #footer>
      <WorkingState
        v-if="search.solving.running"
        class="progress"
        :title="search.solving.progress?.stage ?? 'Searching'"
        :progress="search.solving.progress && { ...search.solving.progress, stage: '' }"
        cancel-label="Stop and keep"
        @cancel="search.solving.cancel"
      />
      <ElButton v-else type="primary" :disabled="!isReady" @click="search.solve">
        Solve and save the run
      </ElButton>
    </template>

    <WorkingState v-if="asking.awaits" title="Opening the model" />
    <template v-else-if="asking.question">
      <StaleNotice :revision="asking.question.revision" />
      <AnswerPane />
    </template>
    <EmptyState
      v-else-if="library.models.length === 0"
      :icon="Aim"
      title="No model to ask yet"
      text="A model says how each segment chooses. Fit one to your data, or start from a sample."
    >
      <ElButton type="primary" @click="navigation.go('models')">Go to Models</ElButton>
      <ElButton @click="navigation.screen = 'welcome'">Try a sample</ElButton>
    </EmptyState>
  </ScreenLayout>
</template>

<style scoped>
.progress.progress {
  padding: 0;
  border: 0;
}
</style>
