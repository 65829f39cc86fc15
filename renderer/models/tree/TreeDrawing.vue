<script setup lang="ts">
import { computed } from 'vue';
import { branchesOf, countTips, pruned, treeChart } from '#shared/presentation/charts/tree.ts';
import { familyOf, predictorsOf } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import ChartView from '#renderer/common/ChartView.vue';
import type { TreeModel } from './trees.ts';

const MOST_TIPS = 30;

const props = defineProps<{ model: TreeModel; segment: string }>();

const index = computed(() =>
  Math.max(
    0,
    props.model.segments.findIndex(({ name }) => name === props.segment),
  ),
);
const branches = computed(() => {
  const { items, segments } = props.model;
  const segment = segments[index.value];
  const logShares = predictorsOf(props.model)[index.value](range(items.length));
  return branchesOf(
    segment.tree,
    new Map(items.map((item, at) => [item, Math.exp(logShares[at])])),
  );
});
const remarks = computed(() => familyOf(props.model).remarks?.(props.model.segments[index.value]));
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
      Probabilities in the segment “{{ model.segments[index].name }}” with every option on offer.
      <template v-if="shown !== branches">The least likely branches are folded together.</template>
    </p>
    <p v-for="remark in remarks" :key="remark" class="small">{{ remark }}</p>
  </div>
</template>
