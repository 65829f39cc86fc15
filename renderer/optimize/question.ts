import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/models/model.ts';
import {
  problemSchema,
  solverSettingsSchema,
  type Constraints,
  type Problem,
  type SolverSettings,
} from '#shared/optimization/problem.ts';
import type { Posed } from '#shared/optimization/sweep.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';

export interface Question extends Posed {
  revision: ModelRevision;
}

/** What the settings on the left say. */
export const useQuestion = defineStore('question', () => {
  const library = useLibrary();
  const question = shallowRef<Question | null>(null);
  const latest = computed(() =>
    library.models.find(({ id }) => id === question.value?.revision.id),
  );
  let [opened, opening] = [0, 0];

  /** Without a problem, the present one is kept as far as the model has its items. */
  async function open(revisionId: number, asked: Partial<Posed> = {}): Promise<void> {
    const turn = ++opened;
    opening++;
    const revision = await call('models.get', { revisionId }).finally(() => opening--);
    if (turn !== opened) return;
    const settings = asked.settings ?? question.value?.settings ?? solverSettingsSchema.parse({});
    const problem = asked.problem ?? carriedOver(question.value?.problem, revision.model);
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

  function tune(changes: Partial<SolverSettings>): void {
    if (!question.value) return;
    question.value = { ...question.value, settings: { ...question.value.settings, ...changes } };
  }

  /** Follows a model to its newest revision, unless an older one was asked for. */
  function keepUp(): Promise<void> | void {
    const shown = question.value?.revision;
    const next = latest.value ?? library.models.at(0);
    if (opening > 0) return;
    if (!next) return void (question.value = null);
    const wasLatest = shown?.revisionId === shown?.history[0].revisionId;
    if (next.id !== shown?.id || (wasLatest && next.revisionId !== shown.revisionId)) {
      return open(next.revisionId);
    }
  }
  watch(() => library.changes, keepUp);

  return { question, latest, open, change, limit, tune, keepUp };
});

function carriedOver(problem: Problem | undefined, model: ChoiceModel): Problem {
  if (problem?.base.every((item) => model.items.includes(item))) return consistent(problem, model);
  // One segment has nobody to agree with.
  const objective = model.segments.length > 1 ? 'agreement' : 'promotion';
  return consistent(problemSchema.parse({ base: model.items.slice(0, 2), objective }), model);
}

/** Drops what the goal, the base options or the model no longer allow. */
function consistent(problem: Problem, { items, segments }: ChoiceModel): Problem {
  const { base, objective, target, weighted, constraints } = problem;
  const known = new Set(items);
  const addable = (names: string[] | undefined): string[] | undefined =>
    names?.filter((item) => known.has(item) && !base.includes(item));
  const promoting = objective === 'promotion';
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
