// Places on a card or a page, which may hold a different product in each case.
import { InputError } from '../../support/errors.ts';
import { mean, sum } from '../../support/numbers.ts';
import { listQuoted, quote } from '../../support/text.ts';
import { PairNumbering, shareOf } from '../arrays.ts';
import type { Attribute } from '../attributes.ts';
import { fold, parseNumber } from '../cells.ts';
import type { Columns } from '../columns.ts';
import type { Field } from '../field.ts';
import { distinctNames } from '../labels.ts';
import { checkLimit } from '../size-caps.ts';
import { Vocabulary } from '../vocabulary.ts';
import { familiesOf } from './families.ts';

export const OPT_OUT_NAME = 'None';

/** Whether these are not columns but families of them, as type is of type1 and type2. */
export function areFamilies(
  columns: Columns,
  names: readonly string[] | null | undefined,
): boolean {
  if (!names || names.some((name) => columns.find(name))) return false;
  const known = new Set(familiesOf(columns.fields).map(({ name }) => fold(name)));
  return names.some((name) => known.has(fold(name)));
}

/** Names what stands in each place by some of its attributes, as "van / electric". */
export class PlaceItems {
  readonly #parts: { fields: Attribute['fields']; labels: Int32Array[]; names: string[] }[];
  /** An item is a path through its parts' labels. */
  readonly #paths = new PairNumbering();
  readonly #itemOfPath: number[] = [];
  readonly #names: string[] = [];

  constructor(attributes: readonly Attribute[], wanted: readonly string[]) {
    this.#parts = wanted.map((name) => {
      const attribute = attributes.find((each) => fold(each.name) === fold(name));
      if (!attribute) {
        const known = listQuoted(
          attributes.map((each) => each.name),
          30,
        );
        throw new InputError(
          'unknown-attribute',
          `There is no attribute ${quote(name)} to name the options by. The attributes are ${known || 'none'}.`,
        );
      }
      const vocabulary = new Vocabulary(quote(name));
      const labels = attribute.fields.map((field) =>
        Int32Array.from(field?.tally ?? [], (times, code) =>
          vocabulary.add(field?.text(code) ?? '', times),
        ),
      );
      return { fields: attribute.fields, labels, names: vocabulary.names };
    });
  }

  /** The item in a place, or −1 if the place is empty. */
  at(row: number, place: number): number {
    let [path, isEmpty] = [-1, true];
    for (const { fields, labels } of this.#parts) {
      const label = labels[place][fields[place]?.codes[row] ?? 0] ?? -1;
      isEmpty &&= label < 0;
      path = this.#paths.numberOf(path, label);
    }
    if (isEmpty) return -1;
    return (this.#itemOfPath[path] ??= this.add(
      this.#parts
        .flatMap(
          ({ fields, labels, names }) => names[labels[place][fields[place]?.codes[row] ?? 0]] ?? [],
        )
        .join(' / '),
    ));
  }

  add(name: string): number {
    checkLimit('items', this.#names.length + 1, 'The number of combinations');
    return this.#names.push(name) - 1;
  }

  get names(): string[] {
    return distinctNames(this.#names);
  }
}

/** A cell on some scale that its column's other cells share: its number, or else its text's length and initial. */
export function roughValue(field: Field, row: number): number {
  const text = field.textAt(row);
  if (field.missing[field.codes[row]]) return NaN;
  const number = parseNumber(text.replace(',', '.'), 'point');
  return Number.isNaN(number) ? text.length + (text.toLowerCase().codePointAt(0) ?? 0) : number;
}

/**
 * An experiment deals its products to the places at random, so a place says nothing of an attribute.
 * With modes coded 1, 2 and 3 it says much. Takes a sample of values by attribute and then by place.
 */
export function areDealtAlike(samples: readonly number[][][]): boolean {
  const filled = samples.map((places) => places.map((values) => values.filter(Number.isFinite)));
  // A place that is always the same, as an opt-out is, is no part of the deal.
  const isDealt = (place: number): boolean =>
    filled.some((places) => new Set(places[place]).size > 1);
  const varying = filled
    .map((places) => places.filter((_, place) => isDealt(place)))
    .filter((places) => places.length > 1 && places.some((values) => new Set(values).size > 1));
  return (
    shareOf(varying, (places) => {
      if (places.some((values) => values.length === 0)) return false;
      const all = places.flat();
      const centre = mean(all);
      const between = sum(places.map((values) => values.length * (mean(values) - centre) ** 2));
      const total = sum(all.map((value) => (value - centre) ** 2));
      return between / total < 0.03 + (4 * places.length) / all.length;
    }) >= 0.75
  );
}
