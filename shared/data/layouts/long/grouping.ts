import { allBest, PairNumbering } from '../../arrays.ts';
import type { Field } from '../../field.ts';

/** Rows, split by their values in some columns. */
export interface Grouping {
  fields: Field[];
  rows: Uint32Array;
  /** Parallel to `rows`: groups are numbered as they first appear. */
  groups: Uint32Array;
  count: number;
}

export function allRows(rowCount: number): Uint32Array {
  const rows = new Uint32Array(rowCount);
  for (let row = 0; row < rowCount; row++) rows[row] = row;
  return rows;
}

export function groupBy(fields: readonly Field[], rows: Uint32Array): Grouping {
  const [first, ...rest] = fields;
  const groupOf = new Int32Array(first.values.length).fill(-1);
  const groups = new Uint32Array(rows.length);
  let count = 0;
  for (let index = 0; index < rows.length; index++) {
    const code = first.codes[rows[index]];
    if (groupOf[code] < 0) groupOf[code] = count++;
    groups[index] = groupOf[code];
  }
  return rest.reduce(refine, { fields: [first], rows, groups, count });
}

export function refine({ fields, rows, groups }: Grouping, field: Field): Grouping {
  const numbering = new PairNumbering();
  const finer = new Uint32Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    finer[index] = numbering.numberOf(groups[index], field.codes[rows[index]]);
  }
  return { fields: [...fields, field], rows, groups: finer, count: numbering.size };
}

/** Group g's rows are `members[starts[g]]` up to `members[starts[g + 1] - 1]`, in the file's order. */
export type Members = Record<'starts' | 'members', Uint32Array>;

export function membersOf({ rows, groups, count }: Grouping): Members {
  const starts = new Uint32Array(count + 1);
  for (let index = 0; index < groups.length; index++) starts[groups[index] + 1]++;
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const members = new Uint32Array(rows.length);
  for (let index = 0; index < rows.length; index++) members[next[groups[index]]++] = rows[index];
  return { starts, members };
}

/** Whether each group's rows follow one another. */
export function isRun({ groups }: Grouping): boolean {
  return groups.every((group, index) => index === 0 || group >= groups[index - 1]);
}

const USUAL_ROWS = 4000;
const MOST_ROWS = 12_000;
const FEWEST_VALUES = 30;

/** Some whole groups. */
export function sampleGrouping(fields: readonly Field[]): Grouping {
  return groupBy(fields, sampleBy(allBest(fields, ({ distinct }) => distinct)[0]));
}

/** All the rows of some of a column's values, so that a case is whole however far apart its rows are. */
function sampleBy({ codes, values }: Field): Uint32Array {
  const rowsPerValue = codes.length / values.length;
  const wanted = Math.max(
    USUAL_ROWS / rowsPerValue,
    Math.min(FEWEST_VALUES, MOST_ROWS / rowsPerValue),
  );
  const stride = Math.max(1, Math.floor(values.length / wanted));
  const isTaken = new Uint8Array(values.length);
  for (let code = 0; code < values.length; code += stride) isTaken[code] = 1;
  const rows: number[] = [];
  for (let row = 0; row < codes.length && rows.length < 2 * MOST_ROWS; row++) {
    if (isTaken[codes[row]]) rows.push(row);
  }
  return Uint32Array.from(rows);
}
