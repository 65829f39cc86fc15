import { computed, shallowRef, watch, type ComputedRef } from 'vue';
import { withEvidence } from '#shared/evidence/expected/index.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { ProblemAndSettings } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';

/** Long enough for the answer to be drawn first, and for a search's own evidence to arrive. */
const MILLISECONDS_TO_SETTLE = 250;

interface Shown {
  model: ChoiceModel;
  question: ProblemAndSettings;
  running?: boolean;
}

/** The result, and soon its evidence too: a picked set, a stopped search and a sweep's run come without. */
export function useEvidence(result: ComputedRef<Result>, shown: () => Shown): ComputedRef<Result> {
  const weighed = shallowRef<{ of: Result; result: Result }>();
  watch(
    [result, () => shown().running],
    ([of, running], _, onCleanup) => {
      if (running || of.expected !== undefined) return;
      const { model, question } = shown();
      const weigh = (): unknown =>
        (weighed.value = { of, result: withEvidence(model, question, of) });
      const timer = setTimeout(weigh, MILLISECONDS_TO_SETTLE);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
  return computed(() => (weighed.value?.of === result.value ? weighed.value.result : result.value));
}
