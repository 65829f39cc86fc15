<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import type { AttributeEdit } from '#shared/population/edits.ts';
import { findColumn, formulaIn } from '#shared/population/formula.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import NumberField from '../../common/NumberField.vue';
import { optionsOf } from '../../common/options.ts';
import ResultCard from '../../common/ResultCard.vue';
import SelectField from '../../common/SelectField.vue';
import { saveSupposed } from '../actions.ts';
import ParameterGrid from '../editing/ParameterGrid.vue';
import { attributeTable } from '../editing/parameters.ts';
import { segmentNames } from '../editing/segments.ts';
import { useModels } from '../store.ts';

const props = defineProps<{ revision: ModelRevision }>();
const models = useModels();

const { columns } = formulaIn(props.revision.model);
const attribute = ref(columns[0].name);
const factor = ref<number | undefined>(0.5);

const model = computed(() => models.supposed ?? props.revision.model);
const column = computed(() => findColumn(columns, attribute.value));
const table = computed(() => attributeTable(model.value, attribute.value));
const item = ref(table.value.rows[0]);
const hint = computed(() => {
  if (column.value.levels) return 'Pick a level, and it holds in every case.';
  if (column.value.isOfPerson) return "Multiply every person's value.";
  return `Multiply an option's value, or type over one. ${table.value.hint}`;
});

function change(operation: AttributeEdit['operation'], value: number | string): void {
  const whose = column.value.isOfPerson ? undefined : item.value;
  const edits = [{ attribute: attribute.value, item: whose, operation, value }];
  models.supposed = applyScenario(model.value, { edits });
}
</script>

<template>
  <ResultCard title="And if an attribute changed?" :hint>
    <div class="scaling">
      <SelectField
        v-model="attribute"
        label="Attribute"
        :options="optionsOf(columns.map(({ name }) => name))"
      />
      <SelectField
        v-if="!column.isOfPerson"
        v-model="item"
        label="Of"
        :options="optionsOf(table.rows)"
      />
      <SelectField
        v-if="column.levels"
        label="Becomes"
        placeholder="Pick a level"
        :options="optionsOf(column.levels)"
        model-value=""
        @update:model-value="change('=', $event)"
      />
      <div v-else class="row">
        <NumberField v-model="factor" label="Times" />
        <ElButton :disabled="factor === undefined" @click="change('*=', factor ?? 1)">
          Multiply
        </ElButton>
      </div>
    </div>
    <ParameterGrid
      v-if="!column.levels && !column.isOfPerson"
      :table
      :segments="segmentNames(model)"
      @change="models.supposed = $event"
    />
    <div v-if="models.supposed" class="row">
      <ElButton type="primary" @click="saveSupposed(revision)">Save as a new revision</ElButton>
      <ElButton @click="models.supposed = null">Put the values back</ElButton>
    </div>
  </ResultCard>
</template>

<style scoped>
.scaling {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
  gap: 8px;
}

.scaling .row {
  align-items: flex-end;
}
</style>
