import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { DatasetSummary, ModelSummary } from '#shared/api/records.ts';
import { call } from '../platform/index.ts';

/** The workspace's datasets and models. Whoever adds or changes one calls `refresh`. */
export const useLibrary = defineStore('library', () => {
  const datasets = shallowRef<DatasetSummary[]>([]);
  const models = shallowRef<ModelSummary[]>([]);
  /** Counts refreshes, for screens that keep lists of their own. */
  const changes = ref(0);
  let latest: Promise<unknown>;

  async function refresh(): Promise<void> {
    const lists = Promise.all([call('datasets.list', {}), call('models.list', {})]);
    latest = lists;
    const [newDatasets, newModels] = await lists;
    if (latest !== lists) return void (await latest);
    datasets.value = newDatasets;
    models.value = newModels;
    changes.value++;
  }

  return { datasets, models, changes, refresh };
});
