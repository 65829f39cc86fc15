<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import { optionsOf } from '../../common/options.ts';
import ResultCard from '../../common/ResultCard.vue';
import SelectField from '../../common/SelectField.vue';
import AspectEditor from '../aspects/AspectEditor.vue';
import TreeDrawing from '../tree/TreeDrawing.vue';
import TreeEditor from '../tree/TreeEditor.vue';
import PredictionCard from '../views/PredictionCard.vue';
import { useDraft } from './draft.ts';
import ParameterGrid from './ParameterGrid.vue';
import { coefficientTable, mainTable, pullTable, sizeTable } from './parameters.ts';
import { segmentNames } from './reshape.ts';

const props = defineProps<{ model: ChoiceModel }>();
const draft = useDraft();

const picked = ref('');

const segments = computed(() => segmentNames(props.model));
const source = computed(() => Math.max(0, props.model.items.indexOf(picked.value)));
const main = computed(() => mainTable(props.model));
const others = computed(() =>
  [coefficientTable(props.model), sizeTable(props.model)].filter(({ rows }) => rows.length > 0),
);
const pulls = computed(() => props.model.kind === 'cdm' && pullTable(props.model, source.value));
</script>

<template>
  <TreeEditor
    v-if="draft.trees && model.kind === 'nl'"
    :trees="draft.trees"
    :items="model.items"
    :segments
    @change="draft.changeTrees"
  >
    <template #drawing="{ segment }">
      <TreeDrawing v-if="!draft.problem" :model :segment />
    </template>
  </TreeEditor>
  <AspectEditor
    v-if="draft.grid"
    :grid="draft.grid"
    :items="model.items"
    @change="draft.changeGrid"
  />

  <div class="columns">
    <div class="tables stack">
      <ResultCard :title="main.title" :hint="main.hint">
        <ParameterGrid :table="main" :segments @change="draft.change" />
      </ResultCard>
      <ResultCard v-if="pulls" :title="pulls.title" :hint="pulls.hint">
        <SelectField
          inline
          label="Pulls of"
          :options="optionsOf(model.items)"
          :model-value="model.items[source]"
          @update:model-value="picked = $event"
        />
        <ParameterGrid :table="pulls" :segments @change="draft.change" />
      </ResultCard>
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
