<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { predictionChart, predictionChartHeight } from '#shared/presentation/charts/shares.ts';
import { InputError } from '#shared/support/errors.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { predict } from '#shared/models/predict.ts';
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

type Shares = SegmentShares & { index: number };

const FIRST_ITEMS = 6;

const props = defineProps<{
  model: ChoiceModel;
  /** The same model before a change, to set each probability against. */
  before?: ChoiceModel;
}>();

const picked = shallowRef<string[] | null>(null);
const pages = usePages(() => props.model.segments.length);

const set = computed(() => {
  const { items } = props.model;
  const known = picked.value?.filter((item) => items.includes(item)) ?? [];
  return known.length > 0 || picked.value?.length === 0 ? known : items.slice(0, FIRST_ITEMS);
});
const outcome = computed(() => {
  try {
    return { now: sharesOf(props.model), before: props.before && sharesOf(props.before) };
  } catch (error) {
    if (error instanceof InputError) return { now: [], message: error.message };
    throw error;
  }
});
const columns = computed(() => columnsOf(outcome.value.now, outcome.value.before));

function allColumns(): TableColumn<number>[] {
  return columnsOf(sharesOf(props.model, range(pages.total)));
}

function columnsOf(shares: Shares[], earlier?: Shares[]): TableColumn<number>[] {
  return [
    { label: 'Item', value: (row) => set.value[row] },
    ...shares.map(({ name, index, probabilities }, column) => ({
      label: name,
      segment: index,
      numeric: true,
      value: (row: number) => probabilities[row],
      text(row: number) {
        const now = formatPercent(probabilities[row]);
        const before = earlier?.[column].probabilities[row];
        return before === undefined ? now : `${formatPercent(before)} → ${now}`;
      },
    })),
  ];
}

function sharesOf(model: ChoiceModel, indexes = pages.shown): Shares[] {
  const segments = indexes.map((index) => model.segments[index]);
  return predict({ ...model, segments } as ChoiceModel, set.value).segments.map(
    ({ name, probabilities }, at) => ({
      name,
      index: indexes[at],
      probabilities: set.value.map((item) => probabilities[item]),
    }),
  );
}
</script>

<template>
  <ResultCard title="What would each segment choose?">
    <template #actions><PageTurner :pages /></template>
    <SelectField
      label="On offer"
      placeholder="Pick some items"
      :options="optionsOf(model.items)"
      :model-value="set"
      @update:model-value="picked = $event"
    />
    <WarningList v-if="outcome.message" :warnings="[{ message: outcome.message }]" />
    <template v-else>
      <p>
        {{
          outcome.before
            ? describeChange(set, outcome.before, outcome.now)
            : describeFavourites(set, outcome.now)
        }}
      </p>
      <ChartView
        label="Choice probabilities"
        :option="(colors) => predictionChart(set, outcome.now, colors)"
        :height="predictionChartHeight(set.length, outcome.now.length)"
      />
      <DataTable label="Probabilities" :columns :all-columns :rows="range(set.length)" />
    </template>
  </ResultCard>
</template>
