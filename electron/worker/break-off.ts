// Only the engine itself can stop WebAssembly that does not return, and `vm` is the way to ask it.
import { runInNewContext } from 'node:vm';

const LONGEST_MILLISECONDS = 2 ** 31 - 1;

/** Null if the work was broken off. Whatever it was changing is then not to be trusted. */
export function breakOff<Value>(seconds: number, work: () => Value): Value | null {
  const timeout = Math.min(Math.max(1, Math.ceil(1000 * seconds)), LONGEST_MILLISECONDS);
  try {
    return runInNewContext('work()', { work }, { timeout }) as Value;
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return null;
    throw error;
  }
}
