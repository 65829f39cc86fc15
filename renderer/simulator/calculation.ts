import { computed, onScopeDispose, shallowReactive, watch } from 'vue';
import { failureOf, type Failure } from '#shared/api/failure.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { whyNoRefits } from '#shared/refits/index.ts';
import { Calculator } from './calculator.ts';
import type { Outputs, Work } from './orders.ts';

type Live = Extract<Work, { withIntervals: boolean }>;

/** Intervals wait for a pause in the edits. */
const PAUSE_MILLISECONDS = 150;

export interface Calculation<Asked extends Live> {
  /** The latest that there is, with the work that gave it. */
  found: { output: Outputs[Asked['kind']]; work: Asked } | null;
  failure: Failure | null;
  awaits: 'figures' | 'intervals' | null;
}

/**
 * Keeps up with some work: first its figures, and then the same with intervals. Those have a worker
 * of their own, so that an edit never waits for a refit.
 */
export function useCalculation<Asked extends Live>(
  model: () => ChoiceModel,
  work: () => Asked | null,
): Calculation<Asked> {
  const state = shallowReactive<Calculation<Asked>>({ found: null, failure: null, awaits: null });
  const [quick, slow] = [new Calculator(), new Calculator()];
  const hasRefits = computed(() => whyNoRefits(model()) === null);
  onScopeDispose(() => [quick, slow].forEach((calculator) => calculator.stop()));

  watch(
    [model, work],
    async ([asked, given], [before], onCleanup) => {
      let isCurrent = true;
      onCleanup(() => (isCurrent = false));
      if (asked !== before || !given) Object.assign(state, { found: null, failure: null });
      state.awaits = given && 'figures';
      if (!given) return;
      const show = async (calculator: Calculator, withIntervals: boolean): Promise<void> => {
        const output = await calculator.ask<Asked>(asked, { ...given, withIntervals });
        const awaits = withIntervals || !hasRefits.value ? null : 'intervals';
        if (isCurrent)
          Object.assign(state, { found: { output, work: given }, failure: null, awaits });
      };
      try {
        await show(quick, false);
        await new Promise((resume) => setTimeout(resume, PAUSE_MILLISECONDS));
        if (isCurrent && state.awaits) await show(slow, true);
      } catch (error) {
        if (isCurrent) Object.assign(state, { failure: failureOf(error), awaits: null });
      }
    },
    { immediate: true },
  );
  return state;
}
