<script setup lang="ts">
import { ElCheckbox, ElRadio, ElRadioGroup } from 'element-plus';
import { computed } from 'vue';
import { goalOf, goals } from '#shared/goals/index.ts';
import { optionsOf } from '../common/options.ts';
import SelectField from '../common/SelectField.vue';
import SettingsGroup from '../common/SettingsGroup.vue';
import { useQuestion, type Question } from './question.ts';

const props = defineProps<{ question: Question }>();
const { change } = useQuestion();

const model = computed(() => props.question.revision.model);
const problem = computed(() => props.question.problem);
const goal = computed(() => goalOf(problem.value));
const hint = computed(() =>
  model.value.segments.length < goal.value.needs.segments
    ? 'This model has one segment, so there is nobody to agree with. Split the data into segments first.'
    : goal.value.words.definition(problem.value),
);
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
        @update:model-value="change({ objective: String($event) })"
      >
        <ElRadio v-for="({ words }, name) in goals" :key="name" :value="name">{{
          words.label
        }}</ElRadio>
      </ElRadioGroup>
      <p class="muted small">{{ hint }}</p>
    </div>
    <template v-if="goal.takes.includes('target')">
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
