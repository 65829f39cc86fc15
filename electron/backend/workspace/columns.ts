// What the tables' columns have in common.
import { hostname } from 'node:os';
import type { EntryKind } from '#shared/api/records.ts';
import { InputError } from '#shared/errors.ts';
import { codeOf } from '../files.ts';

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
  return new InputError(`The workspace has no ${kind} ${id}. It may have been deleted.`);
}

interface Claim {
  host: string;
  pid: number;
  until: number;
}

/** Beyond a solver's time limit, for starting a process and for the solver to notice the clock. */
const GRACE_SECONDS = 60;

/**
 * Marks work as this process's for a while. Unfinished work is stored as interrupted from the
 * start, and only shown as running while its claim holds, so a crash needs no recovery.
 */
export function claimFor(seconds: number): string {
  const until = Date.now() + 1000 * (seconds + GRACE_SECONDS);
  return JSON.stringify({ host: hostname(), pid: process.pid, until } satisfies Claim);
}

export function holds(claim: string | null): boolean {
  if (claim === null) return false;
  const { host, pid, until } = JSON.parse(claim) as Claim;
  return Date.now() < until && (host !== hostname() || isAlive(pid));
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
