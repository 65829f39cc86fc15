<script setup lang="ts">
import { computed } from 'vue';
import type { Dataset } from '#shared/api/records.ts';
import ChartView from '../../common/ChartView.vue';
import ResultCard from '../../common/ResultCard.vue';
import WarningList from '../../common/WarningList.vue';
import AccountCard from './AccountCard.vue';
import ExamplesCard from './ExamplesCard.vue';
import ItemsCard from './ItemsCard.vue';
import { setSizesChart } from './profile-charts.ts';
import RemedyButtons from './RemedyButtons.vue';
import RowsCard from './RowsCard.vue';
import SummaryCard from './SummaryCard.vue';

const { dataset } = defineProps<{ dataset: Dataset }>();
const profile = computed(() => dataset.profile);
</script>

<template>
  <SummaryCard :profile />
  <WarningList :warnings="profile.warnings">
    <template #remedy="{ warning }"><RemedyButtons :remedies="warning.remedies" /></template>
  </WarningList>
  <ExamplesCard :profile />
  <RowsCard :table="dataset.table" :options="dataset.options" />
  <ItemsCard :profile />
  <div class="columns">
    <AccountCard :profile />
    <ResultCard
      title="Sizes of the sets"
      hint="A prediction for a menu larger than these is an extrapolation."
    >
      <ChartView
        label="Sizes of the sets"
        :height="180"
        :option="(colors) => setSizesChart(profile, colors)"
      />
    </ResultCard>
  </div>
</template>
