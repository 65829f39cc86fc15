// Columns that describe a whole case: its segment, weight, count and person.
import { InputError } from '../support/errors.ts';
import { quote } from '../support/text.ts';
import type { Account } from './account.ts';
import { labelKey } from './cells.ts';
import type { Field } from './field.ts';
import { magnitudesOf } from './magnitudes.ts';
import type { Codes } from './column.ts';

/** The first row that contradicts an earlier row of its case, or −1. Empty cells contradict nothing. */
export function firstVaryingRow(field: Field, account: Account): number {
  return account.firstRows ? gather(field, account, account.firstRows).varyingRow : -1;
}

/** Whether it is the same on all of a case's rows, or given on the first. One option's alone is neither. */
export function describesCase(field: Field, account: Account): boolean {
  const { codes, missing } = field;
  const { firstRows } = account;
  const isLate = (code: number, row: number): boolean =>
    !!firstRows && !missing[code] && missing[codes[firstRows[row]]] === 1;
  return firstVaryingRow(field, account) < 0 && !(field.missingRows > 0 && codes.some(isLate));
}

/** By a case's first row: the column's code in that case, which any one of its rows may give. */
export function caseCodes(field: Field, account: Account, role: string): Codes {
  if (!account.firstRows) return field.codes;
  const { codes, varyingRow } = gather(field, account, account.firstRows);
  if (varyingRow < 0) return codes;
  const earlier = field.text(codes[account.firstRows[varyingRow]]);
  throw new InputError(
    'bad-value',
    `${field.describe(varyingRow)}, but ${quote(earlier)} earlier in the same case. A case can have only one ${role}.`,
  );
}

/** By the cases' first rows: the columns that were found filled in, and the same throughout each case. */
const steadyFields = new WeakMap<Uint32Array, Set<Field>>();

function gather(
  field: Field,
  account: Account,
  firstRows: Uint32Array,
): { codes: Codes; varyingRow: number } {
  const steady = steadyFields.get(firstRows) ?? new Set();
  if (steady.has(field)) return { codes: field.codes, varyingRow: -1 };
  const { missing } = field;
  const codes = missing.includes(1) ? field.codes.slice() : field.codes;
  for (let row = 0; row < codes.length; row++) {
    const code = field.codes[row];
    const known = codes[firstRows[row]];
    if (code === known || missing[code] || !account.hasRow(row)) continue;
    if (missing[known]) codes[firstRows[row]] = code;
    else if (labelKey(field.text(code)) !== labelKey(field.text(known))) {
      return { codes, varyingRow: row };
    }
  }
  if (codes === field.codes) steadyFields.set(firstRows, steady.add(field));
  return { codes, varyingRow: -1 };
}

/** By code: a weight or count, or NaN where there is none. */
function amountsOf(field: Field, role: string): Float64Array {
  const wanted = `a ${role} from 0 to 10¹⁵`;
  const amounts = magnitudesOf(field, wanted);
  const wrong = amounts.findIndex((amount) => amount < 0 || amount > 1e15 || field.kind === 'date');
  if (wrong < 0) return amounts;
  throw new InputError(
    'bad-value',
    `${field.describe(field.codes.indexOf(wrong))}, where ${wanted} is needed.`,
  );
}

/** A case's weight or count by its first row: 1 where no column gives it. */
export function caseAmounts(
  field: Field | undefined,
  account: Account,
  role: string,
): (row: number) => number {
  if (!field) return () => 1;
  const [amounts, codes] = [amountsOf(field, role), caseCodes(field, account, role)];
  return (row) => amounts[codes[row]];
}
