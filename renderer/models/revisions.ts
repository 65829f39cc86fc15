import { shallowRef, watch, type ShallowRef } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { call } from '../platform/index.ts';

/** The wanted revisions by their ids. A revision never changes, so each is fetched once. */
export function useRevisions(ids: () => number[]): ShallowRef<Map<number, ModelRevision>> {
  const known = shallowRef(new Map<number, ModelRevision>());
  watch(
    ids,
    async (wanted, _, onCleanup) => {
      let isCurrent = true;
      onCleanup(() => (isCurrent = false));
      const found = new Map<number, ModelRevision>();
      for (const revisionId of new Set(wanted)) {
        const revision = known.value.get(revisionId) ?? (await call('models.get', { revisionId }));
        if (!isCurrent) return;
        found.set(revisionId, revision);
      }
      known.value = found;
    },
    { immediate: true },
  );
  return known;
}
