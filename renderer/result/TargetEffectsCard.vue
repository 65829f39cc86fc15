<script setup lang="ts">
import { computed } from 'vue';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { sum } from '#shared/support/numbers.ts';
import { promotionEffects, type PromotionEffect } from '#shared/advice/target-effects.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import { toggled } from './sets.ts';

type Effect = PromotionEffect['segments'][number];

const props = defineProps<{ model: ChoiceModel; problem: Problem; added: string[] }>();
const emit = defineEmits<{ pick: [added: string[]] }>();

const NOT_IDENTIFIED = 'not identified';

const tones: Record<Effect['effect'], string> = {
  wins: 'badge good',
  helps: 'helps',
  none: 'muted',
  hurts: 'hurts',
  loses: 'badge bad',
};

const rows = computed(() => {
  const help = ({ segments }: PromotionEffect): number =>
    sum(segments.map((each) => (each.isUnidentified ? 0 : each.change)));
  return promotionEffects(props.model, props.problem, props.added)
    .filter(({ segments }) => segments.some(({ effect }) => effect !== 'none'))
    .sort((a, b) => help(b) - help(a));
});

const columns = computed<TableColumn<PromotionEffect>[]>(() => [
  { label: 'Option', value: ({ item }) => item },
  ...props.model.segments.map(({ name }, segment) => ({
    label: name,
    segment,
    numeric: true,
    slot: String(segment),
    value: ({ segments }: PromotionEffect) =>
      segments[segment].isUnidentified ? NOT_IDENTIFIED : Math.exp(segments[segment].change),
  })),
]);

function describe({ effect, change }: Effect): string {
  return effect === 'none' ? '—' : `${effect} ×${Math.exp(change).toPrecision(3)}`;
}
</script>

<template>
  <ResultCard
    v-if="rows.length > 0"
    :title="`What helps or hurts ${problem.target}`"
    hint="How each option multiplies its odds against its best rival, given the rest of the set. Click one to switch it."
  >
    <DataTable
      label="Effects on the target"
      :columns
      :rows
      :visible-rows="8"
      :is-selected="(row) => row.added"
      @open="({ item }) => emit('pick', toggled(added, item))"
    >
      <template v-for="(_, segment) in model.segments" :key="segment" #[segment]="{ row }">
        <span
          v-if="row.segments[segment].isUnidentified"
          class="muted"
          title="The model has a number for this, but the data does not settle it."
        >
          {{ NOT_IDENTIFIED }}
        </span>
        <span v-else :class="tones[row.segments[segment].effect]">
          {{ describe(row.segments[segment]) }}
        </span>
      </template>
    </DataTable>
  </ResultCard>
</template>

<style scoped>
.helps {
  color: var(--good);
}

.hurts {
  color: var(--bad);
}
</style>
