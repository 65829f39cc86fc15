// A column's numbers or dates on one scale, and a typed value on the same.
import { InputError } from '../support/errors.ts';
import { quote } from '../support/text.ts';
import { parseDate, parseFlag, parseNumber } from './cells.ts';
import type { Field } from './field.ts';

/** By code: its number or date, and NaN where it is missing. Refuses any other text. */
export function magnitudesOf(field: Field, wanted = 'a number or a date'): Float64Array {
  const values = field.kind === 'date' ? field.dates : field.numbers;
  const wrong = values.findIndex((value, code) => Number.isNaN(value) && !field.missing[code]);
  if (wrong < 0) return values;
  throw new InputError(
    'bad-value',
    `${field.describe(field.codes.indexOf(wrong))}, where ${wanted} is needed.`,
  );
}

/** A value to compare a column with, on the scale of `magnitudesOf`. */
export function boundOf(field: Field, bound: string | number): number {
  const [text, isDate] = [String(bound), field.kind === 'date'];
  const value = isDate ? parseDate(/^\d{4}/.test(text) ? text : '', 'day-first') : parseTyped(text);
  if (!Number.isNaN(value)) return value;
  const wanted = isDate ? 'a date as YYYY-MM-DD' : 'a number';
  magnitudesOf(field);
  throw new InputError(
    'bad-value',
    `Column ${quote(field.name)} is compared with ${wanted}, not ${quote(text)}.`,
  );
}

export function parseTyped(text: string): number {
  const readings = [parseNumber(text, 'point'), parseNumber(text, 'comma'), parseFlag(text)];
  return readings.find((number) => !Number.isNaN(number)) ?? NaN;
}
