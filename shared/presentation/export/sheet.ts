export type Cell = string | number | null;

/** A table to export. A string is text, whatever it looks like. */
export interface Sheet {
  name: string;
  header: string[];
  rows: Cell[][];
}
