<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { predictionChart, predictionChartHeight } from '#shared/presentation/charts/shares.ts';
import { InputError } from '#shared/support/errors.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { predict, type Prediction } from '#shared/models/predict.ts';
import { describePredicted } from '#shared/population/caveats.ts';
import { range } from '#shared/support/numbers.ts';
import { formatPercent } from '#shared/support/text.ts';
import ChartView from '../../common/ChartView.vue';
import DataTable from '../../common/DataTable.vue';
import { optionsOf } from '../../common/options.ts';
import ResultCard from '../../common/ResultCard.vue';
import SelectField from '../../common/SelectField.vue';
import WarningList from '../../common/WarningList.vue';
import PageTurner from '../PageTurner.vue';
import { usePages } from '../paging.ts';
import { describeChange, describeFavourites, type SegmentShares } from '../wording.ts';

interface Shown {
  prediction: Prediction;
  segments: (SegmentShares & { index: number })[];
  /** Empty unless all of several segments are shown. */
  market: (SegmentShares & { index?: number })[];
}

const FIRST_ITEMS = 6;
const FIRST_PRODUCTS = 3;

const props = defineProps<{
  model: ChoiceModel;
  /** The same model before a change, to set each probability against. */
  before?: ChoiceModel;
}>();
defineSlots<{ /** Settings that bear on the prediction. */ default?(): unknown }>();

const picked = shallowRef<string[] | null>(null);
const pages = usePages(() => props.model.segments.length);

const set = computed(() => {
  const { items, products, utility } = props.model;
  const known = picked.value?.filter((item) => items.includes(item)) ?? [];
  if (known.length > 0 || picked.value?.length === 0) return known;
  if (!products || !utility?.isUnlabelled) return items.slice(0, FIRST_ITEMS);
  return [...products.slice(0, FIRST_PRODUCTS).map(({ name }) => name), ...(utility.optOuts ?? [])];
});
const outcome = computed(() => {
  try {
    return { now: sharesOf(props.model), before: props.before && sharesOf(props.before) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error };
    throw error;
  }
});

function allColumns(): TableColumn<number>[] {
  return columnsOf(sharesOf(props.model, range(pages.total)));
}

function columnsOf(shown: Shown, earlier?: Shown): TableColumn<number>[] {
  const [shares, before] = [shown, earlier].map(
    (each) => each && [...each.segments, ...each.market],
  );
  return [
    { label: 'Option', value: (row) => set.value[row] },
    ...(shares ?? []).map(({ name, index, probabilities }, column) => ({
      label: name,
      segment: index,
      numeric: true,
      value: (row: number) => probabilities[row],
      text(row: number) {
        const now = formatPercent(probabilities[row]);
        const was = before?.[column].probabilities[row];
        return was === undefined ? now : `${formatPercent(was)} → ${now}`;
      },
    })),
  ];
}

function sharesOf(model: ChoiceModel, indexes = pages.shown): Shown {
  const isWhole = indexes.length === model.segments.length;
  const shown = <Segment,>(all: Segment[]): Segment[] => indexes.map((index) => all[index]);
  const fit = model.fit && { ...model.fit, segments: shown(model.fit.segments) };
  const part = { ...model, segments: shown<unknown>(model.segments), fit } as ChoiceModel;
  const prediction = predict(isWhole ? model : part, set.value);
  const inOrder = (shares: Record<string, number>): number[] =>
    set.value.map((item) => shares[item]);
  const market = { name: 'Market', probabilities: inOrder(prediction.market.probabilities) };
  return {
    prediction,
    segments: prediction.segments.map(({ name, probabilities }, at) => ({
      name,
      index: indexes[at],
      probabilities: inOrder(probabilities),
    })),
    market: isWhole && indexes.length > 1 ? [market] : [],
  };
}
</script>

<template>
  <ResultCard title="What would each segment choose?">
    <template #actions><PageTurner :pages /></template>
    <SelectField
      label="On offer"
      placeholder="Pick some options"
      :options="optionsOf(model.items)"
      :model-value="set"
      @update:model-value="picked = $event"
    />
    <slot />
    <WarningList v-if="outcome.refusal" :warnings="[outcome.refusal]" />
    <template v-else>
      <WarningList :warnings="outcome.now.prediction.warnings" />
      <p>
        {{
          outcome.before
            ? describeChange(set, outcome.before.segments, outcome.now.segments)
            : describeFavourites(set, outcome.now.segments)
        }}
      </p>
      <ChartView
        label="Choice probabilities"
        :option="(colors) => predictionChart(set, outcome.now?.segments ?? [], colors)"
        :height="predictionChartHeight(set.length, outcome.now.segments.length)"
      />
      <DataTable
        label="Probabilities"
        :columns="columnsOf(outcome.now, outcome.before)"
        :all-columns
        :rows="range(set.length)"
      />
      <p v-if="outcome.now.prediction.population" class="muted small">
        {{ describePredicted(outcome.now.prediction) }}
      </p>
    </template>
  </ResultCard>
</template>
