import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { goalOf } from '#shared/goals/index.ts';
import { parseCosts } from '#shared/advice/item-files.ts';
import {
  problemSchema,
  solverSettingsSchema,
  type Constraints,
  type ProblemAndSettings,
  type Problem,
  type SolverSettings,
} from '#shared/optimization/problem.ts';
import { countOf } from '#shared/support/text.ts';
import { readText } from '../common/files.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { notify } from '../shell/notices.ts';

const RUNS_RECALLED = 20;

export interface Question extends ProblemAndSettings {
  revision: ModelRevision;
}

/** What the settings on the left say. */
export const useQuestion = defineStore('question', () => {
  const library = useLibrary();
  const question = shallowRef<Question | null>(null);
  const latest = computed(() =>
    library.models.find(({ id }) => id === question.value?.revision.id),
  );
  /** By the model's id. */
  const lastAsked = new Map<number, Problem>();
  let knownModels = new Set<number>();
  let [opened, opening] = [0, 0];

  /** Without a problem, the present one is kept if it fits the model, or else the model's last. */
  async function open(revisionId: number, asked: Partial<ProblemAndSettings> = {}): Promise<void> {
    const turn = ++opened;
    if (asked.problem && question.value?.revision.revisionId === revisionId) {
      const { revision, settings } = question.value;
      question.value = { revision, problem: asked.problem, settings: asked.settings ?? settings };
      return;
    }
    opening++;
    const [revision, { runs }] = await Promise.all([
      call('models.get', { revisionId }),
      call('runs.list', { limit: RUNS_RECALLED }),
    ]).finally(() => opening--);
    if (turn !== opened) return;
    const lastRun = runs.find(({ modelId }) => modelId === revision.id);
    const earlier = [question.value?.problem, lastAsked.get(revision.id), lastRun?.problem];
    const settings = asked.settings ?? question.value?.settings ?? solverSettingsSchema.parse({});
    const problem = asked.problem ?? carriedOver(earlier, revision.model);
    question.value = { revision, problem, settings };
  }

  function change(changes: Partial<Problem>): void {
    if (!question.value) return;
    const { problem, revision } = question.value;
    const changed = consistent({ ...problem, ...changes }, revision.model);
    question.value = { ...question.value, problem: changed };
  }

  function limit(changes: Constraints): void {
    change({ constraints: { ...question.value?.problem.constraints, ...changes } });
  }

  async function importCosts(file: File): Promise<void> {
    const text = await readText(file);
    const costs = parseCosts(text, file.name, question.value?.revision.model.items ?? []);
    limit({ costs });
    notify(`Read ${countOf(costs.length, 'cost')} from ${file.name}.`);
  }

  function tune(changes: Partial<SolverSettings>): void {
    if (!question.value) return;
    question.value = { ...question.value, settings: { ...question.value.settings, ...changes } };
  }

  /** Turns to a new or restored model, and to a new revision unless an older one was asked for. */
  function keepUp(): Promise<void> | void {
    const shown = question.value?.revision;
    const added = library.models.find(({ id }) => !knownModels.has(id));
    const next = added ?? latest.value ?? library.models.at(0);
    knownModels = new Set(library.models.map(({ id }) => id));
    if (opening > 0) return;
    if (!next) return void (question.value = null);
    const wasLatest = shown?.revisionId === shown?.history[0].revisionId;
    if (next.id !== shown?.id || (wasLatest && next.revisionId !== shown.revisionId)) {
      return open(next.revisionId);
    }
  }
  watch(() => library.changes, keepUp);
  watch(question, (now) => now && lastAsked.set(now.revision.id, now.problem));

  return { question, latest, open, change, limit, importCosts, tune, keepUp };
});

function carriedOver(earlier: (Problem | undefined)[], model: ChoiceModel): Problem {
  const { items, segments } = model;
  const problem =
    earlier.find((one) => one?.base.length && one.base.every((item) => items.includes(item))) ??
    problemSchema.parse({ base: items.slice(0, 2), objective: 'agreement' });
  // One segment has nobody to agree with.
  return consistent(segments.length > 1 ? problem : { ...problem, objective: 'promotion' }, model);
}

/** Drops what the goal, the base options or the model no longer allow. */
function consistent(problem: Problem, { items, segments }: ChoiceModel): Problem {
  const { base, objective, target, weighted, constraints } = problem;
  const known = new Set(items);
  const addable = (names: string[] | undefined): string[] | undefined =>
    names?.filter((item) => known.has(item) && !base.includes(item));
  const promoting = goalOf(problem).takes.includes('target');
  return {
    base,
    objective,
    target: promoting ? (base.find((item) => item === target) ?? base.at(-1) ?? null) : null,
    weighted: promoting && weighted,
    constraints: {
      ...constraints,
      require: addable(constraints.require),
      exclude: addable(constraints.exclude),
      costs:
        constraints.costs?.filter(({ item }) => known.has(item)) ??
        (constraints.budget === undefined ? undefined : []),
      keepTo: segments.every(({ seenSets }) => seenSets) ? constraints.keepTo : undefined,
    },
  };
}
