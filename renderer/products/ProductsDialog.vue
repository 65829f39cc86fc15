<script setup lang="ts">
import { ElButton, ElDialog, ElTabPane, ElTabs } from 'element-plus';
import { ref, shallowRef, useTemplateRef } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import { productColumns } from '#shared/population/formula.ts';
import { parseProducts } from '#shared/population/product-table.ts';
import { withProducts } from '#shared/population/products.ts';
import type { Product } from '#shared/population/schema.ts';
import { InputError } from '#shared/support/errors.ts';
import { countOf, unusedName } from '#shared/support/text.ts';
import { pickFile, readText } from '../common/files.ts';
import CombinationForm from './CombinationForm.vue';
import ProductTable from './ProductTable.vue';

const props = defineProps<{ model: ChoiceModel; save: (products: Product[]) => Promise<void> }>();
const emit = defineEmits<{ close: [] }>();

const products = shallowRef(props.model.products ?? []);
const tab = ref(
  products.value.length === 0 && props.model.utility?.isUnlabelled ? 'levels' : 'table',
);
const useButton = useTemplateRef('use-button');
const fault = ref('');
const isSaving = ref(false);

/** They come first, where they are in view, and take the place of any with their names. */
function add(more: Product[]): void {
  const names = new Set(more.map(({ name }) => name));
  products.value = [...more, ...products.value.filter(({ name }) => !names.has(name))];
  [tab.value, fault.value] = ['table', ''];
}

/** The button that had the focus is gone, and the table has hundreds of stops before the next step. */
function addCombined(more: Product[]): void {
  add(more);
  // After the tabs have taken it for themselves.
  setTimeout(() => useButton.value?.ref?.focus());
}

function addOne(): void {
  const isTaken = (name: string): boolean =>
    props.model.items.includes(name) || products.value.some((product) => product.name === name);
  const values = productColumns(props.model).map(
    ({ name, levels, range }) => [name, levels?.[0] ?? range?.[0] ?? 0] as const,
  );
  const { like, values: last } = products.value.at(0) ?? {};
  const name = unusedName('New product', isTaken);
  add([{ name, values: last ?? Object.fromEntries(values), like }]);
}

/** A fault leaves the table as it was. */
async function attempt(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fault.value = error.message;
  }
}

async function importFile(): Promise<void> {
  const file = await pickFile();
  if (file) add(parseProducts(await readText(file), file.name, props.model));
}

async function use(): Promise<void> {
  withProducts(props.model, products.value);
  isSaving.value = true;
  await props.save(products.value).finally(() => (isSaving.value = false));
  emit('close');
}
</script>

<template>
  <ElDialog
    model-value
    title="New products"
    width="min(1180px, 94vw)"
    top="4vh"
    append-to-body
    :close-on-click-modal="false"
    @closed="emit('close')"
  >
    <ElTabs v-model="tab">
      <ElTabPane name="table" :label="`Table (${products.length})`" class="stack">
        <ProductTable v-if="products.length > 0" v-model="products" :model />
        <p v-else class="muted">
          No products yet. Add them one by one, import a CSV with a column for the name and one for
          each attribute, or combine levels.
        </p>
        <div class="row">
          <ElButton @click="addOne">Add a product</ElButton>
          <ElButton @click="attempt(importFile)">Import a CSV…</ElButton>
          <ElButton v-if="products.length > 0" text @click="products = []">Remove all</ElButton>
        </div>
      </ElTabPane>
      <ElTabPane name="levels" label="Combinations of levels">
        <CombinationForm :model @add="addCombined" />
      </ElTabPane>
    </ElTabs>
    <p v-if="fault" role="alert" class="fault">{{ fault }}</p>
    <template v-if="tab === 'table'" #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton
        ref="use-button"
        type="primary"
        :loading="isSaving"
        :disabled="products.length === 0 && !model.products"
        @click="attempt(use)"
      >
        Use {{ countOf(products.length, 'product') }}
      </ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.fault {
  margin-top: 8px;
  color: var(--bad);
}
</style>
