<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  itemMapChart,
  itemMapOf,
  MOST_MAPPED_ITEMS,
} from '#shared/presentation/charts/item-map.ts';
import { mostInvolved, pullChart } from '#shared/presentation/charts/pulls.ts';
import type { CdmModel } from '#shared/families/cdm/model.ts';
import ChartView from '#renderer/common/ChartView.vue';
import ResultCard from '#renderer/common/ResultCard.vue';
import { segmentNames } from '#renderer/models/editing/segments.ts';
import SegmentPicker from '#renderer/models/SegmentPicker.vue';
import { describePulls } from './pulls.ts';
import { estimateRows } from '#renderer/models/views/estimates.ts';
import EstimateTable from '#renderer/models/views/EstimateTable.vue';

/** A heat map shows every item up to the first number, and past it only the second. */
const [MOST_IN_FULL, STRONGEST_SHOWN] = [45, 30];

const props = defineProps<{ model: CdmModel }>();
defineEmits<{ edit: [] }>();
const picked = ref(0);

const index = computed(() => (picked.value < props.model.segments.length ? picked.value : 0));
const segment = computed(() => props.model.segments[index.value]);
const shown = computed(() =>
  mostInvolved(
    segment.value.pulls,
    props.model.items.length > MOST_IN_FULL ? STRONGEST_SHOWN : MOST_IN_FULL,
  ),
);
const map = computed(() => itemMapOf(segment.value));
const clearest = computed(() =>
  estimateRows(props.model, ['pull'])
    .filter((row) => row.segment === index.value)
    .sort((a, b) => (a.estimate.pValue ?? 2) - (b.estimate.pValue ?? 2)),
);
</script>

<template>
  <div :class="shown.length > 20 ? 'stack' : 'columns'">
    <ResultCard title="Pulls" hint="What offering one option adds to the utility of another.">
      <template #actions><SegmentPicker v-model="picked" :names="segmentNames(model)" /></template>
      <p>{{ describePulls(model.items, segment.pulls) }}</p>
      <ChartView
        label="Heat map of pulls"
        :option="(colors) => pullChart(model.items, segment.pulls, shown, colors)"
        :height="Math.max(340, 12 * shown.length + 130)"
      />
      <p v-if="shown.length < model.items.length" class="muted small">
        Showing the {{ shown.length }} of {{ model.items.length }} items with the strongest pulls.
      </p>
      <p v-if="model.fit" class="muted small">
        Where items were nearly always offered together, the data cannot tell their pulls apart.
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
        :option="(colors) => (map ? itemMapChart(model.items, map, index, colors) : {})"
        :height="380"
      />
      <p class="muted small">
        <template v-if="map.isApproximate">
          The map shows the two strongest patterns in the pulls, and there may be more.
        </template>
        <template v-if="model.items.length > MOST_MAPPED_ITEMS">
          Only the {{ MOST_MAPPED_ITEMS }} items furthest from the middle are drawn.
        </template>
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
