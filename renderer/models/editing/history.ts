import { shallowReactive } from 'vue';

const MOST_STEPS = 200;

/** Undo and redo over values that are never changed in place. */
export interface History<Value> {
  readonly present: Value;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  push(value: Value): void;
  undo(): void;
  redo(): void;
  /** Starts again, with nothing to undo. */
  reset(value: Value): void;
}

export function createHistory<Value>(first: Value): History<Value> {
  const state = shallowReactive({ steps: [first], at: 0 });
  return {
    get present() {
      return state.steps[state.at];
    },
    get canUndo() {
      return state.at > 0;
    },
    get canRedo() {
      return state.at < state.steps.length - 1;
    },
    push(value) {
      if (value === state.steps[state.at]) return;
      const steps = [...state.steps.slice(0, state.at + 1).slice(-MOST_STEPS), value];
      Object.assign(state, { steps, at: steps.length - 1 });
    },
    undo: () => void (state.at = Math.max(0, state.at - 1)),
    redo: () => void (state.at = Math.min(state.steps.length - 1, state.at + 1)),
    reset: (value) => void Object.assign(state, { steps: [value], at: 0 }),
  };
}
