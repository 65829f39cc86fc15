<script setup lang="ts">
// Every combination of chosen levels, less forbidden pairs, with what each level costs.
import { ElButton, ElCheckbox, ElInput, ElInputNumber, ElTag } from 'element-plus';
import { computed, reactive, ref } from 'vue';
import { takes, type ChoiceModel } from '#shared/families/index.ts';
import { combine, type Level } from '#shared/population/combinations.ts';
import {
  hasOwnParameters,
  optionsInData,
  priceColumn,
  productColumns,
} from '#shared/population/formula.ts';
import type { Product } from '#shared/population/schema.ts';
import { InputError } from '#shared/support/errors.ts';
import { countOf, formatNumber } from '#shared/support/text.ts';
import NumberField from '../common/NumberField.vue';
import { optionsOf } from '../common/options.ts';
import SelectField from '../common/SelectField.vue';

const props = defineProps<{ model: ChoiceModel }>();
const emit = defineEmits<{ add: [products: Product[]] }>();

const price = priceColumn(props.model);
const rows = reactive(
  productColumns(props.model).map(({ name, levels, range = [] }) => ({
    name,
    levels,
    /** For a column of numbers. */
    typed: range.map((end) => formatNumber(end, 6)).join(', '),
    leftOut: new Set<string>(),
    costs: new Map<string, number | undefined>(),
  })),
);
type Row = (typeof rows)[number];

const unitCost = ref<number>();
const like = ref<string>();
const pair = ref<string[]>([]);
const forbidden = ref<string[][]>([]);

const listed = ({ levels, typed }: Row): string[] =>
  levels ?? [...new Set(typed.split(/[\s,;]+/).filter(Boolean))];
const chosen = (row: Row): string[] => listed(row).filter((value) => !row.leftOut.has(value));

/** By label. */
const levels = computed(
  () =>
    new Map<string, Level>(
      rows.flatMap((row) =>
        chosen(row).map((value) => [`${row.name}: ${value}`, { attribute: row.name, value }]),
      ),
    ),
);
const outcome = computed((): { products: Product[]; fault?: string } => {
  try {
    const products = combine(props.model, {
      levels: rows.map((row) => ({ attribute: row.name, values: chosen(row) })),
      forbidden: forbidden.value
        .map((labels) => labels.flatMap((label) => levels.value.get(label) ?? []))
        .filter(({ length }) => length === 2),
      unitCost: unitCost.value,
      levelCosts: rows.flatMap((row) =>
        chosen(row).map((value) => ({
          attribute: row.name,
          value,
          cost: row.costs.get(value) ?? 0,
        })),
      ),
    });
    return { products: products.map((product) => ({ ...product, like: like.value })) };
  } catch (error) {
    if (error instanceof InputError) return { products: [], fault: error.message };
    throw error;
  }
});

function pick(labels: string[]): void {
  const [first, second] = labels.map((label) => levels.value.get(label)?.attribute);
  const isPair = second !== undefined && first !== second;
  if (isPair) forbidden.value.push(labels);
  pair.value = isPair ? [] : labels.slice(-1);
}
</script>

<template>
  <div class="stack">
    <p class="muted">
      Tick the levels that you could offer. Beside each, say what it adds to the cost of one unit.
    </p>
    <div class="attributes">
      <fieldset v-for="row in rows" :key="row.name" class="stack">
        <legend>{{ row.name }}</legend>
        <ElInput
          v-if="!row.levels"
          v-model="row.typed"
          placeholder="10, 20, 30"
          :aria-label="`Values of ${row.name}`"
        />
        <p v-if="row.name === price" class="muted small">
          Each product is offered at no more than one of these prices.
        </p>
        <div
          v-for="value in row.name === price && !row.levels ? [] : listed(row)"
          :key="value"
          class="row"
        >
          <ElCheckbox
            class="grow"
            :model-value="!row.leftOut.has(value)"
            @update:model-value="$event ? row.leftOut.delete(value) : row.leftOut.add(value)"
          >
            {{ value }}
          </ElCheckbox>
          <ElInputNumber
            v-if="row.name !== price"
            size="small"
            align="right"
            placeholder="Cost"
            :controls="false"
            :disabled="row.leftOut.has(value)"
            :aria-label="`Cost of ${row.name} ${value}`"
            :model-value="row.costs.get(value)"
            @update:model-value="row.costs.set(value, $event ?? undefined)"
          />
        </div>
      </fieldset>
    </div>
    <div class="more">
      <NumberField v-model="unitCost" label="Cost of any unit" placeholder="0" />
      <SelectField
        label="Never together"
        placeholder="Pick two levels"
        :options="optionsOf([...levels.keys()])"
        :model-value="pair"
        @update:model-value="pick"
      />
      <SelectField
        v-if="hasOwnParameters(model) || takes(model.kind, 'tree')"
        v-model="like"
        label="Like"
        placeholder="An average option"
        clearable
        :options="optionsOf(optionsInData(model))"
      />
    </div>
    <div v-if="forbidden.length > 0" class="pairs row">
      <ElTag
        v-for="(labels, at) in forbidden"
        :key="at"
        type="info"
        closable
        @close="forbidden.splice(at, 1)"
      >
        {{ labels.join(' with ') }}
      </ElTag>
    </div>
    <div class="row">
      <p class="grow fault" role="status">{{ outcome.fault }}</p>
      <ElButton type="primary" :disabled="!!outcome.fault" @click="emit('add', outcome.products)">
        Add {{ countOf(outcome.products.length, 'product') }} to the table
      </ElButton>
    </div>
  </div>
</template>

<style scoped>
.attributes,
.more {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  gap: 12px;
}

fieldset {
  min-width: 0;
  max-height: 280px;
  margin: 0;
  padding: 8px 12px;
  overflow-y: auto;
  gap: 2px;
  border: 1px solid var(--el-border-color);
  border-radius: var(--radius-small);
}

legend {
  padding: 0 4px;
  font-weight: 600;
}

fieldset .el-input-number {
  flex: none;
  width: 72px;
}

.el-checkbox {
  min-width: 0;
  margin-right: 0;
  white-space: normal;
}

.pairs {
  flex-wrap: wrap;
}

.fault {
  color: var(--bad);
}
</style>
