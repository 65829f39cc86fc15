<script setup lang="ts">
// The utility of the next fit: a role for each column, and beside that the formula that they make.
import { ElButton, ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import type { Profile } from '#shared/data/profile.ts';
import type { FormulaParts } from '#shared/presentation/fit/formula.ts';
import { proposalFor, roleOf, termColumnsIn, withRoles } from '#shared/specification/roles.ts';
import { optionsOf } from '../../common/options.ts';
import ResultCard from '../../common/ResultCard.vue';
import SelectField from '../../common/SelectField.vue';
import { useFitForm } from '../settings/form.ts';
import FormulaView from './FormulaView.vue';
import RoleTable from './RoleTable.vue';

const props = defineProps<{ profile: Profile }>();
const form = useFitForm();

const columns = computed(() => termColumnsIn(props.profile));
const used = computed(() =>
  columns.value
    .map((column) => ({ ...column, role: roleOf(form.specification, column) }))
    .filter(({ role }) => role !== 'unused'),
);
const prices = computed(() =>
  used.value.filter(({ role }) => role === 'number').map(({ name }) => name),
);
const parts = computed<FormulaParts>(() => ({
  hasConstants: form.specification.constants !== false,
  optOuts: props.profile.study?.optOuts ?? [],
  reference: form.settings.reference,
  columns: used.value.map(({ name, role, levels, of }) => ({
    name,
    levels: role.startsWith('levels') ? levels : undefined,
    isByOption: role.endsWith('by-option'),
    isOfPerson: of === 'person',
  })),
}));
const proposal = computed(() => {
  const proposed = proposalFor(props.profile);
  return proposed && withRoles(proposed, columns.value);
});
const isAsProposed = computed(
  () => JSON.stringify(proposal.value) === JSON.stringify(form.specification),
);
</script>

<template>
  <div class="utility">
    <ResultCard title="Columns" hint="Say what each column does in the utility.">
      <RoleTable :columns :specification="form.specification" @change="form.change" />
    </ResultCard>
    <ResultCard
      class="written"
      title="The utility"
      hint="People tend to choose the option whose V is highest. The fit finds each β."
    >
      <FormulaView :parts />
      <ElCheckbox
        :model-value="parts.hasConstants"
        @update:model-value="form.change({ constants: $event === true })"
      >
        A constant for each option
      </ElCheckbox>
      <SelectField
        clearable
        label="Price"
        hint="Willingness to pay is measured in this column."
        :placeholder="prices.length > 0 ? 'None' : 'It needs a column with one coefficient'"
        :disabled="prices.length === 0"
        :options="optionsOf(prices)"
        :model-value="form.specification.price"
        @update:model-value="form.change({ price: $event })"
      />
      <template v-if="proposal">
        <p class="muted small">
          This looks like a conjoint study. Its usual model has every attribute{{
            proposal.constants === false
              ? ' and no constants, since the options are only places'
              : ''
          }}.
        </p>
        <div v-if="!isAsProposed">
          <ElButton @click="form.change(proposal)">Use the usual model</ElButton>
        </div>
      </template>
    </ResultCard>
  </div>
</template>

<style scoped>
.utility {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 380px), 1fr));
  align-items: start;
  gap: 16px;
}

/* It stays in view beside a long table. */
.written {
  position: sticky;
  top: 8px;
}
</style>
