import { dataOptionsSchema, type DataOptions } from '#shared/data/options.ts';

/**
 * The options to send. A filter, formula or rule that is still being written is left out. Null
 * where a role is, since leaving that out would have it guessed under the user's hands.
 */
export function finishedOptions(draft: DataOptions): DataOptions | null {
  const segments = draft.segments
    ?.filter(({ cuts }) => cuts?.length !== 0)
    .map((rule) => ({
      ...rule,
      groups: rule.groups?.filter(({ name, values }) => name !== '' && values.length > 0),
    }));
  const filters = draft.filters?.filter(({ values }) => values.length > 0);
  const compute = draft.compute?.filter(({ name, expression }) => name !== '' && expression !== '');
  const notOffered =
    draft.notOffered && draft.notOffered.filter(({ value }) => !Number.isNaN(value));
  return (
    dataOptionsSchema.safeParse({ ...draft, segments, filters, compute, notOffered }).data ?? null
  );
}

export function sameOptions(a: DataOptions | null, b: DataOptions): boolean {
  return a !== null && canonical(a) === canonical(b);
}

/** The schema puts keys in one order. An empty list says the same as none. */
function canonical(options: DataOptions): string {
  return JSON.stringify(dataOptionsSchema.parse(options), (_key, value: unknown) =>
    Array.isArray(value) && value.length === 0 ? undefined : value,
  );
}
