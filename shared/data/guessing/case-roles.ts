import { quote } from '../../support/text.ts';
import { firstVaryingRow } from '../case-values.ts';
import type { Columns } from '../columns.ts';
import type { Draft } from '../draft.ts';
import type { DataOptions } from '../options.ts';
import { remedyOf } from '../settings.ts';
import { suggests, wordsOf } from './hints.ts';
import { columnsInRoles } from './roles.ts';

/** Fewer values than this are kinds of people, or numbers within a household. */
const FEWEST_PEOPLE = 10;

/** The column that says who chose, where people chose more than once. */
export function guessPerson(columns: Columns, options: DataOptions, draft: Draft): string | null {
  const { firstRows } = draft.account;
  const cases = firstRows
    ? firstRows.reduce((count, first, row) => count + Number(first === row), 0)
    : columns.rowCount;
  const taken = columnsInRoles(columns, options);
  const person = columns.fields.find((field) => {
    // "customer_id" names a person, and "customer_age" does not.
    const words = wordsOf(field.name).filter(
      (word) => !/^(id|no|nr|num|number|key|sys)$/.test(word),
    );
    return (
      (words.length > 0
        ? words.every((name) => suggests('person', { name }))
        : /id/i.test(field.name)) &&
      field.distinct >= FEWEST_PEOPLE &&
      field.distinct < cases - field.missingRows &&
      !taken.includes(field) &&
      firstVaryingRow(field, draft.account) < 0
    );
  });
  return person?.name ?? null;
}

/** Whether rows stand for several cases cannot be seen in the contents, so it is only pointed out. */
export function warnOfUnusedCount(columns: Columns, options: DataOptions, draft: Draft): void {
  if (options.count !== undefined || options.weight !== undefined) return;
  const taken = columnsInRoles(columns, options);
  const field = columns.fields.find(
    (each) =>
      wordsOf(each.name).length === 1 &&
      suggests('count', each) &&
      each.kind === 'number' &&
      each.isWhole &&
      !taken.includes(each) &&
      firstVaryingRow(each, draft.account) < 0,
  );
  if (!field) return;
  draft.warn(
    'count-unused',
    'Each case was counted once.',
    remedyOf({ count: field.name }, `If column ${quote(field.name)} says how many it stands for`),
  );
}
