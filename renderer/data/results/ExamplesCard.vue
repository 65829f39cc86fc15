<script setup lang="ts">
import { computed } from 'vue';
import type { ExampleChoice, Profile } from '#shared/data/profile.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import { listNames } from '#shared/support/text.ts';
import DataTable from '../../common/DataTable.vue';
import ResultCard from '../../common/ResultCard.vue';
import SegmentName from '../../common/SegmentName.vue';

const { profile } = defineProps<{ profile: Profile }>();

const columns = computed((): TableColumn<ExampleChoice>[] => {
  const shown: TableColumn<ExampleChoice>[] = [
    { label: 'Line', value: ({ line }) => line, numeric: true },
  ];
  if (profile.segments.length > 1) {
    shown.push({ label: 'Segment', value: ({ segment }) => segment, slot: 'segment' });
  }
  if (profile.examples.some(({ count }) => count !== 1)) {
    shown.push({ label: 'Times', value: ({ count }) => count, numeric: true });
  }
  return [
    ...shown,
    { label: 'Chose', value: ({ chosen }) => chosen },
    { label: 'From among', value: ({ offered }) => listNames(offered, 40), fills: true },
  ];
});
</script>

<template>
  <ResultCard
    title="The first choices, as understood"
    hint="If these are wrong, correct the layout and roles."
  >
    <DataTable label="First choices" :columns :rows="profile.examples" plain>
      <template #segment="{ row }">
        <SegmentName
          :name="row.segment"
          :index="profile.segments.findIndex(({ name }) => name === row.segment)"
        />
      </template>
    </DataTable>
  </ResultCard>
</template>
