import type { Run } from '#shared/api/records.ts';
import { InputError } from '#shared/support/errors.ts';
import { call } from '../platform/index.ts';

/** The run as it is now, or null once it or its model has been deleted. */
export function findRun(id: number): Promise<Run | null> {
  return call('runs.get', { id }).catch((error: unknown) => {
    if (error instanceof InputError) return null;
    throw error;
  });
}
