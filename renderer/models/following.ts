// The screens that show a model all show the same one.
import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { useLibrary } from '../shell/library.ts';
import { useNavigation, type Screen } from '../shell/navigation.ts';

const useLastShown = defineStore('last-shown', () => ({
  last: shallowRef<{ screen: Screen; modelId: number; revisionId: number } | null>(null),
}));

interface Follower {
  shown: () => ModelRevision | null | undefined;
  open: (revisionId: number) => unknown;
  /** It has edits to lose, so the others follow it instead. */
  stays?: () => boolean;
}

/** On coming into view, opens the model that another screen last turned to. Call it before `onIntent`. */
export function followModel(screen: Screen, { shown, open, stays }: Follower): void {
  const [store, library, navigation] = [useLastShown(), useLibrary(), useNavigation()];
  const lead = (): void => {
    const revision = shown();
    if (revision) store.last = { screen, modelId: revision.id, revisionId: revision.revisionId };
  };
  watch(() => shown()?.revisionId, lead);
  watch(
    () => navigation.screen === screen,
    (isInView) => {
      const { last } = store;
      if (!isInView || !last || last.screen === screen || navigation.pending[screen]) return;
      const isThere = library.models.some(({ id }) => id === last.modelId);
      if (!isThere || last.revisionId === shown()?.revisionId) return;
      return stays?.() ? lead() : open(last.revisionId);
    },
    { immediate: true },
  );
}
