<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type {
  CandidateScore,
  Comparison,
  LikelihoodRatioTest,
} from '#shared/evidence/comparison/comparison.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import { numberColumn } from '#shared/presentation/report/columns.ts';
import { countOf, formatPercent } from '#shared/support/text.ts';
import DataTable from '../../common/DataTable.vue';
import ResultCard from '../../common/ResultCard.vue';
import WarningList from '../../common/WarningList.vue';
import { useFitting } from '../fitting.ts';
import { useFitForm } from '../settings/form.ts';
import { formatStatistic } from '../wording.ts';

const props = defineProps<{ comparison: Comparison }>();
const [form, fitting] = [useFitForm(), useFitting()];

const recommended = computed(() => props.comparison.candidates[props.comparison.recommended]);
const hint = computed(() => {
  const { folds, foldsBy, observations } = props.comparison;
  const people = foldsBy === 'person' ? ", each person's in one fold" : '';
  return `${countOf(Math.round(observations), 'choice')} in ${folds} folds${people}. "Held out" is the log-likelihood of choices that the fit did not see: higher is better.`;
});

const columns: TableColumn<CandidateScore>[] = [
  {
    label: 'Model',
    value: ({ label, converged }) => (converged ? label : `${label} (not converged)`),
  },
  numberColumn('Penalty', ({ settings }) => settings.ridge ?? null),
  { label: 'Parameters', value: ({ parameters }) => parameters, numeric: true },
  numberColumn('Held out', (row) => row.heldOutLogLikelihood, formatStatistic),
  {
    label: 'Behind the best',
    numeric: true,
    value: ({ behindBest }) => behindBest,
    text: ({ behindBest, standardError }) =>
      behindBest === 0
        ? 'best'
        : `${formatStatistic(behindBest)} ± ${formatStatistic(standardError)}`,
  },
  numberColumn('Hit rate', ({ hitRate }) => hitRate, formatPercent),
  numberColumn('AIC', ({ aic }) => aic, formatStatistic),
  numberColumn('BIC', ({ bic }) => bic, formatStatistic),
  { label: 'Use', value: () => null, slot: 'fit', numeric: true },
];

function fit({ settings }: CandidateScore): Promise<void> {
  form.change({ classes: undefined, ...settings, reference: form.settings.reference });
  return fitting.fit();
}

function figuresOf({ statistic, degreesOfFreedom }: LikelihoodRatioTest): string {
  return `Likelihood ratio ${formatStatistic(statistic)} on ${countOf(degreesOfFreedom, 'degree')} of freedom.`;
}
</script>

<template>
  <ResultCard>
    <div class="row">
      <p class="lead grow">{{ comparison.reading }}</p>
      <ElButton type="primary" :disabled="fitting.task.running" @click="fit(recommended)">
        Fit this one
      </ElButton>
    </div>
    <WarningList :warnings="comparison.warnings" />
  </ResultCard>
  <ResultCard title="Side by side" :hint>
    <DataTable
      label="Models side by side"
      :columns
      :rows="comparison.candidates"
      :is-selected="(row) => row === recommended"
    >
      <template #fit="{ row }">
        <ElButton
          link
          type="primary"
          :aria-label="`Fit ${row.label} with penalty ${row.settings.ridge}`"
          :disabled="fitting.task.running"
          @click="fit(row)"
        >
          Fit
        </ElButton>
      </template>
    </DataTable>
  </ResultCard>
  <div v-if="comparison.tests.length > 0" class="columns">
    <ResultCard v-for="test in comparison.tests" :key="test.name" :title="test.question">
      <p>{{ test.reading }}</p>
      <p v-if="test.pValue !== null" class="muted small">{{ figuresOf(test) }}</p>
    </ResultCard>
  </div>
</template>
