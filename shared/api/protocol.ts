// The messages between window and backend, the same over IPC and over HTTP: one request, any
// number of updates, then one reply.
import { z } from 'zod';
import type { Progress } from '../support/progress.ts';
import type { Failure } from './failure.ts';

export const requestSchema = z.object({
  /** Chosen by the caller, who can name it in `tasks.cancel`. */
  taskId: z.string().min(1).max(100),
  method: z.string(),
  input: z.unknown(),
});
export type Request = z.infer<typeof requestSchema>;

/** Progress, with the answer so far where the work has one. */
export interface Update<Partial = unknown> extends Progress {
  partial?: Partial;
}

export type Reply<Output = unknown> = { output: Output } | { failure: Failure };

export type Transport = (request: Request, onUpdate: (update: Update) => void) => Promise<Reply>;

/** How a caller follows and stops a piece of work. */
export interface Task<Partial = never> {
  signal?: StopSignal;
  onUpdate?: (update: Update<Partial>) => void;
}

/** The part of `AbortSignal` that is needed, which neither the DOM nor Node has to supply. */
export interface StopSignal {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}
