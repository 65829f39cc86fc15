<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { attributeNames } from '#shared/models/attributes.ts';
import NumberField from '../../common/NumberField.vue';
import { optionsOf } from '../../common/options.ts';
import ResultCard from '../../common/ResultCard.vue';
import SelectField from '../../common/SelectField.vue';
import { saveSupposed } from '../actions.ts';
import ParameterGrid from '../editing/ParameterGrid.vue';
import { attributeTable, scaleAttribute } from '../editing/parameters.ts';
import { segmentNames } from '../editing/segments.ts';
import { useModels } from '../store.ts';

const props = defineProps<{ revision: ModelRevision }>();
const models = useModels();

const names = attributeNames(props.revision.model);
const attribute = ref(names[0]);
const item = ref(props.revision.model.items[0]);
const factor = ref<number | undefined>(0.5);

const model = computed(() => models.supposed ?? props.revision.model);
const table = computed(() => attributeTable(model.value, attribute.value));

function scale(): void {
  models.supposed = scaleAttribute(model.value, attribute.value, item.value, factor.value ?? 1);
}
</script>

<template>
  <ResultCard
    title="And if an attribute changed?"
    :hint="`Multiply an item's value, or type over one. ${table.hint}`"
  >
    <div class="scaling">
      <SelectField v-model="attribute" label="Attribute" :options="optionsOf(names)" />
      <SelectField v-model="item" label="Of" :options="optionsOf(model.items)" />
      <div class="row">
        <NumberField v-model="factor" label="Times" />
        <ElButton :disabled="factor === undefined" @click="scale">Multiply</ElButton>
      </div>
    </div>
    <ParameterGrid :table :segments="segmentNames(model)" @change="models.supposed = $event" />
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
