import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Dataset, ModelRevision } from '#shared/api/records.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import {
  DEFAULT_KIND,
  familyOf,
  type ChoiceModel,
  type ModelKind,
} from '#shared/families/index.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { useNavigation } from '../shell/navigation.ts';
import { mayDiscardEdits } from '../shell/unsaved.ts';
import { useDraft } from './editing/draft.ts';
import { useFitForm } from './settings/form.ts';

export type Tab =
  'summary' | 'utility' | 'structure' | 'fit' | 'predictions' | 'table' | 'comparison';

type Destination = [ModelRevision | null, Dataset | null, GivenFitSettings];

/** Which model is open, and the ways to another. */
export const useModels = defineStore('models', () => {
  const [library, form, draft] = [useLibrary(), useFitForm(), useDraft()];
  const navigation = useNavigation();
  const revision = shallowRef<ModelRevision | null>(null);
  /** The open model with other attribute values, until they are saved. */
  const supposed = shallowRef<ChoiceModel | null>(null);
  const tab = ref<Tab>('summary');
  /** Counts moves to another model, so that a late answer does not undo one. */
  const visit = ref(0);
  let loading = 0;
  let newestSeen = 0;
  /** No model is open because a new one is to be fitted. */
  let isStartingOver = false;

  const unsavedOfModel = computed(() => [
    ...(draft.isChanged ? ['the model'] : []),
    ...(supposed.value ? ['the attribute values'] : []),
  ]);
  const unsaved = computed(() => [...form.unsaved, ...unsavedOfModel.value]);

  /** Shows a revision, and leaves the settings as they are. */
  function show(shown: ModelRevision | null): void {
    revision.value = shown;
    supposed.value = null;
    isStartingOver = false;
  }

  /** Says whether the user went through with it. */
  async function goTo(load: () => Promise<Destination>): Promise<boolean> {
    loading++;
    try {
      if (unsaved.value.length > 0 && !(await mayDiscardEdits(unsaved.value))) return false;
      const [mine, drafted] = [++visit.value, draft.model];
      const [shown, dataset, settings] = await load();
      // A draft that was begun or changed while this loaded comes first.
      if (mine !== visit.value || drafted !== draft.model) return false;
      if (shown?.id !== revision.value?.id || !shown) tab.value = 'summary';
      show(shown);
      isStartingOver = !shown;
      draft.close();
      form.load(dataset, settings);
      return true;
    } finally {
      loading--;
    }
  }

  function open(revisionId: number): Promise<boolean> {
    return goTo(() => call('models.get', { revisionId }).then(destinationOf));
  }

  function startOver(datasetId: number, kind: ModelKind = DEFAULT_KIND): Promise<boolean> {
    return goTo(async () => [null, await call('datasets.get', { id: datasetId }), { kind }]);
  }

  /** Opens what `store` adds, in place of any draft. A tree or aspects not yet fitted stay. */
  async function openStored(store: Promise<ModelRevision>): Promise<void> {
    const stored = await store;
    const [, dataset, settings] = await destinationOf(stored);
    if (stored.id !== revision.value?.id) tab.value = 'summary';
    visit.value++;
    draft.close();
    show(stored);
    if (form.unsaved.length === 0) form.load(dataset, settings);
    await library.refresh();
  }

  async function pickDataset(id: number): Promise<void> {
    const mine = visit.value;
    const dataset = await call('datasets.get', { id });
    if (mine === visit.value) form.dataset = dataset;
  }

  /** Follows renames, deletions, new readings of the data, and a sample that is opened. */
  async function keepUp(): Promise<unknown> {
    const { datasets, models } = library;
    const newest = models.at(0);
    const wasAddedElsewhere = (newest?.id ?? 0) > newestSeen && navigation.screen !== 'models';
    newestSeen = Math.max(newestSeen, newest?.id ?? 0);
    if (loading > 0) return;
    const listed = models.find(({ id }) => id === revision.value?.id);
    if (revision.value && listed) revision.value = { ...revision.value, name: listed.name };
    else if (revision.value) show(null);

    const dataset = datasets.find(({ id }) => id === (form.dataset?.id ?? listed?.datasetId));
    if (!dataset) form.dataset = null;
    const isIdle = !draft.model && unsaved.value.length === 0;
    const lacksModel = !listed && !(isStartingOver && dataset);
    if (newest && isIdle && (lacksModel || wasAddedElsewhere)) return open(newest.revisionId);
    const next = dataset ?? (listed ? undefined : datasets.at(0));
    return next && pickDataset(next.id);
  }
  watch(() => library.changes, keepUp);

  return {
    revision,
    supposed,
    tab,
    visit,
    unsaved,
    unsavedOfModel,
    show,
    open,
    startOver,
    openStored,
    pickDataset,
    keepUp,
  };
});

async function destinationOf(revision: ModelRevision): Promise<Destination> {
  const { datasetId: id, recipe, model } = revision;
  const dataset = id === null ? null : await call('datasets.get', { id });
  return [revision, dataset, recipe?.settings ?? settingsLike(model)];
}

/** The settings that would fit a model of the same form. */
function settingsLike(model: ChoiceModel): GivenFitSettings {
  return { kind: model.kind, ...familyOf(model).structureOf?.(model) };
}
