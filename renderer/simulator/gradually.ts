import { computed, ref, watchEffect, type ComputedRef } from 'vue';

const AT_ONCE = 60;

/** A long list, a part at a time, so that drawing it is never one long block. */
export function gradually<Entry>(list: () => Entry[]): ComputedRef<Entry[]> {
  const count = ref(AT_ONCE);
  watchEffect((onCleanup) => {
    if (count.value >= list().length) return;
    const timer = setTimeout(() => (count.value += AT_ONCE));
    onCleanup(() => clearTimeout(timer));
  });
  return computed(() => list().slice(0, count.value));
}
