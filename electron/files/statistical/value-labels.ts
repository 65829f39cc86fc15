// Labels name the values of a category. On a quantity or a yes-or-no they are notes, and the numbers stay.
import { shareOf } from '#shared/data/arrays.ts';
import { fold, parseFlag, tidy } from '#shared/data/cells.ts';
import { suggests } from '#shared/data/guessing/hints.ts';
import type { Decode } from '../encoding.ts';

export type Value = number | string;

const negation = /^(no|not|non|nicht|kein|keine|pas|niet|não|nie|ikke|inte|did not|didn't)\b/i;
const place =
  /^((most|least) \w+|best|worst|last|first|second|third|(four|fif|six|seven|eigh|nin|ten)th|\d+(st|nd|rd|th)|rank(ed)? \d+|left|middle|cent(re|er)|right|top|bottom)( (choice|option|place|preference|rank|best|most \w+))?$/i;

/** The name of each value that occurs and has one. Null where the values say more than their labels. */
export function namesByValue(
  column: string,
  values: readonly Value[],
  rawLabels: ReadonlyMap<Value, string>,
  decode: Decode,
): Map<Value, string> | null {
  const names = new Map<Value, string>();
  for (const value of values) {
    const name = tidy(decode(rawLabels.get(value) ?? ''));
    if (name !== '') names.set(value, name);
  }
  if (names.size === 0) return null;
  const numbers = values.filter((value) => typeof value === 'number');
  if (numbers.length > 0 && (isQuantity(numbers, names) || isYesOrNo(column, numbers, names)))
    return null;

  // Two codes with one label are still two things.
  const counts = new Map<string, number>();
  for (const name of names.values()) counts.set(fold(name), (counts.get(fold(name)) ?? 0) + 1);
  for (const [value, name] of names)
    if (counts.get(fold(name)) !== 1) names.set(value, `${name} (${decode(String(value))})`);
  return names;
}

function isQuantity(numbers: number[], names: ReadonlyMap<Value, string>): boolean {
  // A price of which only 0 is labelled, as "Free".
  if (names.size <= numbers.length / 2) return true;
  // A rank, or a position among other columns.
  if (shareOf([...names.values()], (name) => place.test(name)) > 0.5) return true;
  const sorted = numbers.toSorted((a, b) => a - b);
  const inner = sorted.slice(1, -1);
  // A scale of which only the ends are labelled.
  if (inner.length > 0 && !inner.some((value) => names.has(value))) return true;
  if (names.size < numbers.length && !numbers.every(Number.isInteger)) return true;
  // 10 is "10 minutes" and 25 is "25 minutes", whereas 1 may be "1. Car".
  const isCounting = sorted[0] <= 1 && sorted.every((value, index) => value === sorted[0] + index);
  const statedIn = (name: string): number =>
    parseFloat(
      name
        .replace(/^\p{Sc} ?/u, '')
        .replace(/^\d+[.:)] /, '')
        .replace(',', '.'),
    );
  return !isCounting && [...names].every(([value, name]) => statedIn(name) === value);
}

/** 0 and 1 that are labelled "Not picked" and "Picked", and not "Car" and "Bus". */
function isYesOrNo(column: string, numbers: number[], names: ReadonlyMap<Value, string>): boolean {
  if (!numbers.every((value) => value === 0 || value === 1)) return false;
  const [no = '', yes = ''] = [names.get(0), names.get(1)];
  if (parseFlag(no) === 0 && parseFlag(yes) === 1) return false;
  if (suggests('available', { name: column }) || parseFlag(yes) === 1) return true;
  const isMark = (name: string): boolean => suggests('chosen', { name });
  return isMark(yes)
    ? !isMark(no) || negation.test(no) || fold(no).endsWith(fold(yes))
    : isMark(column) && negation.test(no);
}
