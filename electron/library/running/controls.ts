import type { Warning } from '#shared/support/errors.ts';
import type { Progress } from '#shared/support/progress.ts';

/** What every function takes beside its command's settings. */
export interface Controls {
  /** Stops the work. A search then gives what it has found; all else rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** For warnings that have no place in the result. By default they go to `process.emitWarning`. */
  onWarning?: (warning: Warning) => void;
}
