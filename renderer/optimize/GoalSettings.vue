<script setup lang="ts">
import { ElCheckbox, ElRadio, ElRadioGroup } from 'element-plus';
import { computed } from 'vue';
import { goalLabels } from '#shared/advice/words.ts';
import type { ObjectiveName } from '#shared/optimization/problem.ts';
import { optionsOf } from '../common/options.ts';
import SelectField from '../common/SelectField.vue';
import SettingsGroup from '../common/SettingsGroup.vue';
import { useQuestion, type Question } from './question.ts';

const props = defineProps<{ question: Question }>();
const { change } = useQuestion();

const model = computed(() => props.question.revision.model);
const problem = computed(() => props.question.problem);
const hint = computed(() => {
  if (problem.value.objective === 'promotion') {
    return 'Counts the segments that prefer the target to every other base option.';
  }
  return model.value.segments.length > 1
    ? 'Disagreement sums the gaps between segments in how often they choose each base option.'
    : 'This model has one segment, so there is nobody to agree with. Split the data into segments first.';
});
</script>

<template>
  <SettingsGroup title="Question">
    <SelectField
      label="Base options"
      hint="Always on offer. Any other option may be added."
      placeholder="Pick at least one"
      :options="optionsOf(model.items)"
      :model-value="problem.base"
      @update:model-value="change({ base: $event })"
    />
    <div>
      <ElRadioGroup
        class="goals"
        aria-label="Goal"
        :model-value="problem.objective"
        @update:model-value="change({ objective: $event as ObjectiveName })"
      >
        <ElRadio v-for="(label, goal) in goalLabels" :key="goal" :value="goal">{{ label }}</ElRadio>
      </ElRadioGroup>
      <p class="muted small">{{ hint }}</p>
    </div>
    <template v-if="problem.objective === 'promotion'">
      <SelectField
        label="Target"
        :options="optionsOf(problem.base)"
        :model-value="problem.target"
        @update:model-value="change({ target: $event })"
      />
      <ElCheckbox
        :model-value="problem.weighted"
        @update:model-value="change({ weighted: Boolean($event) })"
      >
        Count each segment by its size
      </ElCheckbox>
    </template>
  </SettingsGroup>
</template>

<style scoped>
.goals {
  flex-direction: column;
  align-items: flex-start;
}

.el-radio,
.el-checkbox {
  height: 26px;
}
</style>
