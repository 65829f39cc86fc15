import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Dataset, ModelRevision } from '#shared/api/records.ts';
import { fitSettingsSchema, type FitSettings } from '#shared/estimation/settings.ts';
import type { ModelKind } from '#shared/models/model.ts';
import { useTask } from '../common/task.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';

export const useModels = defineStore('models', () => {
  const library = useLibrary();
  const revision = shallowRef<ModelRevision | null>(null);
  const dataset = shallowRef<Dataset | null>(null);
  const settings = shallowRef(fitSettingsSchema.parse({ kind: 'mnl' }));
  const fitting = useTask();
  let opening = 0;

  const refits = computed(
    () =>
      revision.value?.datasetId === dataset.value?.id &&
      revision.value?.kind === settings.value.kind,
  );

  async function open(revisionId: number): Promise<void> {
    opening++;
    revision.value = await call('models.get', { revisionId }).finally(() => opening--);
    const { datasetId, recipe } = revision.value;
    if (recipe) settings.value = recipe.settings;
    if (datasetId !== null) await pickDataset(datasetId);
  }

  async function pickDataset(id: number): Promise<void> {
    dataset.value = await call('datasets.get', { id });
  }

  function change(changes: Partial<FitSettings>): void {
    settings.value = { ...settings.value, ...changes };
  }

  async function fit(): Promise<void> {
    if (!dataset.value) return;
    const modelId = refits.value ? revision.value?.id : undefined;
    const input = { datasetId: dataset.value.id, settings: settings.value, modelId };
    const fitted = await fitting.run((task) => call('models.fit', input, task));
    if (fitted) revision.value = fitted;
    await library.refresh();
  }

  async function fitAtOnce(datasetId: number, kind: ModelKind = 'mnl'): Promise<void> {
    opening++;
    revision.value = null;
    settings.value = fitSettingsSchema.parse({ kind });
    await pickDataset(datasetId)
      .then(fit)
      .finally(() => opening--);
  }

  async function keepUp(): Promise<void> {
    if (opening > 0) return;
    if (!library.models.some(({ id }) => id === revision.value?.id)) {
      revision.value = null;
      if (library.models.length > 0) await open(library.models[0].revisionId);
    }
    const next = library.datasets.find(({ id }) => id === dataset.value?.id) ?? library.datasets[0];
    if (next) await pickDataset(next.id);
    else dataset.value = null;
  }
  watch(() => library.changes, keepUp);

  return {
    revision,
    dataset,
    settings,
    fitting,
    refits,
    open,
    pickDataset,
    change,
    fit,
    fitAtOnce,
    keepUp,
  };
});
