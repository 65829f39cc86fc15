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
  let latest: Promise<void>;

  /** Ends once the lists are up to date, even if a later refresh overtakes it. */
  function refresh(): Promise<void> {
    const lists = Promise.all([call('datasets.list', {}), call('models.list', {})]);
    const mine: Promise<void> = lists.then((found) => {
      if (latest !== mine) return latest;
      [datasets.value, models.value] = found;
      changes.value++;
    });
    return (latest = mine);
  }

  return { datasets, models, changes, refresh };
});
