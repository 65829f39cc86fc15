<script setup lang="ts">
import { ElButton, ElInputNumber } from 'element-plus';
import { computed, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue';
import { extrasAfter } from '#shared/advice/pose.ts';
import { doingNothing, gainLabel, scaleOf } from '#shared/advice/words.ts';
import { sentencesOf } from '#shared/evidence/bootstrap/sentences.ts';
import type { ModelRevision, Run } from '#shared/api/records.ts';
import { gainChart } from '#shared/presentation/charts/gains.ts';
import { bootstrapSettingsSchema } from '#shared/evidence/bootstrap/bootstrap.ts';
import {
  evidenceColumns,
  formatInterval,
  inclusionColumns,
} from '#shared/presentation/report/columns.ts';
import { formatPercent } from '#shared/support/text.ts';
import ChartView from '../common/ChartView.vue';
import DataTable from '../common/DataTable.vue';
import FailedState from '../common/FailedState.vue';
import ResultCard from '../common/ResultCard.vue';
import StatList from '../common/StatList.vue';
import type { TaskState } from '../common/task.ts';
import WarningList from '../common/WarningList.vue';
import WorkingState from '../common/WorkingState.vue';
import { useLibrary } from '../shell/library.ts';
import { notify } from '../shell/notices.ts';
import { useResampling } from './resampling.ts';

const props = defineProps<{
  revision: ModelRevision;
  /** Null for a preview, which `save` makes a run of. */
  run: Run | null;
  save?: () => Promise<Run | undefined>;
  /** The run's search is still going. */
  busy?: boolean;
}>();
const emit = defineEmits<{ pick: [extras: string[]] }>();

const defaults = bootstrapSettingsSchema.parse({});
const [library, resampling] = [useLibrary(), useResampling()];
const summary = computed(() => props.run?.bootstrap);
const task = computed(() => props.run && resampling.taskOf(props.run.id));
const replicates = ref(summary.value?.settings.replicates ?? defaults.replicates);

const card = useTemplateRef('card');
watch([() => !!task.value?.running, () => !!summary.value], reveal, { flush: 'post' });
watch(task, (_, left) => sayItGoesOn(left));
onBeforeUnmount(() => sayItGoesOn(task.value));

const canRefit = computed(
  () => props.revision.recipe && library.datasets.some(({ id }) => id === props.revision.datasetId),
);
const stats = computed(() => {
  if (!props.run || !summary.value) return [];
  const { problem } = props.run;
  const scale = scaleOf(problem);
  const { gain, beatsNothing, sameSet, settings } = summary.value;
  return [
    {
      label: `${gainLabel('Gain', scale)}, ${formatPercent(settings.level, 0)} interval`,
      value: formatInterval(gain, scale),
    },
    { label: `Beats ${doingNothing(problem)}`, value: formatPercent(beatsNothing, 0) },
    { label: 'Is the best set again', value: formatPercent(sameSet, 0) },
  ];
});

const readings = computed(
  () =>
    props.run?.bootstrap &&
    sentencesOf(props.run.problem, props.run.bootstrap, scaleOf(props.run.problem)),
);

async function resample(): Promise<void> {
  const run = props.run ?? (await props.save?.());
  if (run) await resampling.start(run.id, replicates.value);
}

/** It is the last card, so what it adds would be out of sight. Whoever has scrolled away is left there. */
function reveal(): void {
  const element = card.value?.$el as Element | undefined;
  if (element && element.getBoundingClientRect().top < innerHeight)
    element.scrollIntoView({ block: 'nearest' });
}

function sayItGoesOn(left: TaskState | null): void {
  if (!left?.running) return;
  notify('Resampling goes on, and its run will keep the outcome.', {
    label: 'Stop',
    run: left.cancel,
  });
}
</script>

<template>
  <ResultCard
    ref="card"
    title="How sure is the advice?"
    :hint="
      canRefit
        ? 'Refits the model to resampled data, and asks again each time.'
        : 'Telling this takes a model that was fitted to a dataset of this workspace, and not edited since.'
    "
  >
    <template v-if="canRefit && !task?.running" #actions>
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
      <ElButton :type="summary ? 'default' : 'primary'" plain :disabled="busy" @click="resample"
        >Resample</ElButton
      >
    </template>
    <WorkingState
      v-if="task?.running"
      title="Resampling"
      :progress="task.progress"
      @cancel="task.cancel"
    />
    <FailedState v-else-if="task?.failure" title="Could not resample" :failure="task.failure" />
    <template v-if="run && summary && readings">
      <StatList :stats />
      <p>{{ readings.gain }} {{ readings.stability }} {{ readings.smallest }}</p>
      <WarningList :warnings="summary.warnings" />
      <div class="columns">
        <ChartView
          label="Gain in each refit"
          :option="gainChart.bind(null, summary, run.problem)"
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
        :columns="evidenceColumns(run.problem)"
        :rows="summary.frontier"
        :visible-rows="6"
        @open="emit('pick', extrasAfter(run.problem, $event))"
      />
      <p class="muted">{{ readings.caveat }}</p>
    </template>
  </ResultCard>
</template>

<style scoped>
.el-input-number {
  width: 76px;
}
</style>
