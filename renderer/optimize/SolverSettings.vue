<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import type { SolverName, SolverSettings } from '#shared/optimization/problem.ts';
import NumberField from '../common/NumberField.vue';
import { optionsOf } from '../common/options.ts';
import SelectField from '../common/SelectField.vue';
import SettingsGroup from '../common/SettingsGroup.vue';
import { useQuestion } from './question.ts';

type NumberSetting = Exclude<keyof SolverSettings, 'solver' | 'robust'>;

defineProps<{ settings: SolverSettings }>();
const { tune } = useQuestion();

const solverHints: Record<SolverName, string> = {
  auto: 'A local search, then a proof. The best choice for nearly everything.',
  exact: 'Branch and bound alone.',
  exhaustive: 'Tries every set.',
  greedy: "The paper's baseline. It proves nothing.",
  local: 'A tabu search. It proves nothing.',
  approx: "The paper's Algorithm 1: within ε of the best, where its conditions hold.",
  miblp: "The paper's integer program, for MNL.",
};

const numbers: { key: NumberSetting; label: string; min?: number; only?: SolverName }[] = [
  { key: 'timeLimit', label: 'Time limit (seconds)', min: 0.01 },
  { key: 'epsilon', label: 'Allowed error, ε', min: 1e-9, only: 'approx' },
  { key: 'memoryLimit', label: 'Memory limit (MB)', min: 1, only: 'approx' },
  { key: 'tolerance', label: 'Tolerance of a proof', min: 0 },
  { key: 'seed', label: 'Seed' },
];
</script>

<template>
  <SettingsGroup
    title="Advanced"
    collapsed
    :summary="`${settings.solver}, ${settings.timeLimit} s${settings.robust ? ', robust' : ''}`"
  >
    <SelectField
      label="Solver"
      :hint="solverHints[settings.solver]"
      :options="optionsOf(Object.keys(solverHints))"
      :model-value="settings.solver"
      @update:model-value="tune({ solver: $event })"
    />
    <ElCheckbox
      :model-value="settings.robust ?? false"
      @update:model-value="tune({ robust: $event === true || undefined })"
    >
      Robust: best on average over the refits
    </ElCheckbox>
    <template v-for="{ key, label, min, only } in numbers" :key>
      <NumberField
        v-if="!only || only === settings.solver"
        :label
        :min
        :precision="key === 'seed' ? 0 : undefined"
        :model-value="settings[key]"
        @update:model-value="$event === undefined || tune({ [key]: $event })"
      />
    </template>
  </SettingsGroup>
</template>
