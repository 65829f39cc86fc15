<script setup lang="ts">
import { ElRadioButton, ElRadioGroup } from 'element-plus';
import { computed, ref } from 'vue';
import { calibrationChart, type SharePoint } from '#shared/presentation/charts/shares.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import type { FitSummary, Goodness, SegmentFit } from '#shared/models/fit-summary.ts';
import { numberColumn } from '#shared/presentation/report/columns.ts';
import { countOf, formatPercent, listNames } from '#shared/support/text.ts';
import ChartView from '../../common/ChartView.vue';
import DataTable from '../../common/DataTable.vue';
import ResultCard from '../../common/ResultCard.vue';
import { segmentNames } from '../editing/segments.ts';
import { formatStatistic, methodOf } from '../wording.ts';

const MOST_POINTS = 400;

interface ShareRow extends SharePoint {
  item: string;
  offered: string;
  observations: number;
}
type GoodnessRow = Goodness & Partial<SegmentFit> & { name: string };

const props = defineProps<{ fit: FitSummary }>();
const within = ref<'sets' | 'all'>('sets');

const shares = computed(() =>
  props.fit.segments.flatMap((fit, segment): ShareRow[] => {
    if (within.value === 'all') {
      return fit.shares.map((share) => ({
        ...share,
        segment,
        label: share.item,
        offered: `in ${formatPercent(share.offered, 0)} of choices`,
        observations: fit.observations,
      }));
    }
    return fit.commonSets.flatMap(({ items, observations, observed, predicted }) => {
      const offered = listNames(items, 6);
      return items.map((item, at) => ({
        item,
        segment,
        offered,
        observations,
        observed: observed[at],
        predicted: predicted[at],
        label: `${item}, in ${countOf(Math.round(observations), 'choice')} among ${items.length} options`,
      }));
    });
  }),
);
const worstFirst = computed(() => shares.value.toSorted((a, b) => missOf(b) - missOf(a)));
const sentence = computed(() => {
  const worst = worstFirst.value.at(0);
  if (!worst || missOf(worst) < 0.001)
    return 'Every predicted share is within 0.1 points of the observed one.';
  const { label, observed, predicted } = worst;
  return `The model is furthest off on ${label}: it predicts ${formatPercent(predicted)}, and ${formatPercent(observed)} was observed.`;
});
const goodness = computed<GoodnessRow[]>(() => {
  const { segments } = props.fit;
  return segments.length > 1 ? [...segments, { ...props.fit, name: 'Total' }] : segments;
});

const shareColumns: TableColumn<ShareRow>[] = [
  { label: 'Segment', value: ({ segment }) => props.fit.segments[segment].name },
  { label: 'Option', value: ({ item }) => item },
  { label: 'Offered', value: ({ offered }) => offered, fills: true },
  { label: 'Choices', value: ({ observations }) => observations, numeric: true },
  numberColumn('Observed', ({ observed }) => observed, formatPercent),
  numberColumn('Predicted', ({ predicted }) => predicted, formatPercent),
];
const goodnessColumns: TableColumn<GoodnessRow>[] = [
  { label: 'Segment', value: ({ name }) => name },
  { label: 'Choices', value: ({ observations }) => observations, numeric: true },
  numberColumn('Log-likelihood', ({ logLikelihood }) => logLikelihood, formatStatistic),
  numberColumn('Equal shares', (row) => row.equalSharesLogLikelihood, formatStatistic),
  { label: 'Parameters', value: ({ parameters }) => parameters, numeric: true },
  numberColumn(
    'ρ²',
    ({ rhoSquared }) => rhoSquared,
    (value) => value.toFixed(3),
  ),
  numberColumn(
    'Adj. ρ²',
    (row) => row.adjustedRhoSquared,
    (value) => value.toFixed(3),
  ),
  numberColumn('AIC', ({ aic }) => aic, formatStatistic),
  numberColumn('BIC', ({ bic }) => bic, formatStatistic),
];
const searchColumns: TableColumn<SegmentFit>[] = [
  { label: 'Segment', value: ({ name }) => name },
  { label: 'Converged', value: ({ converged }) => (converged ? 'Yes' : 'No') },
  { label: 'Distinct sets', value: ({ choiceSets }) => choiceSets, numeric: true },
  { label: 'Iterations', value: ({ iterations }) => iterations, numeric: true },
  numberColumn(
    'Largest slope',
    (row) => row.gradientNorm,
    (slope) => slope.toExponential(1),
  ),
  { label: 'Starts', value: ({ starts }) => starts, numeric: true },
  { label: 'Reached the best', value: ({ startsAtBest }) => startsAtBest, numeric: true },
];

function missOf({ observed, predicted }: SharePoint): number {
  return Math.abs(observed - predicted);
}
</script>

<template>
  <ResultCard
    title="Observed against predicted shares"
    hint="A wrong model shows most plainly within the sets that people faced most often."
  >
    <template #actions>
      <ElRadioGroup v-model="within" size="small" aria-label="Shares within">
        <ElRadioButton value="sets">Commonest sets</ElRadioButton>
        <ElRadioButton value="all">All choices</ElRadioButton>
      </ElRadioGroup>
    </template>
    <p>{{ sentence }}</p>
    <ChartView
      label="Observed against predicted shares"
      :option="
        (colors) => calibrationChart(worstFirst.slice(0, MOST_POINTS), segmentNames(fit), colors)
      "
      :height="320"
    />
    <p v-if="shares.length > MOST_POINTS" class="muted small">
      The chart shows the {{ MOST_POINTS }} shares that are furthest off. The table has them all.
    </p>
    <DataTable label="Shares" :columns="shareColumns" :rows="shares" :visible-rows="6" />
  </ResultCard>
  <ResultCard
    title="Fit statistics"
    hint="Parameters counts only those that the data identifies. Lower AIC and BIC are better."
  >
    <DataTable label="Fit statistics" :columns="goodnessColumns" :rows="goodness" />
  </ResultCard>
  <ResultCard title="Convergence" :hint="methodOf(fit)">
    <DataTable label="Convergence" :columns="searchColumns" :rows="fit.segments" />
  </ResultCard>
</template>
