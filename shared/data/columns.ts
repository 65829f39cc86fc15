import { InputError } from '../support/errors.ts';
import { range } from '../support/numbers.ts';
import { listQuoted, quote } from '../support/text.ts';
import { scramble } from './arrays.ts';
import { fold, type DecimalMark } from './cells.ts';
import { Field } from './field.ts';
import type { DataOptions } from './options.ts';
import type { Table } from './table.ts';

/** A table's columns as fields, found by name whatever its letter case and spacing. */
export class Columns {
  readonly table: Table;
  readonly fields: Field[];
  readonly rowCount: number;
  /** Rows from all over the table: enough to guess from. */
  readonly sample: number[];
  /** Fewer, for trials of every column against every other. */
  readonly smallSample: number[];
  /** Those that a fit asks for as attributes, and that so have no other role. */
  readonly attributes: Field[];

  constructor(
    table: Table,
    { decimal, dateOrder }: DataOptions,
    attributes: readonly string[] = [],
  ) {
    const usualDecimal = (): DecimalMark | undefined =>
      this.fields.find((field) => field.kind === 'number' && field.evidentDecimal)?.evidentDecimal;
    this.table = table;
    this.rowCount = table.lines.length;
    this.fields = table.columns.map(
      (column) => new Field(column, table.lines, { decimal, dateOrder, usualDecimal }),
    );
    this.attributes = attributes.flatMap((name) => this.find(name) ?? []);
    this.sample = spreadOver(this.rowCount, 2000);
    this.smallSample = spreadOver(this.rowCount, 300);
  }

  find(name: string): Field | undefined {
    const folded = fold(name);
    return (
      this.fields.find((field) => field.name === name) ??
      this.fields.find((field) => fold(field.name) === folded)
    );
  }

  named(name: string): Field {
    const field = this.find(name);
    if (field) return field;
    throw new InputError(
      'unknown-column',
      `${this.table.source.name} has no column ${quote(name)}. It has ${quoteNames(this.fields, 40)}.`,
    );
  }

  allNamed(names: readonly string[]): Field[] {
    return [...new Set(names.map((name) => this.named(name)))];
  }
}

export function namesOf(fields: readonly Field[]): string[] {
  return fields.map(({ name }) => name);
}

export function quoteNames(fields: readonly Field[], most?: number): string {
  return listQuoted(namesOf(fields), most);
}

/** One row from each stretch, but not the same one, since tables repeat with a period. */
function spreadOver(rowCount: number, most: number): number[] {
  const stretch = Math.ceil(rowCount / most);
  return range(Math.floor(rowCount / stretch)).map(
    (index) => index * stretch + (scramble(index) % stretch),
  );
}
