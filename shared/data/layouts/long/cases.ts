// Questions about a sample of cases.
import { shareOf } from '../../arrays.ts';
import type { Field } from '../../field.ts';
import { membersOf, type Grouping } from './grouping.ts';

/** Each case's rows, in the file's order. */
export type Cases = readonly number[][];

export function casesOf(grouping: Grouping): Cases {
  const { starts, members } = membersOf(grouping);
  return Array.from({ length: grouping.count }, (_, group) => [
    ...members.subarray(starts[group], starts[group + 1]),
  ]);
}

export function areTogether(cases: Cases): boolean {
  return shareOf(cases, (rows) => rows.at(-1) === rows[0] + rows.length - 1) > 0.9;
}

export function variesIn(cases: Cases, { codes }: Field): boolean {
  return cases.some((rows) => rows.some((row) => codes[row] !== codes[rows[0]]));
}

function keyAt(fields: readonly Field[], row: number): string | number {
  return fields.length === 1 ? fields[0].codes[row] : fields.map(({ codes }) => codes[row]).join();
}

/** The share of cases in which no two rows are alike in these columns. */
export function distinctShare(cases: Cases, fields: readonly Field[]): number {
  // Unlabelled rows are told apart by their places.
  if (fields.length === 0) return 1;
  return shareOf(
    cases.filter((rows) => rows.length > 1),
    (rows) => new Set(rows.map((row) => keyAt(fields, row))).size === rows.length,
  );
}

/** Whether `value` is the same wherever the columns are. */
export function isDecidedBy(
  cases: Cases,
  fields: readonly Field[],
  value: (row: number) => number,
): boolean {
  const seen = new Map<string | number, number>();
  const agrees = (row: number): boolean => {
    const key = keyAt(fields, row);
    if (!seen.has(key)) seen.set(key, value(row));
    return Object.is(seen.get(key), value(row));
  };
  return cases.every((rows) => rows.every(agrees));
}

/** Whether each case numbers its rows 1, 2, 3… or 0, 1, 2… */
export function isNumbering(cases: Cases, field: Field): boolean {
  if (!field.isWhole) return false;
  const isRun = (rows: number[]): boolean => {
    const numbers = rows.map((row) => parseInt(field.textAt(row))).sort((a, b) => a - b);
    return numbers[0] <= 1 && numbers.every((number, index) => number === numbers[0] + index);
  };
  return shareOf(cases, isRun) >= 0.9;
}
