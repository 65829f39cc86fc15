import type { Warning } from '../support/errors.ts';
import { range } from '../support/numbers.ts';
import type { Column } from './column.ts';
import { Field, type FieldKind } from './field.ts';
import type { DataOptions, FileOptions } from './options.ts';

export interface TableSource {
  /** What messages call the file. */
  name: string;
  format:
    | 'text'
    | 'xlsx'
    | 'parquet'
    | 'json'
    | 'json-lines'
    | 'preflib'
    | 'sawtooth'
    | 'spss'
    | 'stata'
    | 'sas'
    | 'r';
  /** The options that were used, guesses included. */
  options: FileOptions;
  /** A workbook's sheets, or the tables of an R or SAS file that has several. */
  sheets: string[];
  /** The files in a zip archive that may hold a table. */
  members?: string[];
  /** What the analyst should know of how the file was read. */
  warnings: Warning[];
  /** The roles that the format itself settles. */
  roles?: DataOptions;
  /** A PrefLib file's items, by their numbers in its rankings. */
  alternatives?: { code: string; name: string }[];
}

/** A file's cells, with no meaning given to them yet. */
export interface Table {
  source: TableSource;
  columns: Column[];
  /** By row: its line in the file (or its row in the sheet), from 1. */
  lines: Uint32Array;
}

export interface ColumnSummary {
  name: string;
  label?: string;
  kind: FieldKind;
  distinct: number;
  /** Rows with no value. */
  missing: number;
  /** The first distinct values. */
  values: string[];
}

export interface TableSummary {
  source: Omit<TableSource, 'alternatives' | 'roles'>;
  rowCount: number;
  columns: ColumnSummary[];
  firstRows: { line: number; cells: string[] }[];
}

const SHOWN_VALUES = 50;
const SHOWN_ROWS = 50;
const SHOWN_CHARACTERS = 200;

export function summariseTable({ source, columns, lines }: Table): TableSummary {
  const { name, format, options, sheets, members, warnings } = source;
  const fields = columns.map((column) => new Field(column, lines));
  return {
    source: { name, format, options, sheets, ...(members && { members }), warnings },
    rowCount: lines.length,
    columns: fields.map((field, index) => ({
      name: field.name,
      ...(columns[index].label && { label: columns[index].label }),
      kind: field.kind,
      distinct: field.distinct,
      missing: field.missingRows,
      values: field.firstValues(SHOWN_VALUES).map((value) => value.slice(0, SHOWN_CHARACTERS)),
    })),
    firstRows: range(Math.min(SHOWN_ROWS, lines.length)).map((row) => ({
      line: lines[row],
      cells: fields.map((field) => field.textAt(row).slice(0, SHOWN_CHARACTERS)),
    })),
  };
}
