import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { TreeSuggestion } from '#shared/evidence/trees/suggestion.ts';
import { useTask } from '../../common/task.ts';
import { call } from '../../platform/index.ts';
import { useFitForm } from '../settings/form.ts';

/** The kind, utility, penalty and seed are those of the fit's settings. */
export const useSuggesting = defineStore('suggesting', () => {
  const form = useFitForm();
  const task = useTask();
  const last = shallowRef<{ suggestion: TreeSuggestion; trees: unknown; asked: string }>();

  const settings = computed(() => {
    const { kind, sharedLambda, ridge, seed } = form.settings;
    return { kind, sharedLambda, ridge, seed, ...form.specification };
  });
  const question = computed(() =>
    JSON.stringify([form.dataset?.id, form.dataset?.options, settings.value]),
  );
  /** It is shown for as long as it speaks of the settings and the tree in the editor. */
  const suggestion = computed(() => {
    const { asked, trees, suggestion } = last.value ?? {};
    return asked === question.value && trees === form.treeHistory.present ? suggestion : undefined;
  });

  watch(question, task.reset);

  async function suggest(): Promise<void> {
    if (!form.dataset) return;
    const input = { datasetId: form.dataset.id, settings: settings.value };
    const found = await task.run((options) => call('models.suggestTree', input, options));
    if (!found) return;
    // Finding nothing is no reason to take the analyst's own nests away.
    if (found.nests.length > 0) form.change({ tree: found.tree });
    last.value = { suggestion: found, trees: form.treeHistory.present, asked: question.value };
  }

  return { task, suggestion, suggest };
});
