<script setup lang="ts">
import { computed } from 'vue';
import type { FitSummary } from '#shared/models/fit-summary.ts';
import { describeElasticity, ELASTICITY_NOTE } from '#shared/presentation/fit/sentences.ts';
import { elasticityTable } from '#shared/presentation/fit/tables.ts';
import DataTable from '../../common/DataTable.vue';
import ResultCard from '../../common/ResultCard.vue';

const props = defineProps<{ fit: FitSummary }>();

const table = computed(() => elasticityTable(props.fit));
/** Each option's cell is a slot, so that a row's own elasticity can stand out. */
const items = computed(() => props.fit.segments[0].shares.map((_, item) => item));
const firstItem = computed(() => table.value.columns.length - items.value.length);
const columns = computed(() =>
  table.value.columns.map((column, at) =>
    at < firstItem.value ? column : { ...column, slot: String(at - firstItem.value) },
  ),
);
</script>

<template>
  <ResultCard
    v-if="table.rows.length > 0"
    title="Elasticities"
    :hint="`${ELASTICITY_NOTE} An option's own is in bold.`"
  >
    <p>{{ describeElasticity(fit) }}</p>
    <DataTable label="Elasticities" :columns :rows="table.rows">
      <template v-for="item in items" :key="item" #[String(item)]="{ row }">
        <span :class="{ own: item === row.item }">{{ columns[firstItem + item].text?.(row) }}</span>
      </template>
    </DataTable>
  </ResultCard>
</template>

<style scoped>
.own {
  font-weight: 700;
}
</style>
