// A table's columns, described once for the window, the report and the spreadsheet.
import type { Cell, Sheet } from './sheet.ts';

export interface TableColumn<Row> {
  label: string;
  /** What is sorted and exported. */
  value: (row: Row) => Cell;
  /** What is shown, where that is not the value as it is. */
  text?: (row: Row) => string;
  /** Aligned right. */
  numeric?: boolean;
  /** Takes much of the width, and is clipped before it pushes others out of view. */
  fills?: boolean;
  /** The name of a slot that draws the cell, given `row`. */
  slot?: string;
  /** A second line in the header. */
  note?: string;
  /** Puts this segment's colour in the header. */
  segment?: number;
}

const collator = new Intl.Collator(undefined, { numeric: true });

export function cellText<Row>({ value, text }: TableColumn<Row>, row: Row): string {
  if (text) return text(row);
  const cell = value(row);
  return typeof cell === 'number'
    ? cell.toLocaleString('en-US', { maximumFractionDigits: 4 })
    : (cell ?? '');
}

export function sheetOf<Row>(
  name: string,
  columns: TableColumn<Row>[],
  rows: readonly Row[],
): Sheet {
  return {
    name,
    header: columns.map(({ label, note }) => (note ? `${label} (${note})` : label)),
    rows: rows.map((row) => columns.map(({ value }) => value(row))),
  };
}

/** Empty cells come last in either direction. */
export function sortRows<Row>(
  rows: readonly Row[],
  { value }: TableColumn<Row>,
  direction: 1 | -1,
): Row[] {
  const keyed = rows.map((row) => ({ row, key: value(row) }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const bothNumbers = typeof a === 'number' && typeof b === 'number';
    return direction * (bothNumbers ? a - b : collator.compare(String(a), String(b)));
  });
  return keyed.map(({ row }) => row);
}
