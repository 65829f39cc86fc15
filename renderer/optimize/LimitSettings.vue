<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { asCosts } from '#shared/advice/item-files.ts';
import { describeLimits } from '#shared/advice/words.ts';
import NumberField from '../common/NumberField.vue';
import { labelledOptions, optionsOf } from '../common/options.ts';
import SelectField from '../common/SelectField.vue';
import SettingsGroup from '../common/SettingsGroup.vue';
import AmountsDialog from './AmountsDialog.vue';
import GroupSettings from './GroupSettings.vue';
import { useQuestion, type Question } from './question.ts';

const props = defineProps<{ question: Question }>();
const { limit } = useQuestion();

const seenOptions = labelledOptions({
  'seen-sizes': 'Sets no larger than those seen',
  'seen-sets': 'Only sets that were seen',
});

const editingCosts = ref(false);
const model = computed(() => props.question.revision.model);
const limits = computed(() => props.question.problem.constraints);
const addable = computed(() =>
  model.value.items.filter((item) => !props.question.problem.base.includes(item)),
);
const moreLimits = computed(() => {
  const { oneOf, require, exclude, budget, keepTo } = limits.value;
  return describeLimits({ oneOf, require, exclude, budget, keepTo }).join(', ');
});
/** A budget and costs limit nothing without each other. */
const idle = computed(() => {
  const { budget, costs = [] } = limits.value;
  if (budget === undefined) return costs.length > 0 && 'Costs count once there is a budget.';
  return costs.length === 0 && 'Every option is free until it is given a cost.';
});
const basePercent = computed({
  get: () => limits.value.minBaseShare && Number((100 * limits.value.minBaseShare).toFixed(6)),
  set: (percent) => limit({ minBaseShare: percent && percent / 100 }),
});
</script>

<template>
  <SettingsGroup title="Limits" :summary="describeLimits(limits).join(', ') || 'none'">
    <div class="pair">
      <NumberField
        label="Add at most"
        placeholder="Any number"
        :min="0"
        :precision="0"
        :model-value="limits.maxAdd"
        @update:model-value="limit({ maxAdd: $event })"
      />
      <NumberField
        v-model="basePercent"
        label="Base must keep (%)"
        placeholder="Any share"
        :min="0"
        :max="100"
      />
      <template v-if="question.problem.current?.length">
        <NumberField
          label="Drop at most"
          placeholder="Any number"
          :min="0"
          :precision="0"
          :model-value="limits.maxRemove"
          @update:model-value="limit({ maxRemove: $event })"
        />
        <NumberField
          label="Change at most"
          placeholder="Any number"
          :min="0"
          :precision="0"
          :model-value="limits.maxChange"
          @update:model-value="limit({ maxChange: $event })"
        />
      </template>
    </div>
    <p v-if="limits.minBaseShare" class="muted small">
      The floor keeps a menu from winning by drawing people away.
      <ElButton link type="primary" size="small" @click="limit({ minBaseShare: undefined })">
        Remove the floor
      </ElButton>
    </p>
    <p v-if="idle" class="muted small" role="status">{{ idle }} See “More limits”.</p>
  </SettingsGroup>
  <SettingsGroup
    title="More limits"
    collapsed
    :summary="moreLimits || 'groups, budget, always, never'"
  >
    <GroupSettings
      :items="model.items"
      :groups="limits.oneOf ?? []"
      @change="limit({ oneOf: $event })"
    />
    <div class="pair">
      <NumberField
        label="Budget"
        placeholder="No budget"
        :min="0"
        :model-value="limits.budget"
        @update:model-value="limit({ budget: $event })"
      />
      <ElButton @click="editingCosts = true">
        Costs{{ limits.costs?.length ? ` (${limits.costs.length})` : '' }}…
      </ElButton>
    </div>
    <SelectField
      label="Always offer"
      placeholder="None"
      :options="optionsOf(addable)"
      :model-value="limits.require ?? []"
      @update:model-value="limit({ require: $event })"
    />
    <SelectField
      label="Never offer"
      placeholder="None"
      :options="optionsOf(addable)"
      :model-value="limits.exclude ?? []"
      @update:model-value="limit({ exclude: $event })"
    />
    <SelectField
      v-if="model.segments.every(({ seenSets }) => seenSets)"
      label="Stay close to the data"
      placeholder="Any set"
      clearable
      :options="seenOptions"
      :model-value="limits.keepTo"
      @update:model-value="limit({ keepTo: $event ?? undefined })"
    />
    <AmountsDialog
      v-if="editingCosts"
      kind="cost"
      title="What each option costs"
      :items="model.items"
      :listed="addable"
      :amounts="(limits.costs ?? []).map(({ item, cost }) => [item, cost])"
      @change="limit({ costs: asCosts($event) })"
      @close="editingCosts = false"
    />
  </SettingsGroup>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-items: end;
  gap: 12px;
}
</style>
