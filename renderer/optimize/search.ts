import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { InputOf } from '#shared/api/methods.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { Answer, Run } from '#shared/api/records.ts';
import type { SearchStep } from '#shared/charts/search.ts';
import { useTask } from '../common/task.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { useQuestion, type Question } from './question.ts';

/** Up to this many items, an answer is previewed as the settings change. */
const MOST_ITEMS_TO_PREVIEW = 60;
const PREVIEW_SECONDS = 1;
const MILLISECONDS_TO_SETTLE = 120;
const wanted = ['reach', 'frontier', 'runnersUp'] as const;

interface Shown {
  question: Question;
  answer: Answer;
  /** Null for a preview, which is not stored. */
  run: Run | null;
}

/** The answer on the right, and the work of finding it. */
export const useSearch = defineStore('search', () => {
  const [asking, library] = [useQuestion(), useLibrary()];
  const [previewing, solving] = [useTask<Answer>(), useTask<Answer>()];
  const shown = shallowRef<Shown | null>(null);
  const steps = shallowRef<SearchStep[]>([]);
  const outdated = computed(() => shown.value?.question !== asking.question);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function stopPreview(): void {
    clearTimeout(timer);
    previewing.reset();
  }

  function previewSoon(): void {
    stopPreview();
    // A run that was asked for goes on. The preview follows when it has ended.
    if (solving.running) return;
    solving.reset();
    steps.value = [];
    const { question } = asking;
    const small = question && question.revision.itemCount <= MOST_ITEMS_TO_PREVIEW;
    if (question?.revision !== shown.value?.question.revision) shown.value = null;
    if (small && question.problem.base.length > 0) {
      timer = setTimeout(() => void preview(question), MILLISECONDS_TO_SETTLE);
    } else shown.value = null;
  }

  async function preview(question: Question): Promise<void> {
    const timeLimit = Math.min(PREVIEW_SECONDS, question.settings.timeLimit);
    const input = { ...inputOf(question), settings: { ...question.settings, timeLimit } };
    const answer = await previewing.run((task) => call('problems.solve', input, task));
    if (answer) shown.value = { question, answer, run: null };
    else if (previewing.failure) shown.value = null;
  }

  async function solve(): Promise<Run | undefined> {
    const { question } = asking;
    if (!question || solving.running) return;
    stopPreview();
    steps.value = [];
    const run = await solving.run((task) =>
      call('runs.solve', inputOf(question), following(question, task)),
    );
    if (run) {
      show(question, run);
      shown.value = { question, answer: run, run };
    } else shown.value = null;
    await library.refresh();
    if (question !== asking.question) previewSoon();
    return run;
  }

  function following(question: Question, task: Task<Answer>): Task<Answer> {
    return {
      ...task,
      onUpdate(update) {
        task.onUpdate?.(update);
        if (update.partial) show(question, update.partial);
      },
    };
  }

  function show(question: Question, answer: Answer): void {
    const { seconds, value, bound } = answer.result;
    if (seconds !== steps.value.at(-1)?.seconds) {
      steps.value = [...steps.value, { seconds, value, bound }];
    }
    shown.value = { question, answer, run: null };
  }

  /** Takes a newer copy of the run on show. */
  function update(run: Run): void {
    if (shown.value?.run?.id === run.id) shown.value = { ...shown.value, run };
  }

  watch(() => asking.question, previewSoon, { immediate: true });
  return { shown, steps, outdated, previewing, solving, solve, update };
});

function inputOf({ revision: { revisionId }, problem, settings }: Question): InputOf<'runs.solve'> {
  return { revisionId, problem, settings, wanted: [...wanted] };
}
