import { shallowRef, watch, type ShallowRef } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { InputError } from '#shared/support/errors.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { useRuns } from './store.ts';

/** Keeps the open run or sweep, and its model, up to date. Closes it once it has been deleted. */
export function useOpened<Work extends { revisionId: number }>(
  id: () => number,
  get: (id: number) => Promise<Work>,
): ShallowRef<{ work: Work; revision: ModelRevision } | null> {
  const [library, runs] = [useLibrary(), useRuns()];
  const opened = shallowRef<{ work: Work; revision: ModelRevision } | null>(null);

  async function load(wanted: number): Promise<NonNullable<typeof opened.value>> {
    const work = await get(wanted);
    const { revisionId } = work;
    const known = opened.value?.revision;
    const revision =
      known?.revisionId === revisionId ? known : await call('models.get', { revisionId });
    return { work, revision };
  }

  watch(
    [id, () => library.changes],
    async ([wanted], _, onCleanup) => {
      let current = true;
      onCleanup(() => (current = false));
      try {
        const loaded = await load(wanted);
        if (current) opened.value = loaded;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (current) await runs.close();
      }
    },
    { immediate: true },
  );
  return opened;
}
