// Data files for the tests of their readers.
import { readFileSync } from 'node:fs';
import type { Table } from '#shared/data/table.ts';

/** One of the files that test/fixtures/formats/make.R writes. */
export const formatFixture = (name: string) =>
  readFileSync(new URL(`../fixtures/formats/${name}`, import.meta.url));

/** Each column's cells, by its name. */
export const cellsIn = ({ columns }: Table) =>
  Object.fromEntries(
    columns.map(({ name, values, codes }) => [
      name,
      Array.from(codes, (code) => String(values[code])),
    ]),
  );

/** Two respondents with an extra variable, and two tasks each of two concepts and None. One has no answer. */
export const sawtoothFile = `101 1 2 2 1
7
2 1
1 2
2 1
2 12
2 1
2 2
1 1
3 9
102 1 2 2 1
8
2 1
1 1
2 2
1 10
2 1
2 1
1 2
0 0
`;
