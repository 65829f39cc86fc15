<script setup lang="ts">
import { DataAnalysis } from '@element-plus/icons-vue';
import { ElButton, ElTabPane, ElTabs } from 'element-plus';
import { computed } from 'vue';
import { takes } from '#shared/families/index.ts';
import { attributeNames } from '#shared/models/attributes.ts';
import { termColumnsIn } from '#shared/specification/roles.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { countOf } from '#shared/support/text.ts';
import EmptyState from '../common/EmptyState.vue';
import PopulationField from '../products/PopulationField.vue';
import ComparisonTab from './comparison/ComparisonTab.vue';
import { useFitting } from './fitting.ts';
import { familyViews } from '../families/index.ts';
import { useFitForm } from './settings/form.ts';
import SideBySideTab from './SideBySideTab.vue';
import { useModels, type Tab } from './store.ts';
import UtilityTab from './utility/UtilityTab.vue';
import AttributeCard from './views/AttributeCard.vue';
import FitTab from './views/FitTab.vue';
import PredictionCard from './views/PredictionCard.vue';
import StructureTab from './views/StructureTab.vue';
import SummaryTab from './views/SummaryTab.vue';

const [models, form, fitting] = [useModels(), useFitForm(), useFitting()];

const hasColumns = computed(
  () =>
    form.dataset &&
    takes(form.settings.kind, 'attributes') &&
    termColumnsIn(form.dataset.profile).length > 0,
);
const tabs = computed(() => {
  const model = models.revision?.model;
  const isArranging = form.dataset && (form.settings.tree ?? form.settings.aspects);
  const kind = isArranging ? form.settings.kind : model?.kind;
  const labels: [Tab, string | null | undefined][] = [
    ['summary', 'Summary'],
    ['utility', hasColumns.value ? 'Utility' : null],
    ['structure', kind && familyViews[kind].structureTab],
    ['fit', model?.fit && 'Goodness of fit'],
    ['predictions', model && 'Predictions'],
    ['table', model?.fit && 'Side by side'],
    ['comparison', form.dataset && 'Which model?'],
  ];
  return labels.flatMap(([name, label]) => (label ? [{ name, label }] : []));
});
const tab = computed({
  get: () => (tabs.value.some(({ name }) => name === models.tab) ? models.tab : 'summary'),
  set: (name) => (models.tab = name),
});
</script>

<template>
  <ElTabs v-model="tab" class="tabs">
    <ElTabPane v-for="{ name, label } in tabs" :key="name" :name :label>
      <div v-if="tab === name" class="cards stack">
        <StructureTab v-if="name === 'structure'" />
        <UtilityTab
          v-else-if="name === 'utility' && form.dataset"
          :profile="form.dataset.profile"
        />
        <ComparisonTab v-else-if="name === 'comparison'" />
        <template v-else-if="models.revision">
          <SummaryTab v-if="name === 'summary'" :revision="models.revision" />
          <SideBySideTab v-else-if="name === 'table'" :revision="models.revision" />
          <FitTab
            v-else-if="name === 'fit' && models.revision.model.fit"
            :fit="models.revision.model.fit"
          />
          <div v-else class="columns predictions">
            <AttributeCard
              v-if="attributeNames(models.revision.model).length > 0"
              :key="
                JSON.stringify([models.revision.model.items, attributeNames(models.revision.model)])
              "
              :revision="models.revision"
            />
            <PredictionCard
              :model="models.supposed ?? models.revision.model"
              :before="models.supposed ? models.revision.model : undefined"
            >
              <PopulationField
                v-if="models.revision.model.cases"
                :model="models.supposed ?? models.revision.model"
                @change="
                  models.supposed = applyScenario(models.supposed ?? models.revision.model, $event)
                "
              />
            </PredictionCard>
          </div>
        </template>
        <EmptyState
          v-else-if="form.dataset && !fitting.task.running && !fitting.task.failure"
          class="ready"
          :icon="DataAnalysis"
          :title="`Ready to fit ${form.dataset.name}`"
          :text="`${countOf(Math.round(form.dataset.observations), 'choice')} among ${countOf(form.items.length, 'option')}, in ${countOf(form.segments.length, 'segment')}. Pick a kind of model and fit it, or let the data pick.`"
        >
          <ElButton @click="tab = 'comparison'">Help me choose</ElButton>
        </EmptyState>
      </div>
    </ElTabPane>
  </ElTabs>
</template>

<style scoped>
.tabs {
  --el-tabs-header-height: 36px;
  margin-top: -10px;
}

.tabs :deep(.el-tabs__content) {
  overflow: visible;
}

.cards {
  gap: 16px;
}

.predictions {
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
  align-items: start;
}

.ready {
  margin-top: 96px;
}
</style>
