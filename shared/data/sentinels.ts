// The numbers in a column that may be codes for "not there", as far as the column itself shows.
import { isSentinel, parseNumber } from './cells.ts';
import type { Field } from './field.ts';

export interface Suspect {
  value: number;
  /**
   * `code`: shaped like one, and far from all other values. `heap`: shaped like one or far off, and
   * much the commonest of many values. `odd`: any other that stands out, as a frequent 0 does.
   */
  kind: 'code' | 'heap' | 'odd';
}

/** Fewer values are an experiment's levels, any of which may be frequent. */
const FEWEST_BESIDE_HEAP = 7;
const MOST_SCALE_POINTS = 11;
const STANDS_FOR_INFINITY = 1e15;

export function suspectsIn(field: Field): Suspect[] {
  const isIdentifier = field.values.length === field.codes.length && field.codes.length > 1000;
  if (field.kind !== 'number' || isIdentifier) return [];
  const numbers = looseNumbersOf(field);
  const outliers = outliersAmong(numbers);
  const shaped = new Set(numbers.filter(isShapedLikeCode));
  const others = othersIn(field, numbers, (number) => shaped.has(number) || outliers.has(number));
  const rowsOf = (value: number): number => field.rowsWhere((code) => numbers[code] === value);

  const suspects = [...new Set([...shaped, ...outliers])].flatMap((value): Suspect[] => {
    if ((shaped.has(value) || value >= STANDS_FOR_INFINITY) && liesApart(value, others))
      return [{ value, kind: 'code' }];
    if (value === -1 && others.count < 2) return [];
    const rows = rowsOf(value);
    const isHeap =
      others.count >= FEWEST_BESIDE_HEAP &&
      rows > Math.max(others.commonest, (4 * others.rows) / others.count);
    if (isHeap) return [{ value, kind: 'heap' }];
    const isOutside = value > others.most || value < others.least;
    return isOutside && rows > 2 ? [{ value, kind: 'odd' }] : [];
  });
  const isScale = field.isWhole && others.most < MOST_SCALE_POINTS && numbers.includes(1);
  if (others.least === 0 && !isScale && rowsOf(0) >= 0.01 * field.codes.length)
    suspects.push({ value: 0, kind: 'odd' });
  return suspects;
}

/** Whatever the decimal mark, which need not be asked for here. */
export function looseNumbersOf(field: Field): Float64Array {
  const { values } = field;
  if (values instanceof Float64Array) return values;
  if (field.hasDecimalCommas)
    return Float64Array.from(values, (text) => parseNumber(text, 'comma'));
  return Float64Array.from(values, (text) => {
    const number = text === '' ? NaN : Number(text);
    if (!Number.isNaN(number)) return number;
    const grouped = parseNumber(text, 'point');
    return Number.isNaN(grouped) ? parseNumber(text, 'comma') : grouped;
  });
}

/** The first tests spare most numbers from being written out. */
function isShapedLikeCode(number: number): boolean {
  return (
    (number < 0 || Math.floor(number) === 99 || (number + 999) % 1000 >= 776) && isSentinel(number)
  );
}

/** The only negative number, and a largest that is over three times the next. */
function outliersAmong(numbers: Float64Array): Set<number> {
  let [largest, next] = [0, 0];
  for (const number of numbers) {
    if (number > largest) [largest, next] = [number, largest];
    else if (number > next && number < largest) next = number;
  }
  const negatives = numbers.filter((number) => number < 0);
  return new Set([
    ...(next > 0 && largest > 3 * next ? [largest] : []),
    ...(negatives.length === 1 ? negatives : []),
  ]);
}

/** A column's values, less the suspects. */
interface Others {
  least: number;
  most: number;
  /** Of those that are not 0: their number, their rows, the rows of the commonest, and how many end in 9. */
  count: number;
  rows: number;
  commonest: number;
  nines: number;
}

function othersIn(
  { tally }: Field,
  numbers: Float64Array,
  isSuspect: (number: number) => boolean,
): Others {
  const others = { least: Infinity, most: -Infinity, count: 0, rows: 0, commonest: 0, nines: 0 };
  numbers.forEach((number, code) => {
    if (Number.isNaN(number) || isSuspect(number)) return;
    others.least = Math.min(others.least, number);
    others.most = Math.max(others.most, number);
    if (number === 0) return;
    others.count++;
    others.rows += tally[code];
    others.commonest = Math.max(others.commonest, tally[code]);
    if (number % 10 === 9 || Math.round(100 * number) % 100 === 99) others.nines++;
  });
  return others;
}

function liesApart(code: number, { least, most, count, nines }: Others): boolean {
  // Beside 299 and 499, 999 is a price.
  if (code > 0) return code > (count > 1 && nines === count ? 10 : 2) * most;
  // Beside 0 and 1, a −1 is effects coding.
  if (code === -1) return least >= 0 && (most > 1 || count > 1);
  return code < 4 * Math.min(0, least);
}
