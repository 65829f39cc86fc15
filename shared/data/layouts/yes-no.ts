import type { Field } from '../field.ts';

/** Surveys write these for "no answer". */
const refusalCode = /^(-\d+|9|9+[789])$/;

/** Yes and no, with perhaps a few cells that are neither. */
export function saysYesOrNo(field: Field): boolean {
  if (field.kind === 'flag') return true;
  if (field.distinct > 20 || !field.flags.includes(1)) return false;
  const rowCount = field.codes.length;
  return (
    rowsWithCounts(field) <= Math.max(1, 0.01 * rowCount) &&
    field.rowsWhere((code) => Number.isNaN(field.flags[code])) <= Math.max(1, 0.1 * rowCount) &&
    (field.flags.includes(0) || rowCount > 10)
  );
}

/** The rows that hold a number other than 0, 1 and the codes for no answer. */
export function rowsWithCounts(field: Field): number {
  return field.rowsWhere((code) => {
    const text = field.text(code);
    return Number.isNaN(field.flags[code]) && /^[\d.,]+$/.test(text) && !refusalCode.test(text);
  });
}
