<script setup lang="ts">
import { MoreFilled } from '@element-plus/icons-vue';
import { computed } from 'vue';
import { pairChart, solverChart } from '#shared/presentation/charts/sweep.ts';
import { goalOf } from '#shared/goals/index.ts';
import { formatValues } from '#shared/advice/headline.ts';
import { bestFirst, byProblem, scoreSolvers, type Scored } from '#shared/advice/sweep-scores.ts';
import { describeLimits, doingNothing, gainLabel, scaleOf } from '#shared/advice/words.ts';
import { countOf, formatCount, listNames } from '#shared/support/text.ts';
import ActionMenu from '../common/ActionMenu.vue';
import ChartView from '../common/ChartView.vue';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import { call } from '../platform/index.ts';
import { useOpened } from '../runs/opened.ts';
import { useRuns } from '../runs/store.ts';
import { useEntries } from '../shell/entries.ts';
import { resultColumns, solverColumns } from './columns.ts';

const props = defineProps<{ id: number }>();

/** Past this, a cell of the heat map would be too small to see or click. */
const MOST_ITEMS_MAPPED = 60;

const [runs, entries] = [useRuns(), useEntries()];
const opened = useOpened(
  () => props.id,
  (id) => call('sweeps.get', { id }),
);

const view = computed(() => {
  if (!opened.value) return null;
  const { work: sweep, revision } = opened.value;
  const { items } = revision.model;
  const problems = byProblem(sweep.cells, sweep.plan.objective);
  const best = problems.map(([first]) => first).sort(bestFirst);
  const scale = scaleOf(sweep.plan);
  const scaled = (cell: Scored): Scored => ({
    ...cell,
    baseline: scale.of(cell.baseline),
    value: cell.value && scale.of(cell.value),
    gain: cell.gain && scale.of(cell.gain),
  });
  const solvers = sweep.plan.solvers ?? [];
  return {
    sweep,
    items,
    best,
    cells: best.map(scaled),
    gainName: gainLabel(`The gain over ${doingNothing(sweep.plan)}`, scale),
    results: problems.flat().sort(bestFirst),
    mapped: items.length <= MOST_ITEMS_MAPPED && best.every(({ base }) => base.length === 2),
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
  const action = plan.current?.length ? 'Changing the menu' : 'Adding options';
  return `${action} does most for ${subject}: ${words.noun({ ...plan, base })} from ${format(baseline, 'bare')} to ${format(value)}.`;
});

const details = computed(() => {
  if (!view.value) return '';
  const { cells, planned, answered, running, modelName, plan } = view.value.sweep;
  const proved = cells.filter(({ status }) => status === 'optimal').length;
  const left = `${running ? 'Still going' : 'Stopped'} with ${countOf(planned - answered, 'problem')} to go.`;
  const limits = describeLimits(plan.constraints).map((limit) => `, ${limit}`);
  return `${modelName}${limits.join('')}: ${countOf(cells.length, 'result')}, ${formatCount(proved)} proved best. ${answered < planned ? left : ''}`;
});
</script>

<template>
  <template v-if="view">
    <ResultCard :title="view.sweep.name" :hint="details">
      <template #actions>
        <ActionMenu label="Actions for this sweep" :icon="MoreFilled" :actions="view.actions" />
      </template>
      <p class="lead">{{ headline }}</p>
      <template v-if="view.mapped">
        <p class="muted small">
          {{ view.gainName }}, for each pair. Click a cell to open its result.
          <template v-if="goalOf(view.sweep.plan).takes.includes('target')"
            >The row is the target.</template
          >
        </p>
        <ChartView
          label="Gain for each base pair"
          :option="pairChart.bind(null, view.items, view.cells)"
          :height="Math.max(300, 110 + 14 * view.items.length)"
          @pick="runs.open('run', ($event.value as number[])[3])"
        />
      </template>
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
</template>
