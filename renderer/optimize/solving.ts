import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { InputOf } from '#shared/api/methods.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { Answer, Run } from '#shared/api/records.ts';
import type { SearchStep } from '#shared/presentation/charts/search.ts';
import { insightNames } from '#shared/advice/insights.ts';
import { useTask } from '../common/task.ts';
import { call } from '../platform/index.ts';
import { findRun } from '../runs/find.ts';
import { useLibrary } from '../shell/library.ts';
import { useNavigation } from '../shell/navigation.ts';
import { notify } from '../shell/notices.ts';
import { useQuestion, type Question } from './question.ts';

/** Up to this many items, an answer is previewed as the settings change. */
const MOST_ITEMS_TO_PREVIEW = 60;
const PREVIEW_SECONDS = 1;
const MILLISECONDS_TO_SETTLE = 120;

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
  const searchedFor = shallowRef<Question | null>(null);
  const overtaken = computed(() => searchedFor.value !== asking.question);
  const previewed = computed(
    () => (asking.question?.revision.itemCount ?? 0) <= MOST_ITEMS_TO_PREVIEW,
  );
  /** Set while a preview waits for a pause in the changes. */
  const timer = shallowRef<ReturnType<typeof setTimeout>>();
  const looking = computed(() => solving.running || previewing.running || !!timer.value);

  function stopPreview(): void {
    clearTimeout(timer.value);
    timer.value = undefined;
    previewing.reset();
  }

  function previewSoon(): void {
    stopPreview();
    // A run that was asked for goes on while its model exists. The preview follows when it has ended.
    const searched = searchedFor.value?.revision.id;
    if (solving.running && library.models.some(({ id }) => id === searched)) return;
    solving.reset();
    steps.value = [];
    const { question } = asking;
    if (question?.revision !== shown.value?.question.revision) shown.value = null;
    if (previewed.value && question && !asking.missing) {
      timer.value = setTimeout(() => void preview(question), MILLISECONDS_TO_SETTLE);
    } else shown.value = null;
  }

  async function preview(question: Question): Promise<void> {
    timer.value = undefined;
    const timeLimit = Math.min(PREVIEW_SECONDS, question.settings.timeLimit);
    const input = { ...inputOf(question), settings: { ...question.settings, timeLimit } };
    const answer = await previewing.run((task) => call('problems.solve', input, task));
    if (answer) shown.value = { question, answer, run: null };
    else if (previewing.failure) shown.value = null;
  }

  async function solve(): Promise<Run | undefined> {
    const { question } = asking;
    if (!question || asking.awaits || solving.running) return;
    stopPreview();
    steps.value = [];
    searchedFor.value = question;
    const run = await solving.run((task) =>
      call('runs.solve', inputOf(question), following(question, task)),
    );
    if (run) {
      show(question, run);
      shown.value = { question, answer: run, run };
    } else shown.value = null;
    if (overtaken.value) previewSoon();
    await (run && overtaken.value ? announce(run) : library.refresh());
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

  /** For a run that is stored, but not on show. */
  function announce(run: Run): Promise<void> {
    notify(`Saved as run ${run.number}.`, { label: 'Open', run: () => openRun(run) });
    return library.refresh();
  }

  function openRun({ id }: Run): void {
    useNavigation().go('runs', { action: 'open', runId: id });
  }

  /** The run on show may have been resampled, renamed or deleted. */
  async function reloadRun(): Promise<void> {
    const id = shown.value?.run?.id;
    if (id === undefined) return;
    const run = await findRun(id);
    if (shown.value?.run?.id === id) shown.value = { ...shown.value, run };
  }

  watch(() => asking.question, previewSoon, { immediate: true });
  watch(() => library.changes, reloadRun);

  const state = { shown, steps, outdated, overtaken, previewed, looking, previewing, solving };
  return { ...state, solve, announce, openRun };
});

function inputOf({ revision: { revisionId }, problem, settings }: Question): InputOf<'runs.solve'> {
  return { revisionId, problem, settings, wanted: [...insightNames] };
}
