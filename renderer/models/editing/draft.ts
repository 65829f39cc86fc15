import { defineStore } from 'pinia';
import { computed, markRaw, ref, shallowRef } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import { createHistory } from './history.ts';
import { viewOf } from '../../families/index.ts';
import type { EditorState } from '../../families/view.ts';

interface Step {
  model: ChoiceModel;
  state: EditorState;
}

/** A model that is being typed in or edited. */
export const useDraft = defineStore('model-draft', () => {
  const history = markRaw(createHistory<Step | null>(null));
  const first = shallowRef<Step | null>(null);
  /** The name of a new model. Null where the draft is to be a revision of the open one. */
  const name = ref<string | null>(null);

  const model = computed(() => history.present?.model ?? null);
  const isChanged = computed(() => history.present !== first.value);
  const state = computed(() => history.present?.state ?? {});
  const problem = computed(() =>
    model.value ? viewOf(model.value).problem?.(model.value, state.value) : undefined,
  );

  function start(from: ChoiceModel, newName: string | null): void {
    first.value = { model: { ...from, fit: undefined, evidence: undefined }, state: {} };
    name.value = newName;
    history.reset(first.value);
  }

  function close(): void {
    first.value = null;
    history.reset(null);
  }

  function change(changed: ChoiceModel, shown: EditorState = state.value): void {
    history.push({ model: changed, state: shown });
  }

  return { history, name, model, state, isChanged, problem, start, close, change };
});
