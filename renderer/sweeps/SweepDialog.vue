<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, shallowRef } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { pairCount, sum } from '#shared/support/numbers.ts';
import { goalOf } from '#shared/goals/index.ts';
import { parseBases } from '#shared/advice/item-files.ts';
import {
  solverNames,
  type ProblemAndSettings,
  type SolverName,
} from '#shared/optimization/problem.ts';
import type { SweepPlan } from '#shared/advice/sweep.ts';
import { countOf } from '#shared/support/text.ts';
import { pickFile, readText } from '../common/files.ts';
import NumberField from '../common/NumberField.vue';
import { optionsOf } from '../common/options.ts';
import SelectField from '../common/SelectField.vue';
import { useNavigation } from '../shell/navigation.ts';

const props = defineProps<{ revision: ModelRevision; question: ProblemAndSettings }>();
const emit = defineEmits<{ close: [] }>();

const bases = shallowRef<SweepPlan['bases']>('pairs');
const solvers = ref<SolverName[]>([props.question.settings.solver]);
const every = ref<number>();
const timeLimit = ref<number | undefined>(Math.min(1, props.question.settings.timeLimit));

const baseCount = computed(() =>
  bases.value === 'pairs' ? pairCount(props.revision.itemCount) : bases.value.length,
);

const effort = computed(() => {
  const { problem, settings } = props.question;
  const sizes = bases.value === 'pairs' ? [2] : bases.value.map(({ length }) => length);
  const targets = goalOf(problem).takes.includes('target') ? sum(sizes) / sizes.length : 1;
  const taken = Math.ceil(baseCount.value / (every.value ?? 1));
  const problems = Math.round(taken * targets * solvers.value.length);
  const seconds = Math.ceil(problems * (timeLimit.value ?? settings.timeLimit));
  const time =
    seconds < 120 ? countOf(seconds, 'second') : countOf(Math.ceil(seconds / 60), 'minute');
  return `${countOf(problems, 'question')}, and up to ${time} of searching. Stopping keeps what was answered.`;
});

async function listBases(): Promise<void> {
  const file = await pickFile();
  if (file) bases.value = parseBases(await readText(file), file.name, props.revision.model.items);
}

function start(): void {
  const { problem, settings } = props.question;
  const goal = { ...problem, base: undefined, target: null };
  useNavigation().go('runs', {
    action: 'sweep',
    revisionId: props.revision.revisionId,
    plan: { ...goal, bases: bases.value, every: every.value ?? 1, solvers: solvers.value },
    settings: { ...settings, timeLimit: timeLimit.value ?? settings.timeLimit },
  });
  emit('close');
}
</script>

<template>
  <ElDialog
    model-value
    title="Sweep over base options"
    width="480"
    append-to-body
    @closed="emit('close')"
  >
    <div class="stack">
      <p>
        Puts the goal “{{ goalOf(question.problem).words.label }}”, with the same limits, to
        <strong>{{ countOf(baseCount, bases === 'pairs' ? 'pair' : 'listed set') }}</strong> of base
        options.
        <template v-if="goalOf(question.problem).takes.includes('target')"
          >Each takes a turn as the target.</template
        >
      </p>
      <div class="row">
        <ElButton size="small" @click="listBases">Use a CSV with one base a line…</ElButton>
        <ElButton v-if="bases !== 'pairs'" size="small" @click="bases = 'pairs'"
          >Use all pairs</ElButton
        >
      </div>
      <SelectField
        v-model="solvers"
        label="Solvers"
        hint="Pick several to compare them on the same questions."
        :options="optionsOf(solverNames)"
      />
      <div class="row">
        <NumberField
          v-model="every"
          label="Take every nth base"
          placeholder="1"
          :min="1"
          :precision="0"
        />
        <NumberField v-model="timeLimit" label="Seconds for each, at most" :min="0.01" />
      </div>
      <p class="muted" role="status">{{ effort }}</p>
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="solvers.length === 0" @click="start">Start</ElButton>
    </template>
  </ElDialog>
</template>
