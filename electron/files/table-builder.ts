import { doubled } from '#shared/data/arrays.ts';
import { fold, formatDate, tidy } from '#shared/data/cells.ts';
import { checkLimit, limitOf } from '#shared/data/size-caps.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { unusedName } from '#shared/support/text.ts';
import { ColumnBuilder } from './column-builder.ts';
import type { PlainRows } from './plain-rows.ts';

const MOST_CELLS = limitOf('cells');

/** Collects rows into a table. Every format's reader ends here. */
export class TableBuilder {
  readonly #source: TableSource;
  readonly #columns: ColumnBuilder[] = [];
  readonly #nameFor = columnNamer();
  readonly #unnamed = new Set<string>();
  #lines = new Uint32Array(64);
  #rowCount = 0;

  constructor(source: TableSource, headings: readonly string[] = []) {
    this.#source = source;
    checkLimit('columns', headings.length, source.name);
    for (const heading of headings) this.addColumn(heading);
  }

  get width(): number {
    return this.#columns.length;
  }

  /** Returns its index. It is empty in the rows so far. */
  addColumn(heading: string): number {
    checkLimit('columns', this.width + 1, this.#source.name);
    const name = this.#nameFor(heading);
    if (tidy(heading) === '') this.#unnamed.add(name);
    const column = new ColumnBuilder(name);
    for (let row = 0; row < this.#rowCount; row++) column.add('');
    return this.#columns.push(column) - 1;
  }

  addRow(cells: readonly (string | undefined)[], line: number): void {
    const columns = this.#columns;
    for (let index = 0; index < columns.length; index++) columns[index].add(cells[index] ?? '');
    this.endRow(line);
  }

  /** Column by column, since one column's cells are alike and its table of texts stays at hand. */
  addPlainRows(rows: PlainRows, firstLine: number): void {
    this.#columns.forEach((column, index) => column.addFrom(rows, index));
    for (let row = 0; row < rows.size; row++) this.endRow(firstLine + row);
  }

  /** For formats that are stored by column. Each of the rows must then be ended. */
  addCells(column: number, cells: readonly string[]): void {
    for (const cell of cells) this.#columns[column].add(cell);
  }

  endRow(line: number): void {
    if (this.#rowCount === this.#lines.length) this.#lines = doubled(this.#lines);
    this.#lines[this.#rowCount++] = line;
    const cells = this.#rowCount * this.width;
    if (cells > MOST_CELLS) checkLimit('cells', cells, this.#source.name);
  }

  finish(): Table {
    const columns = this.#columns
      .map((column) => column.finish())
      .filter(
        ({ name, values }) => !this.#unnamed.has(name) || values.length > 1 || values[0] !== '',
      );
    if (this.#rowCount === 0 || columns.length === 0) {
      throw new InputError('empty-file', `${this.#source.name} has no rows of data.`);
    }
    return { source: this.#source, columns, lines: this.#lines.subarray(0, this.#rowCount) };
  }
}

/** A typed value as the text that a CSV export would hold. */
export function cellText(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  if (value === null || value === undefined) return '';
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '' : formatDate(value.getTime());
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (typeof value !== 'object') return String(value);
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'bigint' ? String(part) : part,
  );
}

/** The shortest decimal that a 32-bit float stands for: 1.1, and not 1.100000023841858. */
export function shortestFloat32(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) < 2 ** 53) return value;
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** Gives each heading in turn a name that is not empty, and is unlike those before. */
export function columnNamer(): (heading: string) => string {
  const taken = new Set<string>();
  return (heading) => {
    const wanted = tidy(heading) || `column ${taken.size + 1}`;
    const name = unusedName(wanted, (other) => taken.has(fold(other)));
    taken.add(fold(name));
    return name;
  };
}
