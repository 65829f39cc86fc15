import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { quote } from '#shared/support/text.ts';
import { useTask } from '../common/task.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { useNavigation } from '../shell/navigation.ts';
import { notify } from '../shell/notices.ts';
import { mayDiscardEdits } from '../shell/unsaved.ts';
import { useDraft } from './editing/draft.ts';
import { useFitForm } from './settings/form.ts';
import { isSame, isStale } from './staleness.ts';
import { useModels } from './store.ts';
import { formatStatistic } from './wording.ts';

export const useFitting = defineStore('fitting', () => {
  const [library, navigation] = [useLibrary(), useNavigation()];
  const [models, form, draft] = [useModels(), useFitForm(), useDraft()];
  const task = useTask();

  /** Another dataset or kind makes another model. Anything else makes a revision. */
  const refits = computed(
    () =>
      models.revision?.datasetId === form.dataset?.id &&
      models.revision?.kind === form.settings.kind,
  );
  const dataChanged = computed(
    () => !!models.revision && !!form.dataset && isStale(models.revision, form.dataset),
  );
  /** The open revision is what the settings would give. */
  const isCurrent = computed(() => {
    const used = models.revision?.recipe?.settings;
    if (!refits.value || !used || dataChanged.value) return false;
    return isSame(used, form.settings);
  });

  // A failure is of the settings that it came from.
  watch(
    () => form.settings,
    () => (task.failure = null),
  );

  async function fit(): Promise<void> {
    if (models.supposed && !(await mayDiscardEdits(['the attribute values']))) return;
    if (!form.dataset) return;
    const { visit, supposed } = models;
    const previous = refits.value ? models.revision : null;
    const input = { datasetId: form.dataset.id, settings: form.settings, modelId: previous?.id };
    const markStored = form.checkpoint();
    const fitted = await task.run((options) => call('models.fit', input, options));
    if (!fitted) return;
    const stayed = visit === models.visit;
    if (stayed) markStored();
    if (stayed && !draft.model && supposed === models.supposed) arrive(fitted, previous);
    else {
      const run = (): void =>
        navigation.go('models', { action: 'open', revisionId: fitted.revisionId });
      notify(`${quote(fitted.name)} is fitted.`, { label: 'Open', run });
    }
    await library.refresh();
  }

  function arrive(fitted: ModelRevision, previous: ModelRevision | null): void {
    models.show(fitted);
    const isOnSettings = models.tab === 'comparison' || models.tab === 'utility';
    if (isOnSettings || (!previous && models.tab !== 'structure')) models.tab = 'summary';
    const [now, before] = [fitted.logLikelihood, previous?.logLikelihood ?? null];
    if (now === null || before === null) return;
    notify(
      `Revision ${fitted.revision} has a log-likelihood of ${formatStatistic(now)}, against ${formatStatistic(before)} before.`,
    );
  }

  return { task, refits, dataChanged, isCurrent, fit };
});
