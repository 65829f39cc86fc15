// People who type a table give a case's identifier once, and leave the cells under it empty.
import type { Warning } from '../support/errors.ts';
import { quoteNames, type Columns } from './columns.ts';
import type { Field } from './field.ts';
import { namesCases } from './layouts/long/keys.ts';
import type { DataOptions } from './options.ts';
import type { Column } from './column.ts';

export function withIdentifiersFilled(
  columns: Columns,
  given: DataOptions,
): { columns: Columns; warnings: Warning[] } {
  const named = [...(given.case ?? []), given.person ?? ''].map((name) => columns.find(name));
  const isIdentifier = (field: Field, index: number): boolean =>
    field.name !== given.chosen &&
    (named.includes(field) ||
      namesCases(field) > 0 ||
      (index === 0 &&
        field.distinct > 2 &&
        field.distinct + field.missingRows === columns.rowCount));
  const sparse = columns.fields.filter(
    (field, index) => isIdentifier(field, index) && headsBlocks(field),
  );
  if (sparse.length === 0) return { columns, warnings: [] };
  const message = `Empty cells in ${quoteNames(sparse)} were read as holding the value above them.`;
  return {
    columns: columns.with(sparse.map(filledDown)),
    warnings: [{ code: 'filled-down', message }],
  };
}

/** Whether the first row has a value, and nearly every value has empty cells under it. */
function headsBlocks({ codes, missing, missingRows }: Field): boolean {
  if (missingRows < codes.length / 3 || missing[codes[0]]) return false;
  let heads = 0;
  for (let row = 1; row < codes.length; row++)
    if (missing[codes[row]] && !missing[codes[row - 1]]) heads++;
  const values = codes.length - missingRows;
  return heads >= 2 && heads >= Math.min(0.9 * values, values - 1);
}

function filledDown({ name, codes, values, missing }: Field): Column {
  let count = 0;
  const renumbered = Int32Array.from(missing, (isEmpty) => (isEmpty ? -1 : count++));
  let last = 0;
  return {
    name,
    values: values.filter((_, code) => !missing[code]),
    codes: codes.map((code) => (missing[code] ? last : (last = renumbered[code]))),
  };
}
