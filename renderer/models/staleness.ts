import type { Dataset, ModelRevision } from '#shared/api/records.ts';
import { isRecord, lookUp } from '#shared/support/validation.ts';

/** Whether its dataset has been filtered, split or otherwise read anew since the fit. */
export function isStale({ datasetId, recipe }: ModelRevision, dataset: Dataset): boolean {
  return datasetId === dataset.id && recipe !== null && !isSame(recipe.options, dataset.options);
}

/** Equal as JSON, however the keys are ordered. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((entry, at) => isSame(entry, b[at]));
  }
  if (!isRecord(a) || !isRecord(b)) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => isSame(lookUp(a, key), lookUp(b, key)));
}
