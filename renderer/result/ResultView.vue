<script setup lang="ts">
// An answer with all that explains it. Picking another set makes every number follow that set.
import { ElButton } from 'element-plus';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import type { Answer, ModelRevision, Run } from '#shared/api/records.ts';
import { assess, asManualResult } from '#shared/advice/assessment.ts';
import { extrasAfter } from '#shared/advice/pose.ts';
import { hasChanges } from '#shared/advice/verdict.ts';
import { besideAnswer } from '#shared/advice/words.ts';
import type { ProblemAndSettings, Problem } from '#shared/optimization/problem.ts';
import { goalOf } from '#shared/goals/index.ts';
import { offerable } from '#shared/simulator/questions.ts';
import { call } from '../platform/index.ts';
import { useNavigation } from '../shell/navigation.ts';
import { useEvidence } from './evidence.ts';
import FrontierCard from './FrontierCard.vue';
import HeadlineCard from './HeadlineCard.vue';
import OtherSetNote from './OtherSetNote.vue';
import PlanCard from './PlanCard.vue';
import ProbabilityCard from './ProbabilityCard.vue';
import ResultWarnings from './ResultWarnings.vue';
import RunnersUpCard from './RunnersUpCard.vue';
import { sameSet } from './sets.ts';
import SourcesCard from './SourcesCard.vue';
import TargetCard from './TargetCard.vue';
import TargetEffectsCard from './TargetEffectsCard.vue';
import TradeOffCard from './TradeOffCard.vue';
import WhatIfCard from './WhatIfCard.vue';

const props = defineProps<{
  revision: ModelRevision;
  question: ProblemAndSettings;
  answer: Answer;
  /** The search is still going. */
  running?: boolean;
}>();
const emit = defineEmits<{
  /** A warning's remedy was taken: this is the problem to solve instead. */
  remedy: [problem: Problem];
  /** A picked set was stored as a run. */
  saved: [run: Run];
}>();
defineSlots<{
  /** Beside the headline. */
  actions?(): unknown;
  /** Below the headline, unless another set is picked. */
  next?(): unknown;
  /** Below the rest, unless another set is picked. */
  default?(props: { pick: (extras: string[]) => void }): unknown;
}>();

const navigation = useNavigation();

// Every set here is a list of extras: all that is offered beside the base, today's options too.
const picked = shallowRef<string[] | null>(null);
const model = computed(() => props.revision.model);
const problem = computed(() => props.question.problem);
watch([model, () => JSON.stringify(problem.value)], showAnswer, { flush: 'sync' });

const advised = computed(() => extrasAfter(problem.value, props.answer.result));

/** The same array for as long as the set is the same, so that progress reports redraw nothing. */
const extras = computed<string[] | null>((before) => {
  const now = picked.value ?? advised.value;
  return before && sameSet(before, now) ? before : now;
});
const assessment = computed(() => extras.value && assess(model.value, problem.value, extras.value));
const bare = computed(() =>
  picked.value && assessment.value
    ? asManualResult(problem.value, assessment.value)
    : props.answer.result,
);
const result = useEvidence(bare, () => ({
  model: model.value,
  question: props.question,
  running: props.running && !picked.value,
}));
/** A place on a card is nothing that could be offered. */
const switchable = computed(() => {
  const { items, products } = model.value;
  return products ? [...offerable(model.value), ...products.map(({ name }) => name)] : items;
});
const insights = computed(() => props.answer.insights ?? {});

const warnings = useTemplateRef('warnings');

function showWarnings(): void {
  (warnings.value?.$el as Element | undefined)?.scrollIntoView({ block: 'center' });
}

function pick(set: string[]): void {
  picked.value = sameSet(set, advised.value) ? null : set;
}

function showAnswer(): void {
  picked.value = null;
}

async function savePicked(set: string[]): Promise<void> {
  const { revisionId } = props.revision;
  emit('saved', await call('runs.pick', { revisionId, problem: problem.value, added: set }));
}

defineExpose({ showAnswer });
</script>

<template>
  <HeadlineCard
    :model
    :question
    :result
    :assessment
    :running="running && !picked"
    @warnings="showWarnings"
  >
    <template v-if="picked">
      <ElButton @click="showAnswer">Back to the answer</ElButton>
      <ElButton type="primary" @click="savePicked(picked)">Save as a run</ElButton>
    </template>
    <slot v-else name="actions" />
    <ElButton
      v-if="extras && !running"
      @click="navigation.go('simulate', { revision, problem, extras })"
    >
      Simulate it
    </ElButton>
  </HeadlineCard>
  <slot v-if="!picked" name="next" />
  <OtherSetNote :result :problem @pick="pick" />
  <template v-if="assessment && extras">
    <SourcesCard
      v-if="assessment.sources && assessment.contributions.length > 0"
      :sources="assessment.sources"
      :problem
    />
    <TargetCard
      v-if="problem.target"
      :target="problem.target"
      :assessment
      :reach="insights.reach"
    />
    <ProbabilityCard :assessment :hint="goalOf(problem).words.definition(problem)" />
    <ResultWarnings
      ref="warnings"
      :model
      :problem
      :warnings="result.warnings"
      :dataset-id="revision.datasetId"
      @remedy="emit('remedy', $event)"
    />
    <div class="columns">
      <WhatIfCard :items="switchable" :advised :extras :problem :assessment @pick="pick" />
      <FrontierCard
        v-if="insights.frontier && insights.frontier.length > 1"
        :points="insights.frontier"
        :problem
        :shown="extras"
        @pick="pick"
      />
    </div>
    <TradeOffCard
      v-if="insights.tradeOff && insights.tradeOffCovers"
      :points="insights.tradeOff"
      :covers="insights.tradeOffCovers"
      :problem
      :shown="extras"
      @pick="pick"
    />
    <TargetEffectsCard v-if="problem.target" :model :problem :added="extras" @pick="pick" />
    <RunnersUpCard
      v-if="insights.runnersUp?.length"
      :runners-up="besideAnswer(insights.runnersUp, answer.result, question.settings.tolerance)"
      :answer="answer.result"
      :problem
      :shown="extras"
      @pick="pick"
    />
    <PlanCard v-if="hasChanges(result) && !running" :model :problem :extras />
    <div v-show="!picked"><slot :pick /></div>
  </template>
</template>
