import { InputError } from '../support/errors.ts';
import { listQuoted, quote } from '../support/text.ts';
import { isMissing, labelKey } from './cells.ts';
import type { Columns } from './columns.ts';
import type { Draft } from './draft.ts';
import type { Field } from './field.ts';
import { boundOf, magnitudesOf, parseTyped } from './magnitudes.ts';
import type { RowFilter } from './options.ts';

const comparisons = {
  '<': (value: number, bound: number) => value < bound,
  '<=': (value: number, bound: number) => value <= bound,
  '>': (value: number, bound: number) => value > bound,
  '>=': (value: number, bound: number) => value >= bound,
};

const DAY_MILLISECONDS = 86_400_000;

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
    const known = listQuoted(field.firstValues(13), 12).replace(/1 more$/, 'more');
    const message = `Column ${quote(field.name)} never holds ${listQuoted(absent)}. It holds ${known || 'nothing'}.`;
    draft.warn('value-not-found', message);
  }
  const wanted = new Set(values.map(keyOfValue));
  return Uint8Array.from(keys, (key) => Number(wanted.has(key)));
}

function comparing(field: Field, test: keyof typeof comparisons, values: string[]): Uint8Array {
  if (values.length > 1) {
    throw new InputError(
      'bad-setting',
      `The filter ${field.name} ${test} takes one value, not ${values.length}.`,
    );
  }
  const bound = boundOf(field, values[0]);
  // "Up to 31 March" takes in the whole of that day.
  const isWholeDay = field.kind === 'date' && !values[0].includes(':');
  return Uint8Array.from(magnitudesOf(field), (value) =>
    Number(
      comparisons[test](
        isWholeDay ? Math.floor(value / DAY_MILLISECONDS) * DAY_MILLISECONDS : value,
        bound,
      ),
    ),
  );
}
