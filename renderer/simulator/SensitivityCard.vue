<script setup lang="ts">
import { computed } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import { formulaIn } from '#shared/population/formula.ts';
import { sensitivityChart } from '#shared/presentation/charts/scenarios.ts';
import {
  chartedIn,
  chartTitle,
  sensitivityColumns,
} from '#shared/presentation/scenarios/tables.ts';
import { describeSensitivity } from '#shared/presentation/scenarios/sensitivity.ts';
import { warningsOver } from '#shared/simulator/caveats.ts';
import { productIn } from '#shared/simulator/cells.ts';
import type { Variation } from '#shared/simulator/schema.ts';
import { evenlySpaced, firstVariation } from '#shared/simulator/variations.ts';
import ChartView from '../common/ChartView.vue';
import DataTable from '../common/DataTable.vue';
import NumberField from '../common/NumberField.vue';
import { optionsOf } from '../common/options.ts';
import ResultCard from '../common/ResultCard.vue';
import SelectField from '../common/SelectField.vue';
import WarningList from '../common/WarningList.vue';
import WorkingState from '../common/WorkingState.vue';
import { useCalculation } from './calculation.ts';
import { useScenarios } from './store.ts';

const props = defineProps<{ model: ChoiceModel }>();

const store = useScenarios();
const variation = computed(() => store.scenario.variation);
const calculation = useCalculation(
  () => props.model,
  () => {
    const { scenario } = store;
    const asked = { kind: 'sensitivity' as const, scenario, withIntervals: false };
    return scenario.variation ? { ...asked, variation: scenario.variation } : null;
  },
);

const columns = computed(() => formulaIn(props.model).columns);
const column = computed(() =>
  columns.value.find(({ name }) => name === variation.value?.attribute),
);
const items = computed(() =>
  store.scenario.menu.filter((item) => !props.model.utility?.optOuts?.includes(item)),
);
const isScaled = computed(() => variation.value?.operation === '*=');
/** A factor is shown as a change in percent. */
const ends = computed(() =>
  [0, -1].map((at) => {
    const value = Number(variation.value?.values.at(at));
    return isScaled.value ? Number((100 * (value - 1)).toPrecision(10)) : value;
  }),
);
const sensitivity = computed(() => calculation.found?.output);
const warnings = computed((): { message: string }[] => {
  const { failure } = calculation;
  if (failure) return [failure];
  return sensitivity.value ? warningsOver(sensitivity.value) : [];
});

function set(next: Variation | undefined): void {
  store.change({ ...store.scenario, variation: next });
}

function vary(attribute: string | null | undefined, wanted?: string): void {
  const varied = columns.value.find(({ name }) => name === attribute);
  if (!varied) return set(undefined);
  const { earners = [], edits = [] } = store.scenario;
  const likely = [...earners, ...edits].find(({ item }) => items.value.includes(item ?? ''));
  const item = varied.isOfPerson ? undefined : (wanted ?? likely?.item ?? items.value.at(0));
  set(firstVariation(varied, item, !!productIn(store.scenario, item ?? null)));
}

function setEnd(end: number, value: number | undefined): void {
  if (!variation.value || value === undefined) return;
  const [from, to] = ends.value
    .with(end, value)
    .map((each) => (isScaled.value ? 1 + each / 100 : each));
  set({ ...variation.value, values: evenlySpaced(from, to) });
}
</script>

<template>
  <ResultCard
    title="Sensitivity"
    :hint="`Share and earnings in “${store.scenario.name}”, as one attribute runs over a range`"
  >
    <div class="fields">
      <SelectField
        label="Attribute to vary"
        placeholder="Pick one"
        clearable
        :options="optionsOf(columns.map(({ name }) => name))"
        :model-value="variation?.attribute"
        @update:model-value="vary($event, variation?.item)"
      />
      <SelectField
        v-if="variation && !column?.isOfPerson"
        label="Of the option"
        :options="optionsOf(items)"
        :model-value="variation.item"
        @update:model-value="vary(variation.attribute, $event)"
      />
      <template v-if="variation && !column?.levels">
        <NumberField
          v-for="(word, end) in ['From', 'To']"
          :key="end"
          :label="isScaled ? `${word} (% change)` : word"
          :model-value="ends[end]"
          @update:model-value="setEnd(end, $event)"
        />
      </template>
    </div>
    <WarningList :warnings />
    <template v-if="sensitivity && !calculation.failure">
      <p>
        {{ describeSensitivity(sensitivity) }}
        <span v-if="sensitivity.points[0].forecast.market.shares[0].interval" class="muted"
          >Dashes mark the 95% interval.</span
        >
      </p>
      <div class="columns">
        <ChartView
          v-for="(measure, at) in chartedIn(sensitivity)"
          :key="at"
          :label="chartTitle(measure)"
          :option="(colors) => sensitivityChart(sensitivity!, measure, colors)"
          :height="240"
        />
      </div>
      <details>
        <summary>The numbers</summary>
        <DataTable
          label="Sensitivity"
          :columns="sensitivityColumns(sensitivity)"
          :rows="sensitivity.points"
        />
      </details>
    </template>
    <WorkingState v-else-if="calculation.awaits" title="Running over the range" />
  </ResultCard>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 220px 300px 140px 140px;
  gap: 16px;
}
</style>
