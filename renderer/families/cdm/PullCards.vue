<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  itemMapChart,
  itemMapOf,
  MOST_MAPPED_ITEMS,
} from '#shared/presentation/charts/item-map.ts';
import { mostInvolved, pullChart } from '#shared/presentation/charts/pulls.ts';
import { describePulls, readPulls } from '#shared/presentation/fit/pulls.ts';
import { listItems } from '#shared/models/items.ts';
import type { CdmModel } from '#shared/families/cdm/model.ts';
import { range } from '#shared/support/numbers.ts';
import ChartView from '#renderer/common/ChartView.vue';
import ResultCard from '#renderer/common/ResultCard.vue';
import { segmentNames } from '#renderer/models/editing/segments.ts';
import SegmentPicker from '#renderer/models/SegmentPicker.vue';
import { estimateRows } from '#renderer/models/views/estimates.ts';
import EstimateTable from '#renderer/models/views/EstimateTable.vue';

/** A heat map shows every item up to the first number, and past it only the second. */
const [MOST_IN_FULL, STRONGEST_SHOWN] = [45, 30];

const props = defineProps<{ model: CdmModel }>();
defineEmits<{ edit: [] }>();
const picked = ref(0);

const index = computed(() => (picked.value < props.model.segments.length ? picked.value : 0));
const segment = computed(() => props.model.segments[index.value]);
const pulls = computed(() => readPulls(props.model, index.value));
const shown = computed(() =>
  mostInvolved(
    pulls.value,
    props.model.items.length > MOST_IN_FULL ? STRONGEST_SHOWN : MOST_IN_FULL,
  ),
);
const hint = computed(() =>
  pulls.value.against
    ? 'How far offering one option moves the log-odds of another against the reference.'
    : 'What offering one option adds to the utility of another.',
);
const map = computed(() => itemMapOf(segment.value));
/** A rank-one map shows how an option pulls, and every map shows how it is pulled. */
const doubted = computed(() => {
  const { values, against, unsettled, hasUnsettled } = pulls.value;
  if (!hasUnsettled) return new Set<number>();
  const isSettledOn = (target: number): boolean =>
    values.some(
      (row, source) => source !== target && (against?.[source] === target || !isNaN(row[target])),
    );
  const unplaced = range(values.length).filter((target) => !isSettledOn(target));
  return new Set([...unplaced, ...(map.value?.isRankOne ? unsettled : [])]);
});
const clearest = computed(() =>
  estimateRows(props.model, ['pull'])
    .filter((row) => row.segment === index.value)
    .sort((a, b) => (a.estimate.pValue ?? 2) - (b.estimate.pValue ?? 2)),
);
</script>

<template>
  <div :class="shown.length > 20 ? 'stack' : 'columns'">
    <ResultCard title="Pulls" :hint>
      <template #actions><SegmentPicker v-model="picked" :names="segmentNames(model)" /></template>
      <p>{{ describePulls(pulls) }}</p>
      <ChartView
        label="Heat map of pulls"
        :option="(colors) => pullChart(pulls, shown, colors)"
        :height="Math.max(340, 12 * shown.length + 130)"
      />
      <p v-if="shown.length < model.items.length" class="muted small">
        Showing the {{ shown.length }} of {{ model.items.length }} options with the strongest pulls.
      </p>
      <p v-if="pulls.hasUnsettled" class="muted small">
        A “?” is a pull that the data does not identify.
        <template v-if="pulls.unsettled.length > 0">
          That goes for every pull of {{ listItems(model.items, pulls.unsettled) }}: to show an
          option's pulls, like sets must be offered with it and without it.
        </template>
      </p>
    </ResultCard>
    <ResultCard
      v-if="map"
      title="Map of options"
      :hint="
        map.isRankOne
          ? 'A pull is how one option pulls, times how the other is pulled.'
          : 'Options that lie close together respond alike to what else is on offer.'
      "
    >
      <ChartView
        label="Map of options"
        :option="(colors) => (map ? itemMapChart(model.items, map, index, colors, doubted) : {})"
        :height="380"
      />
      <p class="muted small">
        <template v-if="map.isApproximate">
          The map shows the two strongest patterns in the pulls, and there may be more.
        </template>
        <template v-if="model.items.length > MOST_MAPPED_ITEMS">
          Only the {{ MOST_MAPPED_ITEMS }} options furthest from the middle are drawn.
        </template>
        <template v-if="doubted.size > 0"
          >The data does not identify a hollow dot's place.</template
        >
        Point at a dot for its name.
      </p>
    </ResultCard>
  </div>
  <ResultCard
    v-if="model.fit && clearest.length > 0"
    title="Which pulls does the data support?"
    hint="Z → X is how far offering Z moves the log-odds of X against the option beside it. The clearest come first."
  >
    <EstimateTable label="Estimated pulls" :rows="clearest" :fit="model.fit" />
  </ResultCard>
</template>
