<script setup lang="ts">
import { computed } from 'vue';
import type { Profile } from '#shared/data/profile.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import { range } from '#shared/support/numbers.ts';
import { formatCount } from '#shared/support/text.ts';
import ChartView from '../../common/ChartView.vue';
import DataTable from '../../common/DataTable.vue';
import ResultCard from '../../common/ResultCard.vue';
import { sharesChart, sharesHeight, shownItems, shownSegments } from './profile-charts.ts';

const { profile } = defineProps<{ profile: Profile }>();

const rows = computed(() => range(profile.items.length));

const hint = computed(() => {
  const charted = shownItems(profile).length;
  const part = charted < profile.items.length ? ` The chart has the ${charted} most chosen.` : '';
  return `The share of the times that it was offered.${part}`;
});

const columns = computed((): TableColumn<number>[] => {
  const counts = (label: string, values: number[]): TableColumn<number> => ({
    label,
    numeric: true,
    value: (item) => values[item],
    text: (item) => formatCount(Math.round(values[item])),
  });
  const segments = shownSegments(profile);
  const bySegment = segments.flatMap(({ name, offered, chosen }, segment) => [
    { ...counts(name, offered), segment, note: 'offered' },
    { ...counts(name, chosen), segment, note: 'chosen' },
  ]);
  return [
    { label: 'Option', value: (item) => profile.items[item] },
    counts('Offered', profile.offered),
    counts('Chosen', profile.chosen),
    ...(segments.length > 1 ? bySegment : []),
  ];
});
</script>

<template>
  <ResultCard title="How often each option was chosen" :hint>
    <ChartView
      label="Share chosen when offered"
      :height="sharesHeight(profile)"
      :option="(colors) => sharesChart(profile, colors)"
    />
    <DataTable label="Offered and chosen" :columns :rows />
  </ResultCard>
</template>
