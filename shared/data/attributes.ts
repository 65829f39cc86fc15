// Where an attribute's cells are, and what they hold: numbers, or levels.
import { InputError, type Warning } from '../support/errors.ts';
import { quote } from '../support/text.ts';
import type { Account } from './account.ts';
import { shareOf } from './arrays.ts';
import { caseCodes } from './case-values.ts';
import { labelKey, parseNumber } from './cells.ts';
import type { Field } from './field.ts';
import { sortedLabels } from './labels.ts';

export interface Attribute {
  name: string;
  /** An entry's cell is in its own row, in its own column of the case's row, or is the case's. */
  scope: 'row' | 'column' | 'case';
  /** One, or for `column` one for each origin that has it. */
  fields: (Field | undefined)[];
  /** What to tell the analyst if it is used. */
  warnings?: Warning[];
}

/** More values than this are identifiers or free text, and are not offered as levels. */
export const USUAL_LEVELS = 50;
const MOST_LEVELS = 500;

export function columnsOf({ fields }: Attribute): Field[] {
  return fields.filter((field) => field !== undefined);
}

/** A few words among numbers are faults, and do not make levels of the numbers. */
export function holdsText(attribute: Attribute): boolean {
  const fields = columnsOf(attribute);
  if (fields.every((field) => field.isNumeric || field.kind === 'empty')) return false;
  const isNumber = (text: string): boolean =>
    !Number.isNaN(parseNumber(text, 'point')) || !Number.isNaN(parseNumber(text, 'comma'));
  return (
    shareOf(
      fields.flatMap((field) => field.firstValues(200)),
      isNumber,
    ) <= 0.5
  );
}

/** Its values in order, each in one spelling. Undefined if there are more than `most`. */
export function levelsOf(attribute: Attribute, most: number): string[] | undefined {
  const fields = columnsOf(attribute);
  if (fields.some(({ distinct }) => distinct > 2 * most)) return undefined;
  const names = fields.flatMap(({ labels }) => labels.names).toReversed();
  const levels = new Map(names.map((name) => [labelKey(name), name]));
  return levels.size > most ? undefined : sortedLabels([...levels.values()]);
}

/** Reads one attribute for the entries of a draft. */
export class AttributeReader {
  readonly levels?: string[];
  readonly #attribute: Attribute;
  /** By field: its codes, and by code its value or NaN. */
  readonly #cells: ({ codes: Field['codes']; values: Float64Array } | undefined)[];

  constructor(attribute: Attribute, account: Account, asLevels = false) {
    this.#attribute = attribute;
    if (asLevels) this.levels = levelsOf(attribute, MOST_LEVELS) ?? refuseLevels(attribute);
    const indexOf = new Map(this.levels?.map((level, index) => [labelKey(level), index]));
    const levelsIn = ({ labels }: Field): Float64Array =>
      Float64Array.from(labels.ofCode, (label) =>
        label < 0 ? NaN : (indexOf.get(labelKey(labels.names[label])) ?? NaN),
      );
    this.#cells = attribute.fields.map(
      (field) =>
        field && {
          codes: attribute.scope === 'case' ? caseCodes(field, account, field.name) : field.codes,
          values: asLevels ? levelsIn(field) : field.numbers,
        },
    );
  }

  /** What an entry holds that has no such attribute. */
  get nothing(): number {
    return this.levels ? -1 : 0;
  }

  /** For the case that starts at `row`, and the entry of this origin. NaN if it cannot be read. */
  at(row: number, origin: number): number {
    const { scope } = this.#attribute;
    const cells = this.#cells[scope === 'column' ? origin : 0];
    return cells ? cells.values[cells.codes[scope === 'row' ? origin : row]] : this.nothing;
  }

  refusal(caseRow: number, origin: number): InputError {
    const { name, scope, fields } = this.#attribute;
    const field = fields[scope === 'column' ? origin : 0];
    const row = scope === 'row' ? origin : caseRow;
    const remedy = field?.missing[field.codes[row]]
      ? {
          setting: 'compute',
          when: field.whyEmpty
            ? 'To cover such rows with if(…)'
            : 'To put a value in the empty cells',
        }
      : { setting: 'categorical', value: [name], when: 'If its values are levels' };
    return new InputError(
      'bad-value',
      `${field?.describe(row)}, but the attribute ${quote(name)} needs ${this.levels ? 'a value' : 'a number'} for every offered option.`,
      { values: { column: field?.name }, remedies: [remedy] },
    );
  }
}

function refuseLevels({ name }: Attribute): never {
  throw new InputError(
    'too-large',
    `The attribute ${quote(name)} has more than ${MOST_LEVELS} values, which is too many to be levels.`,
  );
}
