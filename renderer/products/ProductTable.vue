<script setup lang="ts">
// Products as rows to type over. Its export is a file that can be imported again.
import { Close } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { takes, type ChoiceModel } from '#shared/families/index.ts';
import {
  hasOwnParameters,
  optionsInData,
  priceColumn,
  productColumns,
} from '#shared/population/formula.ts';
import { marginOf } from '#shared/population/product-line.ts';
import type { Product } from '#shared/population/schema.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import DataTable from '../common/DataTable.vue';

interface Field {
  label: string;
  /** A cell holds a number, unless it has these to pick from or is text. */
  choices?: string[];
  isText?: boolean;
  get(product: Product): string | number | undefined;
  set(product: Product, typed: string): Partial<Product>;
}

const props = defineProps<{ model: ChoiceModel }>();
const products = defineModel<Product[]>({ required: true });

const amount = (label: string, key: 'price' | 'cost'): Field => ({
  label,
  get: (product) => product[key],
  set: (_, typed) => ({ [key]: typed === '' ? undefined : Number(typed) }),
});

const fields = computed((): Field[] => {
  const { model } = props;
  const like: Field = {
    label: 'Like',
    choices: ['', ...optionsInData(model)],
    get: (product) => product.like,
    set: (_, typed) => ({ like: typed || undefined }),
  };
  const hasPrice = priceColumn(model) !== undefined;
  return [
    {
      label: 'Name',
      isText: true,
      get: ({ name }) => name,
      set: ({ name }, typed) => ({ name: typed.trim() || name }),
    },
    ...productColumns(model).map(({ name, levels }): Field => ({
      label: name,
      choices: levels,
      get: ({ values }) => values[name],
      set: ({ values }, typed) => ({
        values: { ...values, [name]: levels || typed === '' ? typed : Number(typed) },
      }),
    })),
    ...(hasOwnParameters(model) || takes(model.kind, 'tree') ? [like] : []),
    ...(hasPrice && products.value.every(({ price }) => price === undefined)
      ? []
      : [amount('Price', 'price')]),
    amount('Unit cost', 'cost'),
    {
      label: 'Competitor',
      choices: ['no', 'yes'],
      get: ({ isCompetitor }) => (isCompetitor ? 'yes' : 'no'),
      set: (_, typed) => ({ isCompetitor: typed === 'yes' || undefined }),
    },
  ];
});

// Rows are places in the list, so that a row that is typed over keeps its inputs and the focus.
const edited = computed(() =>
  fields.value.map((field, at): TableColumn<number> => ({
    label: field.label,
    value: (row) => field.get(products.value[row]) ?? '',
    numeric: !field.choices && !field.isText,
    slot: `field${at}`,
  })),
);
const columns = computed((): TableColumn<number>[] => [
  ...edited.value,
  {
    label: 'Margin',
    numeric: true,
    value: (row) => marginOf(props.model, products.value[row]) ?? '',
  },
  { label: 'Remove', value: () => '', slot: 'remove' },
]);

function exported(): TableColumn<number>[] {
  return [...edited.value, { label: 'Group', value: (row) => products.value[row].group ?? '' }];
}

function change(row: number, field: Field, { target }: Event): void {
  const product = products.value[row];
  const typed = (target as HTMLInputElement | HTMLSelectElement).value;
  products.value = products.value.with(row, { ...product, ...field.set(product, typed) });
}
</script>

<template>
  <DataTable
    label="Products"
    :columns
    :all-columns="exported"
    :rows="[...products.keys()]"
    :visible-rows="10"
  >
    <template v-for="(field, at) in fields" :key="at" #[`field${at}`]="{ row }">
      <select
        v-if="field.choices"
        :aria-label="`${field.label} of ${products[row].name}`"
        :value="field.get(products[row]) ?? ''"
        @change="change(row, field, $event)"
      >
        <option v-for="choice in field.choices" :key="choice" :value="choice">
          {{ choice || 'An average option' }}
        </option>
      </select>
      <input
        v-else
        :type="field.isText ? 'text' : 'number'"
        step="any"
        :aria-label="`${field.label} of ${products[row].name}`"
        :value="field.get(products[row])"
        @change="change(row, field, $event)"
      />
    </template>
    <template #remove="{ row }">
      <ElButton
        text
        size="small"
        :icon="Close"
        :aria-label="`Remove ${products[row].name}`"
        @click="products = products.toSpliced(row, 1)"
      />
    </template>
  </DataTable>
</template>

<style scoped>
input,
select {
  height: 24px;
  padding: 0 6px;
  border: 1px solid var(--el-border-color);
  border-radius: var(--radius-small);
  background: var(--el-fill-color-blank);
  color: inherit;
  font: inherit;
}

input[type='text'] {
  width: 100%;
  min-width: 300px;
  text-overflow: ellipsis;
}

input[type='number'] {
  width: 76px;
  text-align: right;
  appearance: textfield;
}

input::-webkit-inner-spin-button {
  display: none;
}
</style>
