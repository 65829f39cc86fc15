import type { Field } from '../field.ts';
import { suggests } from '../guessing/hints.ts';

/** Surveys write these for "no answer". */
const refusalCode = /^(-\d+|9|9+[789]|7{3,}|8{3,})(\.0+)?$/;

/** Yes and no, with perhaps a few cells that are neither. */
export function saysYesOrNo(field: Field): boolean {
  if (field.kind === 'flag' || holdsMarksAndCodes(field)) return true;
  if (field.distinct > 20 || !field.flags.includes(1)) return false;
  const rowCount = field.codes.length;
  return (
    rowsWithCounts(field) <= Math.max(1, 0.01 * rowCount) &&
    field.rowsWhere((code) => Number.isNaN(field.flags[code])) <= Math.max(1, 0.1 * rowCount) &&
    (field.flags.includes(0) || rowCount > 10)
  );
}

/** By code: whether it is neither yes nor no, but a survey's code. One 7 alone may be a count. */
export function codesIn(field: Field): boolean[] {
  return Array.from(field.tally, (rows, code) => {
    const text = field.text(code);
    return refusalCode.test(text) || (rows > 1 && /^(7|8|66+|77|88)$/.test(text));
  });
}

function holdsOnlyFlagsAndCodes(field: Field): boolean {
  if (field.distinct > 20 || !field.flags.includes(1)) return false;
  const isCode = codesIn(field);
  return isCode.includes(true) && field.flags.every((flag, code) => flag >= 0 || isCode[code]);
}

/** A column that is called the choice and holds 0, 1 and 99 does not count choices. */
export function holdsMarksAndCodes(field: Field): boolean {
  return suggests('chosen', field) && holdsOnlyFlagsAndCodes(field) && field.flags.includes(0);
}

/** With no other way to say no, a code such as −1 or 9 says it. */
function saysNoByCode(field: Field): boolean {
  return suggests('available', field) && holdsOnlyFlagsAndCodes(field) && !field.flags.includes(0);
}

/** The rows that hold a number other than 0, 1 and the codes for no answer. */
export function rowsWithCounts(field: Field): number {
  return field.rowsWhere((code) => {
    const text = field.text(code);
    return Number.isNaN(field.flags[code]) && /^[\d.,]+$/.test(text) && !refusalCode.test(text);
  });
}

/** Yes and no. Under a name such as av_car, also a stock that can be 0, or a survey's 1 and 2. */
export function statesAvailability(field: Field): boolean {
  if (saysYesOrNo(field) || saysNoByCode(field)) return true;
  return (
    field.isWhole && suggests('available', field) && (field.counts.includes(0) || isOneOrTwo(field))
  );
}

/** By code: 1 if the item was offered, 0 if not, NaN if unreadable. An attribute says so by being filled in. */
export function offeredByCode(field: Field): Float64Array | Uint8Array {
  if (!statesAvailability(field)) return field.missing.map((isEmpty) => 1 - isEmpty);
  if (saysNoByCode(field)) return field.flags.map((flag) => flag || 0);
  const isStock = field.kind === 'number' && field.rowsWhere((code) => field.counts[code] > 1) > 1;
  if (!isStock && !isOneOrTwo(field)) return field.flags;
  const most = isOneOrTwo(field) ? 1 : Infinity;
  return field.counts.map((count) => Number(count > 0 && count <= most));
}

function isOneOrTwo(field: Field): boolean {
  return field.distinct === 2 && field.firstValues(2).sort().join() === '1,2';
}
