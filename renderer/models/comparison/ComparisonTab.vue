<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { randomColumnsOf } from '#shared/models/structure.ts';
import { columnsOf } from '#shared/specification/specification.ts';
import { listNames } from '#shared/support/text.ts';
import FailedState from '../../common/FailedState.vue';
import NumberField from '../../common/NumberField.vue';
import { optionsOf } from '../../common/options.ts';
import ResultCard from '../../common/ResultCard.vue';
import SelectField from '../../common/SelectField.vue';
import WorkingState from '../../common/WorkingState.vue';
import { useFitForm } from '../settings/form.ts';
import { classOptions } from '../settings/people.ts';
import { rankOptions } from '../settings/ranks.ts';
import { useComparing } from './comparing.ts';
import ComparisonCards from './ComparisonCards.vue';

const [form, comparing] = [useFitForm(), useComparing()];
const { task } = comparing;

const ridgeOptions = optionsOf([0, 0.01, 0.1, 0.3, 1, 3, 10, 30, 100].map(String));

const scope = computed(() => {
  const columns = columnsOf(form.specification);
  const attributes = columns.length > 0 ? `, with ${listNames(columns)}` : '';
  const ofPeople = [
    comparing.classes > 1 && `up to ${comparing.classes} latent classes`,
    randomColumnsOf(form.settings).length > 0 && 'your mixed logit',
  ].filter((words) => words !== false);
  if (ofPeople.length > 0)
    return `Tries the MNL against ${listNames(ofPeople)} at each penalty${attributes}.`;
  const models =
    form.specification.constants === false
      ? 'the MNL at each'
      : 'the MNL and the CDM at each rank and';
  const tree = comparing.tree
    ? 'Both kinds of nested logit are tried on your tree.'
    : 'To include a nested logit, arrange its tree first.';
  const aspects = comparing.aspects
    ? 'EBA on your aspects is tried too.'
    : 'To include EBA, name its aspects first.';
  return `Tries ${models} penalty${attributes}. ${tree} ${aspects}`;
});
</script>

<template>
  <WorkingState
    v-if="task.running"
    title="Comparing models"
    :progress="task.progress"
    @cancel="task.cancel"
  />
  <FailedState
    v-else-if="task.failure"
    title="The models could not be compared"
    :failure="task.failure"
  />
  <ComparisonCards
    v-if="form.dataset?.comparison && !task.running"
    :comparison="form.dataset.comparison"
  />

  <ResultCard
    :title="form.dataset?.comparison ? 'Compare again' : 'Which model predicts best?'"
    hint="Each is fitted to part of the data and scored on the rest. The simplest that is as good as the best wins."
  >
    <div class="fields">
      <SelectField v-model="comparing.ranks" label="Ranks of the CDM" :options="rankOptions" />
      <SelectField
        v-model="comparing.ridges"
        label="Penalties"
        placeholder="A weak and a strong one"
        :options="ridgeOptions"
      />
      <SelectField v-model="comparing.classes" label="Classes, up to" :options="classOptions" />
      <NumberField v-model="comparing.folds" label="Folds" :min="2" :max="100" :precision="0" />
      <ElButton
        :type="form.dataset?.comparison ? 'default' : 'primary'"
        :disabled="task.running || comparing.ranks.length === 0"
        @click="comparing.compare"
      >
        Compare models
      </ElButton>
    </div>
    <p class="muted small">{{ scope }}</p>
  </ResultCard>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr 104px 72px auto;
  align-items: end;
  gap: 12px;
}
</style>
