import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ModelKind } from '#shared/families/index.ts';
import type { Problem, SolverSettings } from '#shared/optimization/problem.ts';
import type { SweepPlan } from '#shared/advice/sweep.ts';
import type { HelpTopic } from '../help/topics.ts';

/** What one screen can ask of another. */
export interface Intents {
  data: { action: 'open'; datasetId: number } | { action: 'import'; file: File };
  models:
    | { action: 'open'; revisionId: number }
    /** Fits at once, with the default settings. */
    | { action: 'fit'; datasetId: number; kind?: ModelKind }
    /** Starts a model that is typed in, with no data. */
    | { action: 'create' };
  optimize: { action: 'ask'; revisionId: number; problem?: Problem; settings?: SolverSettings };
  runs:
    | { action: 'open'; runId: number }
    | { action: 'sweep'; revisionId: number; plan: SweepPlan; settings: SolverSettings };
  /** Opens an answer as a scenario. `extras` is all that it offers beside the base. */
  simulate: { revision: ModelRevision; problem: Problem; extras: string[] };
}

export type Screen = keyof Intents;

export const useNavigation = defineStore('navigation', () => {
  const screen = ref<Screen | 'welcome'>('welcome');
  /** Kept until its screen has loaded and taken it. */
  const pending = shallowRef<Partial<Intents>>({});
  /** The open page of the help, if any. */
  const helpTopic = ref<HelpTopic | 'installation' | null>(null);

  function go<To extends Screen>(to: To, intent?: Intents[To]): void {
    screen.value = to;
    if (intent) pending.value = { [to]: intent };
  }

  return { screen, pending, helpTopic, go };
});

/** Hands a screen each intent that is meant for it, once. */
export function onIntent<To extends Screen>(
  screen: To,
  handle: (intent: Intents[To]) => unknown,
): void {
  const navigation = useNavigation();
  watch(
    () => navigation.pending[screen] as Intents[To] | undefined,
    (intent) => {
      if (!intent) return;
      navigation.pending = {};
      return handle(intent);
    },
    { immediate: true },
  );
}
