<script setup lang="ts">
import { ArrowLeft, ArrowRight, Clock } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, onActivated, onMounted, watchEffect } from 'vue';
import { countOf } from '#shared/support/text.ts';
import EmptyState from '../common/EmptyState.vue';
import { onWindow } from '../common/events.ts';
import FailedState from '../common/FailedState.vue';
import ScreenLayout from '../common/ScreenLayout.vue';
import WorkingState from '../common/WorkingState.vue';
import { useLibrary } from '../shell/library.ts';
import { onIntent, useNavigation } from '../shell/navigation.ts';
import SweepView from '../sweeps/SweepView.vue';
import RunComparison from './RunComparison.vue';
import RunView from './RunView.vue';
import { useRuns } from './store.ts';
import WorkList from './WorkList.vue';

const MILLISECONDS_BETWEEN_LOOKS = 2000;

const [runs, library, navigation] = [useRuns(), useLibrary(), useNavigation()];
const { sweeping } = runs;

onIntent('runs', (intent) => {
  if (intent.action === 'sweep') return runs.startSweep(intent);
  runs.list = 'run';
  runs.open('run', intent.runId);
});
onMounted(runs.load);
onActivated(runs.load);

// The command line may be at work on the same workspace.
onWindow('focus', () => navigation.screen === 'runs' && void library.refresh());
watchEffect((onCleanup) => {
  const listed = [...(runs.found?.runs ?? []), ...runs.sweeps];
  const atWork = sweeping.running || listed.some(({ running }) => running);
  if (navigation.screen !== 'runs' || !atWork) return;
  const timer = setTimeout(library.refresh, MILLISECONDS_BETWEEN_LOOKS);
  onCleanup(() => clearTimeout(timer));
});

const pages = computed(() => Math.ceil((runs.found?.total ?? 0) / runs.pageSize));
const empty = computed(() => {
  if (runs.list === 'sweep') {
    return {
      title: 'No sweeps yet',
      text: 'A sweep puts one goal to every pair of base options. Start one from Optimize.',
    };
  }
  return runs.search
    ? { title: 'No run matches', text: 'Try fewer words.' }
    : {
        title: 'No runs yet',
        text: 'Each question that you solve and save is kept here, with all that it takes to repeat it.',
      };
});
</script>

<template>
  <ScreenLayout title="Runs" :showing="runs.opened && `${runs.opened.kind} ${runs.opened.id}`">
    <template #settings><WorkList /></template>
    <template v-if="runs.list === 'run' && runs.found?.total" #footer>
      <div class="row muted small">
        <span class="grow" role="status">
          {{ countOf(runs.found.total, 'run') }}.
          {{ runs.found.total > 1 && pages === 1 ? 'Tick two to compare them.' : '' }}
        </span>
        <template v-if="pages > 1">
          Page {{ runs.page + 1 }} of {{ pages }}
          <ElButton
            size="small"
            aria-label="Newer runs"
            :icon="ArrowLeft"
            :disabled="runs.page === 0"
            @click="runs.page--"
          />
          <ElButton
            size="small"
            aria-label="Older runs"
            :icon="ArrowRight"
            :disabled="runs.page + 1 >= pages"
            @click="runs.page++"
          />
        </template>
      </div>
    </template>

    <WorkingState
      v-if="sweeping.running"
      title="Sweeping"
      :progress="sweeping.progress"
      cancel-label="Stop and keep"
      @cancel="sweeping.cancel"
    />
    <FailedState v-else-if="sweeping.failure" title="The sweep failed" :failure="sweeping.failure">
      <ElButton @click="sweeping.reset">Dismiss</ElButton>
    </FailedState>

    <RunComparison v-if="runs.list === 'run' && runs.compared.length > 1" :runs="runs.compared" />
    <RunView v-else-if="runs.opened?.kind === 'run'" :id="runs.opened.id" />
    <SweepView v-else-if="runs.opened" :id="runs.opened.id" :key="runs.opened.id" />
    <EmptyState v-else-if="runs.found && !sweeping.running" :icon="Clock" v-bind="empty">
      <ElButton type="primary" @click="navigation.go('optimize')">Go to Optimize</ElButton>
    </EmptyState>
  </ScreenLayout>
</template>
