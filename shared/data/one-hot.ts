// A choice may be spread over yes/no columns, as in chosen_car and chosen_bus.
import { shareOf } from './arrays.ts';
import { fold } from './cells.ts';
import { Columns } from './columns.ts';
import { suggests } from './guessing/hints.ts';
import { familiesOf, type Family } from './layouts/families.ts';
import type { DataOptions } from './options.ts';
import type { Column } from './table.ts';

/** Joins such columns into one that names the item, and is called what they have in common. */
export function withChoiceInOneColumn(columns: Columns, given: DataOptions): Columns {
  const { fields, table, sample } = columns;
  const { chosen } = given;
  if (chosen !== undefined && columns.find(chosen)) return columns;
  const isChoice = (family: Family): boolean =>
    (chosen === undefined ? suggests('chosen', family) : fold(family.name) === fold(chosen)) &&
    shareOf(sample, (row) => marked(family, row).length === 1) > 0.5;
  const family = familiesOf(fields.filter(({ kind }) => kind === 'flag')).find(isChoice);
  if (!family) return columns;
  const others = fields.filter((field) => !family.members.some((member) => member.field === field));
  const hasRival = chosen === undefined && others.some((field) => suggests('chosen', field));
  if (hasRival || columns.find(family.name)) return columns;
  return new Columns({ ...table, columns: [...others, joined(family, columns.rowCount)] }, given);
}

function marked({ members }: Family, row: number): string[] {
  return members.filter(({ field }) => field.flags[field.codes[row]] === 1).map(({ stem }) => stem);
}

function joined(family: Family, rowCount: number): Column {
  const codeOf = new Map<string, number>();
  const codes = new Uint32Array(rowCount).map((_, row) => {
    const text = marked(family, row).join('|');
    if (!codeOf.has(text)) codeOf.set(text, codeOf.size);
    return codeOf.get(text) ?? 0;
  });
  return { name: family.name, values: [...codeOf.keys()], codes };
}
