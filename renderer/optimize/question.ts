import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { goalOf } from '#shared/goals/index.ts';
import { withFloorOfNewGoal } from '#shared/advice/base.ts';
import { asCosts, asPrices, parseAmounts } from '#shared/advice/item-files.ts';
import { suggestProblem } from '#shared/advice/suggestion.ts';
import {
  solverSettingsSchema,
  type Constraints,
  type ProblemAndSettings,
  type Problem,
  type SolverSettings,
} from '#shared/optimization/problem.ts';
import { withProductLine } from '#shared/population/product-line.ts';
import { countOf } from '#shared/support/text.ts';
import { readText } from '../common/files.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { notify } from '../shell/notices.ts';
import { consistent, fits, whatIsMissing } from './consistent.ts';
import { keepDraft, recallDraft } from './draft.ts';

const RUNS_RECALLED = 20;

export interface Question extends ProblemAndSettings {
  revision: ModelRevision;
  /** The analyst has not touched it. */
  isSuggested?: boolean;
}

/** What the settings on the left say. */
export const useQuestion = defineStore('question', () => {
  const library = useLibrary();
  const question = shallowRef<Question | null>(null);
  const latest = computed(() =>
    library.models.find(({ id }) => id === question.value?.revision.id),
  );
  /** What is on its way. Until it has come, the question and its answer are not those that were asked for. */
  const awaits = shallowRef<'model' | 'revision' | null>(null);
  /** No question about places on a card is worth suggesting. */
  const needsProducts = computed(() => {
    const { utility, products } = question.value?.revision.model ?? {};
    return !!(question.value?.isSuggested && utility?.isUnlabelled && !products);
  });
  const missing = computed(() => {
    if (needsProducts.value)
      return "This study's options are places on a card. Say which products you could offer, and the search finds the best line of them.";
    return question.value && whatIsMissing(question.value.problem);
  });
  const isEditingProducts = shallowRef(false);
  /** What other goals were given, so that prices are still there after a look at another goal. */
  let setAside: Partial<Problem> = {};
  let draft = recallDraft();
  /** By the model's id. */
  const lastAsked = new Map<number, Problem>();
  let knownModels = new Set<number>();
  let opened = 0;

  /** Without a problem, the present one is kept if it fits the model, or else the model's last. */
  async function open(revisionId: number, asked: Partial<ProblemAndSettings> = {}): Promise<void> {
    const turn = ++opened;
    if (asked.problem && question.value?.revision.revisionId === revisionId) {
      const { revision, settings } = question.value;
      question.value = { revision, problem: asked.problem, settings: asked.settings ?? settings };
      awaits.value = null;
      return;
    }
    const owner = library.models.find((model) => model.revisionId === revisionId);
    awaits.value = owner && owner !== latest.value ? 'model' : 'revision';
    const recalled = draft?.settings;
    const [revision, { runs }] = await Promise.all([
      call('models.get', { revisionId }),
      call('runs.list', { limit: RUNS_RECALLED }),
    ]).catch((error: unknown) => {
      if (turn === opened) awaits.value = null;
      throw error;
    });
    if (turn !== opened) return;
    awaits.value = null;
    const lastRun = runs.find(({ modelId }) => modelId === revision.id);
    const earlier = [
      question.value?.isSuggested ? undefined : question.value?.problem,
      lastAsked.get(revision.id),
      lastRun?.problem,
    ];
    const settings =
      asked.settings ?? question.value?.settings ?? recalled ?? solverSettingsSchema.parse({});
    const problem = asked.problem ?? carriedOver(earlier, revision.model);
    question.value = problem
      ? { revision, problem, settings }
      : { revision, problem: suggestProblem(revision.model), settings, isSuggested: true };
  }

  function change(changes: Partial<Problem>): void {
    if (!question.value) return;
    const { problem, revision } = question.value;
    const isNewGoal = (changes.objective ?? problem.objective) !== problem.objective;
    if (isNewGoal) {
      const kept = goalOf(problem).takes.map((setting) => [setting, problem[setting]]);
      setAside = { ...setAside, ...(Object.fromEntries(kept) as Partial<Problem>) };
    }
    const changed = { ...problem, ...(isNewGoal && setAside), ...changes };
    question.value = {
      ...question.value,
      problem: consistent(
        isNewGoal ? withProductLine(withFloorOfNewGoal(changed, problem), revision.model) : changed,
        revision.model,
      ),
      isSuggested: false,
    };
  }

  function limit(changes: Constraints): void {
    change({ constraints: { ...question.value?.problem.constraints, ...changes } });
  }

  /** A column of prices is of what we earn where the goal takes prices, and else of what we pay. */
  async function importAmounts(file: File, column: string): Promise<void> {
    const text = await readText(file);
    if (!question.value) return;
    const { problem, revision } = question.value;
    const takesPrices = goalOf(problem).takes.includes('prices');
    if (column === 'margin' && !takesPrices)
      return notify(`To use the margins in ${file.name}, first choose a question about earning.`);
    const kind = takesPrices && column !== 'cost' ? 'price' : 'cost';
    const amounts = parseAmounts(kind, text, file.name, revision.model.items);
    if (kind === 'cost') limit({ costs: asCosts(amounts) });
    else change({ prices: asPrices(amounts), pricesFrom: undefined });
    notify(`Read ${countOf(amounts.length, kind)} from ${file.name}.`);
  }

  function tune(changes: Partial<SolverSettings>): void {
    if (!question.value) return;
    question.value = { ...question.value, settings: { ...question.value.settings, ...changes } };
  }

  /** Turns to a new or restored model, and to a new revision unless an older one was asked for. */
  function keepUp(): Promise<void> | void {
    const resumed = resumeDraft();
    if (resumed) return resumed.then(keepUp);
    const shown = question.value?.revision;
    const added = library.models.find(({ id }) => !knownModels.has(id));
    const next = added ?? latest.value ?? library.models.at(0);
    knownModels = new Set(library.models.map(({ id }) => id));
    if (awaits.value) return;
    if (!next) return void (question.value = null);
    const wasLatest = shown?.revisionId === shown?.history[0].revisionId;
    if (next.id !== shown?.id || (wasLatest && next.revisionId !== shown.revisionId)) {
      return open(next.revisionId);
    }
  }

  /** Once, when the models are first known, and unless another question has been asked by then. */
  function resumeDraft(): Promise<void> | undefined {
    if (!draft || library.models.length === 0) return;
    const { modelId, modelCreatedAt, revisionId, problem, settings } = draft;
    const model = library.models.find(({ id }) => id === modelId);
    const known = draft.knownModels;
    draft = undefined;
    if (model?.createdAt !== modelCreatedAt) return;
    lastAsked.set(modelId, problem);
    if (opened > 0 || model.revisionId !== revisionId) return;
    knownModels = new Set(known);
    return open(revisionId, { problem, settings });
  }

  watch(() => library.changes, keepUp);
  watch(question, (now) => {
    if (!now || now.isSuggested) return;
    const { revision, problem, settings } = now;
    lastAsked.set(revision.id, problem);
    keepDraft({
      modelId: revision.id,
      modelCreatedAt: latest.value?.createdAt ?? '',
      revisionId: revision.revisionId,
      knownModels: library.models.map(({ id }) => id),
      problem,
      settings,
    });
  });

  const state = { question, latest, awaits, missing, needsProducts, isEditingProducts };
  return { ...state, open, change, limit, importAmounts, tune, keepUp };
});

function carriedOver(earlier: (Problem | undefined)[], model: ChoiceModel): Problem | undefined {
  const problem = earlier.find((one) => one && fits(one, model));
  return problem && consistent(problem, model);
}
