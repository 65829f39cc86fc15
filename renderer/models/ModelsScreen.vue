<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, onMounted } from 'vue';
import type { Estimate } from '#shared/models/fit-summary.ts';
import DataTable from '../common/DataTable.vue';
import EmptyState from '../common/EmptyState.vue';
import FailedState from '../common/FailedState.vue';
import ResultCard from '../common/ResultCard.vue';
import ScreenLayout from '../common/ScreenLayout.vue';
import SelectField from '../common/SelectField.vue';
import SettingsGroup from '../common/SettingsGroup.vue';
import type { TableColumn } from '../common/table.ts';
import WarningList from '../common/WarningList.vue';
import WorkingState from '../common/WorkingState.vue';
import { useLibrary } from '../shell/library.ts';
import { onIntent, useNavigation } from '../shell/navigation.ts';
import { kindWords } from './kinds.ts';
import { useModels } from './store.ts';

const [library, navigation, models] = [useLibrary(), useNavigation(), useModels()];

onIntent('models', (intent) => {
  if (intent.action === 'open') return models.open(intent.revisionId);
  if (intent.action === 'fit') return models.fitAtOnce(intent.datasetId, intent.kind);
});
onMounted(models.keepUp);

const kinds = (['mnl', 'cdm'] as const).map((value) => ({ value, label: kindWords[value].title }));
const rows = computed(
  () =>
    models.revision?.model.fit?.segments.flatMap(({ name, estimates }) =>
      estimates.map((estimate) => ({ ...estimate, segment: name })),
    ) ?? [],
);
const columns: TableColumn<Estimate & { segment: string }>[] = [
  { label: 'Segment', value: (row) => row.segment },
  { label: 'Parameter', value: (row) => row.name },
  { label: 'Estimate', value: (row) => row.value, numeric: true },
  { label: 'Standard error', value: (row) => row.standardError, numeric: true },
];
</script>

<template>
  <ScreenLayout title="Models">
    <template v-if="models.dataset" #settings>
      <SettingsGroup title="Fit">
        <SelectField
          label="Dataset"
          :options="library.datasets.map(({ id, name }) => ({ value: id, label: name }))"
          :model-value="models.dataset.id"
          @update:model-value="models.pickDataset"
        />
        <SelectField
          label="Kind of model"
          :options="kinds"
          :model-value="models.settings.kind"
          @update:model-value="models.change({ kind: $event })"
        />
      </SettingsGroup>
    </template>
    <template #footer>
      <ElButton type="primary" :disabled="models.fitting.running" @click="models.fit">Fit</ElButton>
    </template>
    <WorkingState
      v-if="models.fitting.running"
      title="Fitting"
      :progress="models.fitting.progress"
      @cancel="models.fitting.cancel"
    />
    <FailedState v-if="models.fitting.failure" title="No fit" :failure="models.fitting.failure" />
    <ResultCard v-if="models.revision" :title="models.revision.name">
      <template #actions>
        <ElButton
          type="primary"
          @click="
            navigation.go('optimize', { action: 'ask', revisionId: models.revision.revisionId })
          "
        >
          Optimize with this model
        </ElButton>
      </template>
      <WarningList :warnings="models.revision.model.fit?.warnings ?? []" />
      <DataTable label="Estimates" :columns :rows />
    </ResultCard>
    <EmptyState v-else title="No model yet" text="Open some data, then fit a model to it." />
  </ScreenLayout>
</template>
