import { shallowReactive } from 'vue';
import { failureOf, type Failure } from '#shared/api/failure.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { Progress } from '#shared/support/progress.ts';

export interface TaskState<Partial = never> {
  running: boolean;
  progress: Progress | null;
  /** The latest answer so far, while the work runs. */
  partial: Partial | null;
  /** Why the last run failed. Cancelling is not a failure. */
  failure: Failure | null;
  /**
   * Gives the work's output, or undefined if it failed, was cancelled with nothing to show, or was
   * overtaken: a new run cancels the one before it, whose outcome is then ignored.
   */
  run<Output>(work: (task: Task<Partial>) => Promise<Output>): Promise<Output | undefined>;
  /** Asks the work to stop. It may still give its best answer so far. */
  cancel(): void;
  /** Stops the work, ignores its outcome and forgets any failure. */
  reset(): void;
}

/** Reactive state for one piece of work at a time: `task.run((t) => call('models.fit', input, t))`. */
export function useTask<Partial = never>(): TaskState<Partial> {
  const idle = { running: false, progress: null, partial: null, failure: null };
  let current: AbortController | null = null;

  const state: TaskState<Partial> = shallowReactive({
    ...idle,
    cancel: () => current?.abort(),

    reset() {
      current?.abort();
      current = null;
      Object.assign(state, idle);
    },

    async run(work) {
      current?.abort();
      const mine = (current = new AbortController());
      Object.assign(state, idle, { running: true });
      try {
        const output = await work({
          signal: mine.signal,
          onUpdate({ stage, fraction, partial }) {
            if (current !== mine) return;
            state.progress = { stage, fraction };
            if (partial !== undefined) state.partial = partial;
          },
        });
        return current === mine ? output : undefined;
      } catch (error) {
        const failure = failureOf(error);
        if (current === mine && failure.kind !== 'cancelled') state.failure = failure;
        return undefined;
      } finally {
        if (current === mine) {
          current = null;
          Object.assign(state, idle, { failure: state.failure });
        }
      }
    },
  } satisfies TaskState<Partial>);
  return state;
}
