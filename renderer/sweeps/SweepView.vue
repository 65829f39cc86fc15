<script setup lang="ts">
import { MoreFilled } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { solverChart } from '#shared/presentation/charts/sweep.ts';
import { goalOf } from '#shared/goals/index.ts';
import { formatValues } from '#shared/advice/headline.ts';
import { scoreSolvers } from '#shared/advice/sweep-scores.ts';
import { describeLimits, doingNothing } from '#shared/advice/words.ts';
import { countOf, formatCount, listNames } from '#shared/support/text.ts';
import ActionMenu from '../common/ActionMenu.vue';
import ChartView from '../common/ChartView.vue';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import WorkingState from '../common/WorkingState.vue';
import { call } from '../platform/index.ts';
import { useOpened } from '../runs/opened.ts';
import { useRuns } from '../runs/store.ts';
import { useEntries } from '../shell/entries.ts';
import { resultColumns, solverColumns } from './columns.ts';
import PairMap from './PairMap.vue';
import { useRanked } from './ranked.ts';

const props = defineProps<{ id: number }>();

const [runs, entries] = [useRuns(), useEntries()];
const opened = useOpened(
  () => props.id,
  (id) => call('sweeps.get', { id, withCells: false }),
);
const ranked = useRanked(() => opened.value?.work);

const view = computed(() => {
  if (!opened.value || !ranked.value) return null;
  const { work: sweep, revision } = opened.value;
  const { bases, solvers = [] } = sweep.plan;
  const { problems } = ranked.value;
  return {
    ...ranked.value,
    sweep,
    items: revision.model.items,
    mapped: bases === 'pairs' || bases.every(({ length }) => length === 2),
    isStopped: sweep.answered < sweep.planned && !sweep.running,
    scores: solvers.length > 1 ? scoreSolvers(problems, solvers, sweep.settings.tolerance) : [],
    actions: [
      { label: 'Rename…', run: () => entries.rename('sweep', sweep) },
      { label: 'Delete', run: () => entries.remove('sweep', sweep) },
    ],
  };
});

const headline = computed(() => {
  const best = view.value?.best.at(0);
  if (!view.value || !best) return 'No question has been answered.';
  const { gain, base, target, baseline, value } = best;
  if (gain === null || value === null) return 'No set that meets the limits was found.';
  const { plan } = view.value.sweep;
  if (gain <= 0) return `No set was found that gains on ${doingNothing(plan)}.`;
  const subject =
    target === null
      ? listNames(base)
      : `${target} against ${listNames(base.filter((item) => item !== target))}`;
  const { words } = goalOf(plan);
  const format = formatValues([baseline, value], words, true);
  const doubt = best.isUnidentified ? ' The data does not identify those figures.' : '';
  const action = plan.current?.length ? 'Changing the menu' : 'Adding options';
  return `${action} does most for ${subject}: ${words.noun({ ...plan, base })} from ${format(baseline, 'bare')} to ${format(value)}.${doubt}`;
});

const details = computed(() => {
  if (!view.value) return '';
  const { results } = view.value;
  const { planned, answered, running, modelName, plan } = view.value.sweep;
  const proved = results.filter(({ status }) => status === 'optimal').length;
  const left = `${running ? 'Still going' : 'Stopped'} with ${countOf(planned - answered, 'problem')} to go.`;
  const limits = describeLimits(plan.constraints).map((limit) => `, ${limit}`);
  return `${modelName}${limits.join('')}: ${countOf(results.length, 'result')}, ${formatCount(proved)} proved best. ${answered < planned ? left : ''}`;
});
</script>

<template>
  <template v-if="view">
    <ResultCard :title="view.sweep.name" :hint="details">
      <template #actions>
        <ElButton
          v-if="view.isStopped && !runs.sweeping.running"
          type="primary"
          @click="runs.resumeSweep(id)"
        >
          Resume
        </ElButton>
        <ActionMenu label="Actions for this sweep" :icon="MoreFilled" :actions="view.actions" />
      </template>
      <p class="lead">{{ headline }}</p>
      <PairMap
        v-if="view.mapped"
        :plan="view.sweep.plan"
        :items="view.items"
        :best="view.best"
        @open="runs.open('run', $event)"
      />
    </ResultCard>
    <ResultCard
      v-if="view.scores.length > 0"
      title="Solvers compared"
      hint="On the same questions. A box holds the middle half, and its whiskers reach the extremes."
    >
      <ChartView
        label="Shortfall of each solver"
        :option="solverChart.bind(null, view.scores)"
        :height="70 + 44 * view.scores.length"
      />
      <DataTable label="Solvers" :columns="solverColumns" :rows="view.scores" />
    </ResultCard>
    <ResultCard title="Every result" hint="Click one to open it.">
      <DataTable
        label="Sweep results"
        :columns="resultColumns(view.sweep.plan)"
        :rows="view.results"
        @open="({ runId }) => runs.open('run', runId)"
      />
    </ResultCard>
  </template>
  <WorkingState v-else-if="opened" title="Reading the results" />
</template>
