<script setup lang="ts">
import { computed } from 'vue';
import type { Assessment } from '#shared/advice/assessment.ts';
import type { SegmentReach } from '#shared/advice/insights.ts';
import { outcomeOf, targetColumns, targetRows } from '#shared/presentation/report/columns.ts';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import SegmentName from '../common/SegmentName.vue';

const props = defineProps<{ target: string; assessment: Assessment; reach?: SegmentReach[] }>();

const rows = computed(() => targetRows(props.assessment, props.reach));
</script>

<template>
  <ResultCard
    :title="`Who favours ${target}`"
    hint="The margin is its share less that of its best rival among the base options, in percentage points."
  >
    <DataTable label="Favourites" :columns="targetColumns" :rows :visible-rows="8">
      <template #segment="{ row }"><SegmentName :name="row.name" :index="row.index" /></template>
      <template #outcome="{ row }">
        <span class="badge" :class="outcomeOf(row).tone">{{ outcomeOf(row).label }}</span>
      </template>
    </DataTable>
  </ResultCard>
</template>
