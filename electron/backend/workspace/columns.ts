// What the tables' columns have in common.
import type { EntryKind } from '#shared/api/records.ts';
import { InputError } from '#shared/support/errors.ts';

/** A row as SQLite gives it: the fields named in `Json` are still text. */
export type Row<Entry, Json extends keyof Entry> = Omit<Entry, Json> & Record<Json, string | null>;

export function parsed<Entry, Json extends keyof Entry>(
  row: Row<Entry, Json>,
  columns: readonly Json[],
): Entry {
  const values = columns.map((column) => [column, JSON.parse(row[column] ?? 'null') as unknown]);
  return { ...row, ...Object.fromEntries(values) } as Entry;
}

export function json(value: unknown): string | null {
  return value === null ? null : JSON.stringify(value);
}

export function now(): string {
  return new Date().toISOString();
}

export function missing(kind: EntryKind | 'model revision', id: number): InputError {
  return new InputError(
    'not-found',
    `The workspace has no ${kind} ${id}. It may have been deleted.`,
  );
}
