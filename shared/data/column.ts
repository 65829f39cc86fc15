import { quote } from '../support/text.ts';

export type Codes = Uint8Array | Uint16Array | Uint32Array;

/** Row r holds `values[codes[r]]`. */
export interface Column {
  /** Not empty, and unlike every other column's. */
  name: string;
  /** What a statistics package's file says that it holds: its variable label. */
  label?: string;
  /** Where the values are labels: the number that the file stores for each. */
  storedCodes?: [label: string, code: number][];
  /** Distinct, in order of appearance. A column of very many numbers holds numbers, NaN if missing. */
  values: string[] | Float64Array;
  codes: Codes;
  /** Of a computed column, which is never stored or sent: why a row has no value, as a clause. */
  whyEmpty?: (row: number) => string;
}

export function describeCell(
  { name, whyEmpty }: Pick<Column, 'name' | 'whyEmpty'>,
  row: number,
  text: string,
  line: number,
): string {
  const column = `Column ${quote(name)}`;
  if (text !== '') return `${column} holds ${quote(text.slice(0, 80))} on line ${line}`;
  return whyEmpty
    ? `${column} has no value on line ${line}, where ${whyEmpty(row)}`
    : `${column} is empty on line ${line}`;
}
