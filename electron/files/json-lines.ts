import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { isRecord, parseJson } from '#shared/support/validation.ts';
import type { LineReader } from './lines.ts';
import { cellText, TableBuilder } from './table-builder.ts';

const DEEPEST_NESTING = 8;

/** Reads one object a line. A nested object's fields become columns such as `price.car`. */
export class JsonLinesReader implements LineReader {
  readonly #name: string;
  /** What messages call the place of an object. */
  readonly #unit: string;
  readonly #builder: TableBuilder;
  readonly #columnOf = new Map<string, number>();

  constructor(source: TableSource, unit = 'Line') {
    this.#unit = unit;
    source.format = 'json-lines';
    this.#name = source.name;
    this.#builder = new TableBuilder(source);
  }

  addLine(text: string, line: number): void {
    if (text.trim() === '') return;
    const place = `${this.#unit} ${line} of ${this.#name}`;
    const record = parseJson(text.trim(), place);
    if (!isRecord(record)) throw new InputError('malformed-file', `${place} is not a JSON object.`);
    if (isNestedPast(DEEPEST_NESTING, record)) {
      throw new InputError(
        'too-large',
        `${place} is nested more than ${DEEPEST_NESTING} levels deep.`,
      );
    }
    const cells: string[] = [];
    this.#spread(record, '', cells);
    this.#builder.addRow(cells, line);
  }

  finish(): Table {
    return this.#builder.finish();
  }

  #spread(record: Record<string, unknown>, prefix: string, cells: string[]): void {
    for (const [key, value] of Object.entries(record)) {
      const name = prefix + key;
      if (isRecord(value)) {
        this.#spread(value, `${name}.`, cells);
        continue;
      }
      const column = this.#columnOf.get(name) ?? this.#builder.addColumn(name);
      this.#columnOf.set(name, column);
      cells[column] = cellText(value);
    }
  }
}

function isNestedPast(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((part) => isNestedPast(depth - 1, part));
}
