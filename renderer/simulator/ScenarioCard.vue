<script setup lang="ts">
import { MoreFilled } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import { lacksOptions } from '#shared/population/cases.ts';
import { formulaIn, hasOwnParameters, productColumns } from '#shared/population/formula.ts';
import { whyNoProducts } from '#shared/population/products.ts';
import { productIn, rowsOf, withProduct } from '#shared/simulator/cells.ts';
import type { Forecast } from '#shared/simulator/forecast.ts';
import { newProduct } from '#shared/simulator/questions.ts';
import { priceColumnOf } from '#shared/simulator/margins.ts';
import ActionMenu, { type Action } from '../common/ActionMenu.vue';
import { askForText } from '../common/dialogs.ts';
import { optionsOf } from '../common/options.ts';
import ResultCard from '../common/ResultCard.vue';
import SelectField from '../common/SelectField.vue';
import PopulationField from '../products/PopulationField.vue';
import ScenarioGrid from './ScenarioGrid.vue';
import { useScenarios } from './store.ts';

const props = defineProps<{ model: ChoiceModel; forecast?: Forecast }>();

const store = useScenarios();
const showsMore = ref(false);
/** Stays empty: a pick goes straight to the grid. */
const spare = ref<string | null>(null);

const hint = computed(() =>
  formulaIn(props.model).columns.length > 0
    ? 'Type a value, or a change such as +10%, or paste from a spreadsheet. Grey values are the means in the data.'
    : 'Tick what is on offer. To change a price or add a product, fit a model with attributes.',
);
const spareProducts = computed(() =>
  (props.model.products ?? []).filter(({ name }) => !productIn(store.scenario, name)),
);
const priceColumns = computed(() =>
  productColumns(props.model).flatMap(({ name, levels }) => (levels ? [] : name)),
);
const priceName = computed(
  () => store.scenario.pricesFrom ?? priceColumnOf(props.model, {})?.name ?? null,
);
const asSupposed = computed(() => {
  const { population = props.model.population, absent = props.model.absent } = store.scenario;
  return { ...props.model, population, absent };
});
const actions = computed<Action[]>(() => [
  { label: 'Rename…', run: rename },
  {
    label: 'Compare the others with this one',
    run: () => store.compareWith(store.selected),
    disabled: store.selected === store.set.reference,
  },
  { label: 'Offer every option', run: () => offer(true), divided: true },
  { label: 'Offer none, and tick a few', run: () => offer(false) },
  { label: 'Delete', run: store.remove, disabled: store.set.scenarios.length < 2, divided: true },
]);

async function rename(): Promise<void> {
  const wording = { title: 'Rename this scenario', message: 'Name', action: 'Rename' };
  const name = await askForText(wording, store.scenario.name);
  if (name !== null) store.rename(name);
}

function offer(isAll: boolean): void {
  const all = rowsOf(props.model, store.scenario).flatMap((row) => row ?? []);
  store.change({ ...store.scenario, menu: isAll ? all : [] });
}

function addProduct(): void {
  const { model } = props;
  const { products = [], menu } = store.scenario;
  const isPlain = (item: string): boolean =>
    !productIn(store.scenario, item) && !model.utility?.optOuts?.includes(item);
  const like = products.length === 0 && hasOwnParameters(model) ? menu.find(isPlain) : undefined;
  store.change(withProduct(store.scenario, newProduct(model, products, like)));
}

function addSpare(name: string | null): void {
  const product = spareProducts.value.find((each) => each.name === name);
  if (product) store.change(withProduct(store.scenario, product));
}
</script>

<template>
  <ResultCard :title="store.scenario.name" :hint>
    <template #actions>
      <ElButton v-if="!whyNoProducts(model)" @click="addProduct">Add a product</ElButton>
      <ElButton
        v-if="model.cases || spareProducts.length > 0 || priceColumns.length > 0"
        text
        :aria-expanded="showsMore"
        @click="showsMore = !showsMore"
      >
        {{ showsMore ? 'Fewer settings' : 'More settings' }}
      </ElButton>
      <ActionMenu label="Actions for this scenario" :icon="MoreFilled" :actions />
    </template>
    <div v-if="showsMore" class="more">
      <SelectField
        v-if="spareProducts.length > 0"
        label="Add one of the model's products"
        :options="optionsOf(spareProducts.map(({ name }) => name))"
        :model-value="spare"
        @update:model-value="addSpare"
      />
      <SelectField
        v-if="priceColumns.length > 0"
        label="The attribute that is your price"
        placeholder="None: type the prices in the grid"
        hint="Revenue is at each case's own price."
        :options="optionsOf(priceColumns)"
        :model-value="priceName"
        @update:model-value="store.change({ ...store.scenario, pricesFrom: $event ?? undefined })"
      />
      <PopulationField
        v-if="model.cases && (lacksOptions(model) || !model.utility?.isUnlabelled)"
        :model="asSupposed"
        @change="store.change({ ...store.scenario, ...$event })"
      />
    </div>
    <ScenarioGrid :model :scenario="store.scenario" :forecast @change="store.change" />
  </ResultCard>
</template>

<style scoped>
.more {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(320px, 1fr));
  gap: 16px 24px;
}
</style>
