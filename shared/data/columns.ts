import { InputError } from '../support/errors.ts';
import { range } from '../support/numbers.ts';
import { listQuoted, quote } from '../support/text.ts';
import { scramble } from './arrays.ts';
import { fold, type DecimalMark } from './cells.ts';
import { Field } from './field.ts';
import type { DataOptions } from './options.ts';
import type { Column } from './column.ts';
import type { Table } from './table.ts';

/** What a fit asks of the table. */
export interface Wanted {
  /** Attributes of the options, or columns of the person. */
  attributes?: readonly string[];
  /** Those of them that hold numbers but mean levels. */
  categorical?: readonly string[];
  /** False where the options get no constants. */
  constants?: boolean;
}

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
  /** Whether it asks for one that is not a column, and so must be a family of them. */
  readonly needsFamilies: boolean;
  /** Whether the fit has no use for the items' names, so that none need be asked for. */
  readonly isUnlabelled: boolean;
  /** The names of those that a formula made. */
  computed: string[] = [];
  readonly #options: DataOptions;
  readonly #wanted: Wanted;

  constructor(table: Table, options: DataOptions, wanted: Wanted = {}) {
    const { decimal, dateOrder } = options;
    const usualDecimal = (): DecimalMark | undefined =>
      this.fields.find((field) => field.kind === 'number' && field.evidentDecimal)?.evidentDecimal;
    this.table = table;
    this.rowCount = table.lines.length;
    this.fields = table.columns.map(
      (column) => new Field(column, table.lines, { decimal, dateOrder, usualDecimal }),
    );
    this.attributes = wanted.attributes?.flatMap((name) => this.find(name) ?? []) ?? [];
    this.needsFamilies = this.attributes.length < (wanted.attributes?.length ?? 0);
    this.isUnlabelled = wanted.constants === false;
    this.sample = spreadOver(this.rowCount, 2000);
    this.smallSample = spreadOver(this.rowCount, 300);
    this.#options = options;
    this.#wanted = wanted;
  }

  /** With these columns in place of those of the same names, or else after the others. */
  with(
    added: readonly Column[],
    { without = [], isComputed = false }: { without?: readonly Field[]; isComputed?: boolean } = {},
  ): Columns {
    const byName = new Map(this.table.columns.map((column) => [column.name, column]));
    for (const { name } of without) byName.delete(name);
    const named = added.map((column) => ({
      ...column,
      name: this.find(column.name)?.name ?? column.name,
    }));
    for (const column of named) byName.set(column.name, column);
    const table = { ...this.table, columns: [...byName.values()] };
    const columns = new Columns(table, this.#options, this.#wanted);
    columns.computed = [...new Set([...this.computed, ...(isComputed ? namesOf(named) : [])])];
    return columns;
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

export function namesOf(fields: readonly { name: string }[]): string[] {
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
