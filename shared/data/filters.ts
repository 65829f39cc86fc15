import { InputError } from '../errors.ts';
import { listNames, quote } from '../text.ts';
import { isMissing, labelKey, parseDate, parseFlag, parseNumber } from './cells.ts';
import type { Columns } from './columns.ts';
import type { Draft } from './draft.ts';
import type { Field } from './field.ts';
import type { RowFilter } from './options.ts';

const comparisons = {
  '<': (value: number, bound: number) => value < bound,
  '<=': (value: number, bound: number) => value <= bound,
  '>': (value: number, bound: number) => value > bound,
  '>=': (value: number, bound: number) => value >= bound,
};

const day = 86_400_000;

export function applyFilters(columns: Columns, filters: readonly RowFilter[], draft: Draft): void {
  for (const { column, test, values } of filters) {
    const field = columns.named(column);
    const passes =
      test === 'is' || test === 'is-not'
        ? matching(field, values, draft).map((match) => Number(test === 'is') ^ match ^ 1)
        : comparing(field, test, values);
    field.codes.forEach((code, row) => {
      if (!passes[code]) draft.account.dropRow(row, 'filtered');
    });
  }
}

/** By code: 1 if it is one of the values, however either is spelled. Warns of a value not found. */
export function matching(field: Field, values: readonly string[], draft: Draft): Uint8Array {
  const numbers = field.isNumeric ? field.numbers : null;
  const keyOfValue = (text: string): string | number => {
    if (isMissing(text)) return '';
    const number = numbers ? parseTyped(text) : NaN;
    return Number.isNaN(number) ? labelKey(text) : number;
  };
  const keys = Array.from(field.missing, (isEmpty, code) =>
    isEmpty ? '' : (numbers?.[code] ?? labelKey(field.text(code))),
  );
  const present = new Set(keys);
  const absent = values.filter((value) => !present.has(keyOfValue(value)));
  if (absent.length > 0) {
    const known = listNames(field.firstValues(13).map(quote), 12).replace(/1 more$/, 'more');
    const message = `Column ${quote(field.name)} never holds ${listNames(absent.map(quote))}. It holds ${known || 'nothing'}.`;
    draft.warn('value-not-found', message);
  }
  const wanted = new Set(values.map(keyOfValue));
  return Uint8Array.from(keys, (key) => Number(wanted.has(key)));
}

function parseTyped(text: string): number {
  const readings = [parseNumber(text, 'point'), parseNumber(text, 'comma'), parseFlag(text)];
  return readings.find((number) => !Number.isNaN(number)) ?? NaN;
}

function comparing(field: Field, test: keyof typeof comparisons, values: string[]): Uint8Array {
  if (values.length > 1) {
    throw new InputError(`The filter ${field.name} ${test} takes one value, not ${values.length}.`);
  }
  const bound = boundOf(field, values[0]);
  // "Up to 31 March" takes in the whole of that day.
  const isWholeDay = field.kind === 'date' && !values[0].includes(':');
  return Uint8Array.from(magnitudesOf(field), (value) =>
    Number(comparisons[test](isWholeDay ? Math.floor(value / day) * day : value, bound)),
  );
}

/** By code: its number or date, and NaN where it is missing. Refuses any other text. */
export function magnitudesOf(field: Field, wanted = 'a number or a date'): Float64Array {
  const values = field.kind === 'date' ? field.dates : field.numbers;
  const wrong = values.findIndex((value, code) => Number.isNaN(value) && !field.missing[code]);
  if (wrong < 0) return values;
  throw new InputError(`${field.describe(field.codes.indexOf(wrong))}, where ${wanted} is needed.`);
}

/** A value to compare a column with, on the scale of `magnitudesOf`. */
export function boundOf(field: Field, bound: string | number): number {
  const [text, isDate] = [String(bound), field.kind === 'date'];
  const value = isDate ? parseDate(/^\d{4}/.test(text) ? text : '', 'day-first') : parseTyped(text);
  if (!Number.isNaN(value)) return value;
  const wanted = isDate ? 'a date as YYYY-MM-DD' : 'a number';
  magnitudesOf(field);
  throw new InputError(
    `Column ${quote(field.name)} is compared with ${wanted}, not ${quote(text)}.`,
  );
}
