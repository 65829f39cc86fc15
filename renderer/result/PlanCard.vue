<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { describeTrial } from '#shared/advice/verdict.ts';
import { formatDesign, nextMenus } from '#shared/evidence/next-menus.ts';
import { DEFAULT_POWER, planTrial } from '#shared/evidence/trial.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { nextMenuColumns } from '#shared/presentation/report/plan-columns.ts';
import { formatPercent } from '#shared/support/text.ts';
import DataTable from '../common/DataTable.vue';
import { saveFile } from '../common/files.ts';
import ResultCard from '../common/ResultCard.vue';
import SelectField from '../common/SelectField.vue';

const props = defineProps<{ model: ChoiceModel; problem: Problem; extras: string[] }>();

const powers = [0.7, 0.8, 0.9, 0.95].map((value) => ({ value, label: formatPercent(value, 0) }));
const power = ref(DEFAULT_POWER);
/** A plan takes a moment, so it is made only for the set that it was asked for. */
const askedFor = ref<string>();
const subject = computed(() => JSON.stringify([props.problem, props.extras]));
const isAsked = computed(() => askedFor.value === subject.value);

const trial = computed(() => planTrial(props.model, props.problem, props.extras, power.value));
const menus = computed(() => nextMenus(props.model, props.problem, props.extras));
</script>

<template>
  <ResultCard
    title="Plan the test"
    hint="How large a trial would confirm the gain, and which menus to field next."
  >
    <template #actions>
      <SelectField v-if="isAsked" v-model="power" label="Power" inline :options="powers" />
      <ElButton v-else @click="askedFor = subject">Plan it</ElButton>
    </template>
    <template v-if="isAsked">
      <p>{{ describeTrial(trial, problem, { inPoints: true }) }}</p>
      <template v-if="menus && menus.length > 1">
        <div class="row">
          <p class="grow muted">
            Each of these menus is best in some refits. Field them to settle which is best.
          </p>
          <ElButton size="small" @click="saveFile('Design', 'csv', formatDesign(menus))">
            Export as a design
          </ElButton>
        </div>
        <DataTable label="Menus to field next" :columns="nextMenuColumns" :rows="menus" />
      </template>
    </template>
  </ResultCard>
</template>
