<script setup lang="ts">
import { computed } from 'vue';
import { branchesOf, countTips, pruned, treeChart } from '#shared/presentation/charts/tree.ts';
import { nestedLogit } from '#shared/families/nl/index.ts';
import type { NestedLogitModel } from '#shared/families/nl/model.ts';
import { range } from '#shared/support/numbers.ts';
import ChartView from '#renderer/common/ChartView.vue';

const MOST_TIPS = 30;

const props = defineProps<{ model: NestedLogitModel; segment: string }>();

const index = computed(() =>
  Math.max(
    0,
    props.model.segments.findIndex(({ name }) => name === props.segment),
  ),
);
const branches = computed(() => {
  const { items, segments } = props.model;
  const segment = segments[index.value];
  const [predictor] = nestedLogit.predictors({ ...props.model, segments: [segment] });
  const logShares = predictor(range(items.length));
  return branchesOf(
    segment.tree,
    new Map(items.map((item, at) => [item, Math.exp(logShares[at])])),
  );
});
const shown = computed(() => pruned(branches.value, MOST_TIPS));
</script>

<template>
  <div class="stack">
    <ChartView
      label="The tree with its probabilities"
      :option="(colors) => treeChart(shown, index, colors)"
      :height="Math.max(160, 28 * countTips(shown) + 28)"
    />
    <p class="muted small">
      Probabilities in the segment “{{ model.segments[index].name }}” with every item on offer.
      <template v-if="shown !== branches">The least likely branches are folded together.</template>
      Each nest has a fixed utility of its own: this is not the inclusive-value nested logit of
      Biogeme, Apollo or mlogit.
    </p>
  </div>
</template>
