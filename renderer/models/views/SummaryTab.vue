<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { estimateChart, estimateChartHeight } from '#shared/presentation/charts/estimates.ts';
import { partsOf } from '#shared/presentation/fit/formula.ts';
import { willingnessNote } from '#shared/presentation/fit/sentences.ts';
import { willingnessTable } from '#shared/presentation/fit/tables.ts';
import ChartView from '../../common/ChartView.vue';
import ResultCard from '../../common/ResultCard.vue';
import ClassCards from '../classes/ClassCards.vue';
import ParameterGrid from '../editing/ParameterGrid.vue';
import { segmentNames } from '../editing/segments.ts';
import PageTurner from '../PageTurner.vue';
import { usePages } from '../paging.ts';
import FormulaView from '../utility/FormulaView.vue';
import ElasticityCard from './ElasticityCard.vue';
import { estimateRows } from './estimates.ts';
import EstimateTable from './EstimateTable.vue';
import FigureCard from './FigureCard.vue';
import ModelHeadline from './ModelHeadline.vue';
import PartWorthCards from './PartWorthCards.vue';
import RobustCheckbox from './RobustCheckbox.vue';
import { viewOf } from '../../families/index.ts';
import { estimateMarks, parameterMarks, plotOf } from './plot.ts';

const props = defineProps<{ revision: ModelRevision }>();
const robust = ref(false);

const model = computed(() => props.revision.model);
const fit = computed(() => model.value.fit);
const pages = usePages(() => model.value.segments.length);
const view = computed(() => viewOf(model.value));
const table = computed(() => view.value.mainTable(model.value));
const rows = computed(() => estimateRows(model.value, ['item', 'nest', 'aspect']));
const formula = computed(() => {
  const { utility, items } = model.value;
  return utility && partsOf(utility, items, fit.value?.reference);
});
/** Without constants, an opt-out's own is one more coefficient, and no chart of the options is drawn. */
const comparesOptions = computed(
  () => !fit.value || rows.value.some(({ estimate }) => estimate.against !== null),
);
const attributeRows = computed(() =>
  estimateRows(
    model.value,
    comparesOptions.value ? ['attribute', 'sd'] : ['attribute', 'sd', 'item'],
  ),
);
const lambdaRows = computed(() => estimateRows(model.value, ['lambda']));
const plot = computed(() => {
  const marks = fit.value
    ? estimateMarks(rows.value, robust.value)
    : parameterMarks(model.value, pages.shown);
  return plotOf(model.value, marks, pages.shown);
});
const structureLead = computed(() => view.value.whyStructureLeads?.(model.value));
const hint = computed(() => {
  if (!fit.value) return table.value.hint;
  const attributes = attributeRows.value.length > 0 ? ' Attributes are held equal.' : '';
  return `${view.value.estimates}${attributes} Lines are 95% intervals.`;
});
</script>

<template>
  <ModelHeadline :revision />
  <ClassCards v-if="fit?.classes" :revision :fit />
  <PartWorthCards v-if="fit" v-model:robust="robust" :fit :pages />
  <template v-if="structureLead">
    <p class="muted">{{ structureLead }}</p>
    <component :is="view.structure" :model />
  </template>
  <ResultCard v-else-if="comparesOptions" :title="table.title" :hint>
    <template #actions>
      <PageTurner :pages />
      <RobustCheckbox v-if="fit" v-model="robust" :fit />
    </template>
    <ChartView
      :label="`${table.title} by segment`"
      :option="(colors) => estimateChart(plot, colors)"
      :height="estimateChartHeight(plot)"
    />
    <p v-if="plot.rows.length < plot.total" class="muted small">
      The chart shows the {{ plot.rows.length }} highest of {{ plot.total }}. The table has them
      all.
    </p>
    <EstimateTable v-if="fit" label="Estimates" :rows :fit :robust />
    <ParameterGrid v-else :table :segments="segmentNames(model)" />
  </ResultCard>
  <ResultCard
    v-if="fit && attributeRows.length > 0"
    title="Attributes"
    hint="What one more unit of each, or a level in place of the first, adds to an option's utility."
  >
    <FormulaView v-if="formula" :parts="formula" />
    <EstimateTable label="Attribute estimates" :rows="attributeRows" :fit :robust />
  </ResultCard>
  <ResultCard
    v-if="fit && lambdaRows.length > 0"
    title="Nests"
    hint="The lower a nest's λ, the more its members replace each other. The p-values test a λ of 1."
  >
    <EstimateTable label="λ of each nest" :rows="lambdaRows" :fit :robust />
  </ResultCard>
  <template v-if="fit && model.utility">
    <FigureCard
      v-model:robust="robust"
      title="Willingness to pay"
      :hint="willingnessNote(model.utility)"
      :axis="model.utility.price ?? ''"
      :table="willingnessTable(fit, robust)"
      :fit
      :pages
    />
    <ElasticityCard :fit />
  </template>
</template>
