// A formula's terms, tied to the columns of some data.
import { fold } from '../data/cells.ts';
import type { AttributeValues, ChoiceData } from '../data/choices.ts';
import type { Formula, FormulaTerm } from '../models/formula.ts';
import { InputError } from '../support/errors.ts';
import { listNames, quote } from '../support/text.ts';

/** Squares of larger values, and of the reciprocals of their sizes, would overflow. */
export const MAX_ATTRIBUTE = 1e100;

/** What one coefficient multiplies: `termValue` for the entries of the data, without a copy of them. */
export class Term {
  readonly definition: FormulaTerm;
  /** The column, parallel to the data's `offered`. */
  readonly source: Float64Array;
  private readonly offered: Uint32Array;
  /** Indexes, or null where the term is not of one level or one option. */
  private readonly level: number | null;
  private readonly item: number | null;

  constructor(data: ChoiceData, definition: FormulaTerm) {
    const { column, level, item } = definition;
    const { values, levels = [] } = attributeNamed(data, column);
    this.definition = definition;
    this.source = values;
    this.offered = data.offered;
    // A level that this data lacks must not match −1, which marks an option that has none.
    this.level = level === undefined ? null : [...levels, level].indexOf(level);
    this.item = item === undefined ? null : data.items.indexOf(item);
  }

  at(entry: number): number {
    if (this.item !== null && this.offered[entry] !== this.item) return 0;
    const value = this.source[entry];
    return this.level === null ? value : value === this.level ? 1 : 0;
  }
}

export function termsOf(data: ChoiceData, formula: Formula | undefined): Term[] {
  return formula?.terms.map((definition) => new Term(data, definition)) ?? [];
}

export function attributeNamed({ attributes }: ChoiceData, name: string): AttributeValues {
  const attribute = attributes.find((candidate) => fold(candidate.name) === fold(name));
  if (attribute) return attribute;
  const known = listNames(attributes.map((other) => quote(other.name))) || 'none';
  throw new InputError(
    'unknown-attribute',
    `Unknown attribute ${quote(name)}. The data has ${known}.`,
  );
}
