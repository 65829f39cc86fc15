<script setup lang="ts">
// Who a model with cases predicts for, in plain words.
import { ElCheckbox, ElRadio, ElRadioGroup } from 'element-plus';
import { computed, useId } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import { lacksOptions } from '#shared/population/cases.ts';
import type { Scenario } from '#shared/population/scenario.ts';

const props = defineProps<{ model: ChoiceModel }>();
const emit = defineEmits<{ change: [scenario: Scenario] }>();

const id = useId();
const isAtMeans = computed(() => props.model.population === 'means');
</script>

<template>
  <div class="population stack">
    <template v-if="lacksOptions(model) && !isAtMeans">
      <p :id>Some people were not offered every option. What does that mean?</p>
      <ElRadioGroup
        :aria-labelledby="id"
        :model-value="model.absent ?? 'unavailable'"
        @update:model-value="
          emit('change', { absent: $event === 'typical' ? $event : 'unavailable' })
        "
      >
        <ElRadio value="unavailable">They cannot have it, as with no car</ElRadio>
        <ElRadio value="typical">It just was not shown: they could choose it</ElRadio>
      </ElRadioGroup>
    </template>
    <ElCheckbox
      :model-value="isAtMeans"
      @update:model-value="emit('change', { population: $event ? 'means' : 'cases' })"
    >
      Predict for one average case, not for each case in the data
    </ElCheckbox>
  </div>
</template>

<style scoped>
.population {
  gap: 6px;
}

.el-radio-group {
  flex-direction: column;
  align-items: stretch;
  gap: 2px;
}

.el-radio,
.el-checkbox {
  height: auto;
  min-height: 24px;
  margin-right: 0;
  line-height: 1.25;
  white-space: normal;
}

:deep(.el-checkbox__label) {
  line-height: inherit;
}
</style>
