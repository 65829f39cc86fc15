<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { asPrices, type Amounts } from '#shared/advice/item-files.ts';
import { priceAttributes, withListedPrices } from '#shared/advice/prices.ts';
import { optionsOf } from '../common/options.ts';
import SelectField from '../common/SelectField.vue';
import AmountsDialog from './AmountsDialog.vue';
import { useQuestion, type Question } from './question.ts';

const props = defineProps<{ question: Question }>();
const { change } = useQuestion();

const editing = ref(false);
const model = computed(() => props.question.revision.model);
const problem = computed(() => props.question.problem);
const attributes = computed(() => priceAttributes(model.value));
const amounts = computed((): Amounts =>
  (withListedPrices(model.value, problem.value).prices ?? []).map(({ item, price }) => [
    item,
    price,
  ]),
);
/** Base options are mostly competitors, which earn nothing, so they come last. */
const listed = computed(() => {
  const { base } = problem.value;
  return [...model.value.items.filter((item) => !base.includes(item)), ...base];
});
</script>

<template>
  <ElButton :type="amounts.length > 0 ? 'default' : 'primary'" plain @click="editing = true">
    Prices or margins{{ amounts.length > 0 ? ` (${amounts.length})` : '' }}…
  </ElButton>
  <SelectField
    v-if="attributes.length > 0"
    label="Or take prices from"
    placeholder="Pick an attribute"
    clearable
    :options="optionsOf(attributes)"
    :model-value="problem.pricesFrom"
    @update:model-value="change({ pricesFrom: $event ?? undefined, prices: undefined })"
  />
  <AmountsDialog
    v-if="editing"
    kind="price"
    title="What each option earns"
    :items="model.items"
    :listed
    :amounts
    @change="change({ prices: asPrices($event), pricesFrom: undefined })"
    @close="editing = false"
  />
</template>
