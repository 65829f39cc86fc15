<script setup lang="ts">
import { ElButton, ElInputNumber } from 'element-plus';
import { computed, onBeforeUnmount, ref } from 'vue';
import type { ModelRevision, Run } from '#shared/api/records.ts';
import { gainChart } from '#shared/charts/gains.ts';
import {
  bootstrapSettingsSchema,
  type BootstrapSummary,
} from '#shared/estimation/bootstrap/summary.ts';
import { evidenceColumns, formatInterval, inclusionColumns } from '#shared/report/columns.ts';
import { formatPercent } from '#shared/text.ts';
import ChartView from '../common/ChartView.vue';
import DataTable from '../common/DataTable.vue';
import FailedState from '../common/FailedState.vue';
import ResultCard from '../common/ResultCard.vue';
import StatList from '../common/StatList.vue';
import { useTask } from '../common/task.ts';
import WarningList from '../common/WarningList.vue';
import WorkingState from '../common/WorkingState.vue';
import { call } from '../platform/index.ts';

const props = defineProps<{
  revision: ModelRevision;
  summary: BootstrapSummary | null;
  /** Gives the run to resample, storing it first if need be. */
  storedRun: () => Run | Promise<Run | undefined>;
}>();
const emit = defineEmits<{ done: [run: Run]; pick: [added: string[]] }>();

const defaults = bootstrapSettingsSchema.parse({});
const replicates = ref(props.summary?.settings.replicates ?? defaults.replicates);
const task = useTask();
onBeforeUnmount(() => task.reset());

const canRefit = computed(() => props.revision.recipe && props.revision.datasetId !== null);
const stats = computed(() => {
  if (!props.summary) return [];
  const { gain, beatsNothing, sameSet, settings } = props.summary;
  return [
    { label: `Gain, ${formatPercent(settings.level, 0)} interval`, value: formatInterval(gain) },
    { label: 'Beats adding nothing', value: formatPercent(beatsNothing, 0) },
    { label: 'Is the best set again', value: formatPercent(sameSet, 0) },
  ];
});

async function resample(): Promise<void> {
  const run = await task.run(async (updates) => {
    const stored = await props.storedRun();
    const settings = { replicates: replicates.value };
    return stored && call('runs.bootstrap', { id: stored.id, settings }, updates);
  });
  if (run) emit('done', run);
}
</script>

<template>
  <ResultCard
    title="How sure is the advice?"
    :hint="
      canRefit
        ? 'Refits the model to resampled data, and asks again each time.'
        : 'Telling this takes a model that was fitted to a dataset of this workspace, and not edited since.'
    "
  >
    <template v-if="canRefit && !task.running" #actions>
      <label class="row muted small">
        Refits
        <ElInputNumber
          v-model="replicates"
          :min="10"
          :max="100_000"
          :precision="0"
          :controls="false"
          :value-on-clear="defaults.replicates"
        />
      </label>
      <ElButton :type="summary ? 'default' : 'primary'" plain @click="resample">Resample</ElButton>
    </template>
    <WorkingState
      v-if="task.running"
      title="Resampling"
      :progress="task.progress"
      @cancel="task.cancel"
    />
    <FailedState v-else-if="task.failure" title="Could not resample" :failure="task.failure" />
    <template v-if="summary">
      <StatList :stats />
      <p>
        {{ summary.readings.gain }} {{ summary.readings.stability }} {{ summary.readings.smallest }}
      </p>
      <WarningList :warnings="summary.warnings" />
      <div class="columns">
        <ChartView
          label="Gain in each refit"
          :option="gainChart.bind(null, summary)"
          :height="220"
        />
        <DataTable
          label="How often each option is advised"
          titled
          :columns="inclusionColumns"
          :rows="summary.inclusion"
          :visible-rows="5"
        />
      </div>
      <DataTable
        label="Smaller sets"
        titled
        :columns="evidenceColumns"
        :rows="summary.frontier"
        :visible-rows="6"
        @open="({ added }) => emit('pick', added)"
      />
      <p class="muted">{{ summary.readings.caveat }}</p>
    </template>
  </ResultCard>
</template>

<style scoped>
.el-input-number {
  width: 76px;
}
</style>
