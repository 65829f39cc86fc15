<script setup lang="ts">
import { Aim } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, useTemplateRef, watch } from 'vue';
import { scaleOf } from '#shared/advice/words.ts';
import { goalOf } from '#shared/goals/index.ts';
import { searchChart } from '#shared/presentation/charts/search.ts';
import ChartView from '../common/ChartView.vue';
import EmptyState from '../common/EmptyState.vue';
import FailedState from '../common/FailedState.vue';
import ResultCard from '../common/ResultCard.vue';
import WarningList from '../common/WarningList.vue';
import WorkingState from '../common/WorkingState.vue';
import BootstrapCard from '../result/BootstrapCard.vue';
import ExportMenu from '../result/ExportMenu.vue';
import ResultView from '../result/ResultView.vue';
import NextStep from './NextStep.vue';
import { useQuestion } from './question.ts';
import { useSearch } from './solving.ts';

/** A quicker search is over before there is anything to watch. */
const SECONDS_WORTH_WATCHING = 0.4;
const overtaken = {
  message:
    'The settings have changed, but this search goes on with the earlier ones. Stop it to ask anew.',
};

const [asking, search] = [useQuestion(), useSearch()];
const { solving, previewing } = search;

// Whoever asks for a search wants to see its answer, not the set that they were trying.
const view = useTemplateRef('view');
watch(
  () => solving.running,
  (running) => running && view.value?.showAnswer(),
);

const failure = computed(() => solving.failure ?? previewing.failure);
const searching = computed(
  () => solving.running && search.shown?.answer.result.stopReason === 'cancelled',
);
/** Once there is a proof, the answer comes first. */
const worthWatching = computed(
  () =>
    (search.steps.at(-1)?.seconds ?? 0) > SECONDS_WORTH_WATCHING &&
    search.shown?.answer.result.status !== 'optimal',
);
const scale = computed(() => asking.question && scaleOf(asking.question.problem));

const title = computed(() =>
  asking.question ? goalOf(asking.question.problem).words.question : '',
);
const emptyText = computed(() => {
  if (asking.missing) return asking.missing;
  return search.previewed
    ? 'Set the question on the left, then solve.'
    : 'This model is too large to answer as you go. Set the question on the left, then solve.';
});
</script>

<template>
  <FailedState v-if="failure" title="No answer" :failure>
    <template v-if="asking.question?.settings.solver !== 'auto'" #default>
      <ElButton @click="asking.tune({ solver: 'auto' })">Use the automatic solver</ElButton>
    </template>
  </FailedState>
  <p v-if="asking.question?.isSuggested && !asking.missing" class="muted">
    This question is a suggestion, to show what an answer looks like. Put your own on the left.
  </p>
  <WarningList v-if="solving.running && search.overtaken" :warnings="[overtaken]" />
  <ResultCard
    v-if="worthWatching"
    title="Closing in"
    hint="The answer is proved when the two lines meet."
  >
    <ChartView
      label="Best value and bound"
      :option="(colors) => searchChart(search.steps, colors, scale?.of)"
      :height="140"
    />
  </ResultCard>
  <div
    v-if="search.shown"
    class="answer stack"
    :aria-busy="search.outdated"
    :inert="search.outdated"
  >
    <ResultView
      ref="view"
      :revision="search.shown.question.revision"
      :question="search.shown.question"
      :answer="search.shown.answer"
      :running="searching"
      @remedy="asking.change"
      @saved="search.announce"
    >
      <template #actions>
        <template v-if="search.shown.run">
          <ElButton @click="search.openRun(search.shown.run)"
            >Open run {{ search.shown.run.number }}</ElButton
          >
          <ExportMenu :run="search.shown.run" :revision="search.shown.question.revision" />
        </template>
        <span v-else-if="!solving.running" class="badge" title="It is not saved yet">Preview</span>
      </template>
      <template #next><NextStep /></template>
      <template #default="{ pick }">
        <BootstrapCard
          :revision="search.shown.question.revision"
          :run="search.shown.run"
          :save="search.solve"
          :busy="solving.running"
          @pick="pick"
        />
      </template>
    </ResultView>
  </div>
  <WorkingState v-else-if="search.looking" title="Looking for the best set" />
  <EmptyState
    v-else-if="asking.needsProducts"
    :icon="Aim"
    title="Which products could you offer?"
    :text="emptyText"
  >
    <ElButton type="primary" @click="asking.isEditingProducts = true">Define products…</ElButton>
  </EmptyState>
  <EmptyState v-else-if="!failure" :icon="Aim" :title :text="emptyText" />
</template>

<style scoped>
.answer {
  gap: 16px;
}

/* Most previews come at once, so an outdated answer fades only if it has to stay a while. */
.answer[inert] {
  opacity: 0.5;
  transition: opacity 0.2s 0.4s;
}
</style>
