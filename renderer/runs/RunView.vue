<script setup lang="ts">
import { ArrowLeft, MoreFilled } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import type { Run } from '#shared/api/records.ts';
import { insightNames } from '#shared/advice/insights.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import {
  methodFacts,
  modelFacts,
  questionFacts,
  titleOf,
} from '#shared/presentation/report/facts.ts';
import ActionMenu, { type Action } from '../common/ActionMenu.vue';
import FailedState from '../common/FailedState.vue';
import ResultCard from '../common/ResultCard.vue';
import { useTask } from '../common/task.ts';
import WorkingState from '../common/WorkingState.vue';
import { call } from '../platform/index.ts';
import BootstrapCard from '../result/BootstrapCard.vue';
import ExportMenu from '../result/ExportMenu.vue';
import ResultView from '../result/ResultView.vue';
import { useEntries } from '../shell/entries.ts';
import { useLibrary } from '../shell/library.ts';
import { useNavigation } from '../shell/navigation.ts';
import { useOpened } from './opened.ts';
import RunNotes from './RunNotes.vue';
import { useRuns } from './store.ts';

const props = defineProps<{ id: number }>();

const [runs, library, entries] = [useRuns(), useLibrary(), useEntries()];
const opened = useOpened(
  () => props.id,
  (id) => call('runs.get', { id }),
);
const task = useTask<unknown>();
const wanted = [...insightNames];

function actionsFor(run: Run): Action[] {
  const named = { id: run.id, name: titleOf(run) };
  const busy = task.running || run.running;
  return [
    { label: 'Rename…', run: () => entries.rename('run', named) },
    { label: 'Run again', run: () => rerun(run), disabled: busy || run.result.solver === 'manual' },
    { label: 'Delete', run: () => entries.remove('run', named), divided: true },
  ];
}

function reopen({ revisionId, settings }: Run, problem: Problem): void {
  useNavigation().go('optimize', { action: 'ask', revisionId, problem, settings });
}

async function rerun({ revisionId, problem, settings }: Run): Promise<void> {
  const input = { revisionId, problem, settings, wanted };
  const run = await task.run((updates) => call('runs.solve', input, updates));
  if (run) await show(run);
}

async function explore({ id }: Run): Promise<void> {
  await task.run((updates) => call('runs.explore', { id, wanted }, updates));
  await library.refresh();
}

function show({ id }: Run): Promise<void> {
  runs.list = 'run';
  runs.open('run', id);
  return library.refresh();
}

/** The search for smaller sets and runners-up was not made, or was cut short. */
function hasMoreToFind({ insights, result, running }: Run): boolean {
  const { frontier = [], runnersUp = [] } = insights ?? {};
  const unproved = frontier.some(({ status }) => status === 'feasible' || status === 'unknown');
  const missing = frontier.length === 0 || (frontier.length > 1 && runnersUp.length === 0);
  return !running && result.added !== null && (unproved || missing);
}
</script>

<template>
  <template v-for="{ work: run, revision } in opened ? [opened] : []" :key="run.id">
    <div class="row">
      <ElButton
        v-if="run.sweepId !== null"
        :icon="ArrowLeft"
        @click="runs.open('sweep', run.sweepId)"
      >
        Sweep
      </ElButton>
      <h2 class="lead grow clipped" :title="titleOf(run)">{{ titleOf(run) }}</h2>
      <ElButton @click="reopen(run, run.problem)">Open in Optimize</ElButton>
      <ExportMenu :run :revision />
      <ActionMenu label="Actions for this run" :icon="MoreFilled" :actions="actionsFor(run)" />
    </div>
    <WorkingState
      v-if="task.running"
      title="Solving"
      :progress="task.progress"
      cancel-label="Stop and keep"
      @cancel="task.cancel"
    />
    <FailedState v-else-if="task.failure" title="Could not solve" :failure="task.failure" />

    <ResultView
      :revision
      :question="run"
      :answer="run"
      :running="run.running"
      @remedy="reopen(run, $event)"
      @saved="show"
    >
      <template #actions>
        <ElButton v-if="hasMoreToFind(run)" :disabled="task.running" @click="explore(run)">
          Find other sets
        </ElButton>
      </template>
      <template #default="{ pick }">
        <BootstrapCard :revision :run :busy="run.running" @pick="pick" />
      </template>
    </ResultView>

    <ResultCard title="About this run">
      <RunNotes :run-id="run.id" :notes="run.notes" />
      <dl>
        <template
          v-for="[label, value] in [
            ...questionFacts(run),
            ...modelFacts(revision),
            ...methodFacts(run),
          ]"
          :key="label"
        >
          <dt class="muted">{{ label }}</dt>
          <dd>{{ value }}</dd>
        </template>
      </dl>
    </ResultCard>
  </template>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 4px 24px;
}

/* Above the shadow with which the answer covers what scrolls behind it. */
.row {
  z-index: 3;
}
</style>
