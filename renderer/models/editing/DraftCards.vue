<script setup lang="ts">
import { computed } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import ResultCard from '../../common/ResultCard.vue';
import DraftTree from '../tree/DraftTree.vue';
import { hasTrees } from '../tree/trees.ts';
import PredictionCard from '../views/PredictionCard.vue';
import { useDraft } from './draft.ts';
import ParameterGrid from './ParameterGrid.vue';
import { coefficientTable, sizeTable } from './parameters.ts';
import { segmentNames } from './segments.ts';
import { viewOf } from '../../families/index.ts';

const props = defineProps<{ model: ChoiceModel }>();
const draft = useDraft();

const segments = computed(() => segmentNames(props.model));
const view = computed(() => viewOf(props.model));
const main = computed(() => view.value.mainTable(props.model));
const others = computed(() =>
  [coefficientTable(props.model), sizeTable(props.model)].filter(({ rows }) => rows.length > 0),
);
</script>

<template>
  <DraftTree v-if="hasTrees(model)" :model :state="draft.state" @change="draft.change" />
  <component
    :is="view.editor"
    v-if="view.editor"
    :model
    :state="draft.state"
    @change="draft.change"
  />

  <div class="columns">
    <div class="tables stack">
      <ResultCard :title="main.title" :hint="main.hint">
        <ParameterGrid :table="main" :segments @change="draft.change" />
      </ResultCard>
      <component :is="view.moreTables" v-if="view.moreTables" :model @change="draft.change" />
      <ResultCard
        v-for="table in others"
        :key="table.title"
        :title="table.title"
        :hint="table.hint"
      >
        <ParameterGrid :table :segments @change="draft.change" />
      </ResultCard>
    </div>
    <PredictionCard v-if="!draft.problem" :model />
  </div>
</template>

<style scoped>
.columns {
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
  align-items: start;
}

.tables {
  gap: 16px;
}
</style>
