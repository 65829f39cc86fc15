<script setup lang="ts">
import { ElCheckbox, ElRadio, ElRadioGroup } from 'element-plus';
import { computed } from 'vue';
import { goalOf, goals } from '#shared/goals/index.ts';
import { optionsOf } from '../common/options.ts';
import SelectField from '../common/SelectField.vue';
import SettingsGroup from '../common/SettingsGroup.vue';
import PriceSettings from './PriceSettings.vue';
import { useQuestion, type Question } from './question.ts';

const props = defineProps<{ question: Question }>();
const { change } = useQuestion();

const model = computed(() => props.question.revision.model);
const problem = computed(() => props.question.problem);
const goal = computed(() => goalOf(problem.value));
const others = computed(() =>
  model.value.items.filter((item) => !problem.value.base.includes(item)),
);
const needsBase = computed(() => goal.value.needs.base > 0);
</script>

<template>
  <SettingsGroup title="Question" :summary="question.isSuggested ? 'a suggestion' : undefined">
    <ElRadioGroup
      class="goals"
      aria-label="Goal"
      :model-value="problem.objective"
      @update:model-value="change({ objective: String($event) })"
    >
      <ElRadio v-for="({ words }, name) in goals" :key="name" :value="name">
        {{ words.question }}
      </ElRadio>
    </ElRadioGroup>
    <SelectField
      label="Base options"
      :hint="
        needsBase
          ? 'Always on offer. The goal is measured on them.'
          : 'Always on offer: competitors, and “none”.'
      "
      :placeholder="needsBase ? 'Pick two or more' : 'None'"
      :options="optionsOf(model.items)"
      :model-value="problem.base"
      @update:model-value="change({ base: $event })"
    />
    <SelectField
      v-if="goal.takes.includes('target')"
      label="Target"
      :options="optionsOf(problem.base)"
      :model-value="problem.target"
      @update:model-value="change({ target: $event })"
    />
    <ElCheckbox
      v-if="goal.takes.includes('weighted')"
      :model-value="problem.weighted"
      @update:model-value="change({ weighted: Boolean($event) })"
    >
      Count each segment by its size
    </ElCheckbox>
    <ElCheckbox
      v-if="goal.takes.includes('among')"
      :model-value="problem.among === 'stayers'"
      @update:model-value="change({ among: $event ? 'stayers' : undefined })"
    >
      Count only those who stay with the base
    </ElCheckbox>
    <SelectField
      v-if="goal.takes.includes('targets')"
      label="Your options"
      placeholder="Those whose share counts"
      :options="optionsOf(model.items)"
      :model-value="problem.targets ?? []"
      @update:model-value="change({ targets: $event })"
    />
    <PriceSettings v-if="goal.takes.includes('prices')" :question />
    <SelectField
      label="Today's menu"
      placeholder="On offer now, and may be dropped"
      :options="optionsOf(others)"
      :model-value="problem.current ?? []"
      @update:model-value="change({ current: $event })"
    />
  </SettingsGroup>
</template>

<style scoped>
.goals {
  flex-direction: column;
  align-items: stretch;
}

.el-radio,
.el-checkbox {
  height: auto;
  min-height: 24px;
  margin-right: 0;
  line-height: 1.25;
  white-space: normal;
}
</style>
