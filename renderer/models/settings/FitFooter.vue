<script setup lang="ts">
// The next step stands out: a fit while the settings are ahead of the model, and then Optimize.
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { optimize } from '../actions.ts';
import { useFitting } from '../fitting.ts';
import { useModels } from '../store.ts';
import { useFitForm } from './form.ts';

const [models, form, fitting] = [useModels(), useFitForm(), useFitting()];

const needsFit = computed(() => {
  if (!form.dataset) return false;
  const wasEdited = fitting.refits && !models.revision?.recipe && form.unsaved.length === 0;
  return !fitting.isCurrent && !wasEdited;
});
const remark = computed(() => {
  if (form.dataset && form.problem) return form.problem;
  if (fitting.dataChanged) return 'The data has been read differently since this fit.';
  if (!needsFit.value || !models.revision) return undefined;
  return fitting.refits ? 'Refitting adds a revision.' : 'This fit will be a new model.';
});
</script>

<template>
  <p v-if="remark" class="muted small" role="status">{{ remark }}</p>
  <div class="row">
    <ElButton
      v-if="form.dataset"
      size="large"
      :class="{ grow: needsFit }"
      :type="needsFit ? 'primary' : 'default'"
      :disabled="fitting.task.running || !!form.problem"
      @click="fitting.fit"
    >
      {{ fitting.refits ? 'Refit' : 'Fit' }}
    </ElButton>
    <ElButton
      v-if="models.revision"
      size="large"
      :class="{ grow: !needsFit }"
      :type="needsFit ? 'default' : 'primary'"
      @click="optimize(models.revision)"
    >
      {{ models.supposed ? 'Save and optimize' : 'Optimize with this model' }}
    </ElButton>
  </div>
</template>
