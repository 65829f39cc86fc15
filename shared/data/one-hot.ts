// A choice may be spread over yes/no columns: chosen_car and chosen_bus, or just car and bus.
import { allBest, PairNumbering, shareOf } from './arrays.ts';
import { fold } from './cells.ts';
import { namesOf, type Columns } from './columns.ts';
import type { Field } from './field.ts';
import { suggests } from './guessing/hints.ts';
import { familiesOf, runsOf, stemKey, stemsOf, type Family } from './layouts/families.ts';
import type { DataOptions } from './options.ts';
import type { Column } from './column.ts';

/** Joins such columns into one that names the item. `chosen` is its name, where that is no hint. */
export function withChoiceInOneColumn(
  columns: Columns,
  { chosen }: DataOptions,
): { columns: Columns; chosen?: string } {
  if (chosen !== undefined && columns.find(chosen)) return { columns };
  const named = namedFamily(columns, chosen);
  const family =
    named ?? (chosen === undefined ? backedFamily(columns) : listedFamily(columns, chosen));
  if (!family) return { columns };
  const without = family.members.map(({ field }) => field);
  const one = columns.with([joined(family, columns.rowCount)], { without });
  return { columns: one, chosen: named ? undefined : family.name };
}

function namedFamily(columns: Columns, chosen: string | undefined): Family | undefined {
  const { fields, sample } = columns;
  const isChoice = (family: Family): boolean =>
    (chosen === undefined ? suggests('chosen', family) : fold(family.name) === fold(chosen)) &&
    shareOf(sample, (row) => marked(family, row).length === 1) > 0.5;
  const family = familiesOf(fields.filter(({ kind }) => kind === 'flag')).find(isChoice);
  if (!family || columns.find(family.name)) return undefined;
  const isRival = (field: Field): boolean =>
    suggests('chosen', field) && !family.members.some((member) => member.field === field);
  return chosen === undefined && fields.some(isRival) ? undefined : family;
}

function familyOf(fields: Field[], name = namesOf(fields).join(',')): Family {
  return { name, members: stemsOf(fields).map((stem, index) => ({ stem, field: fields[index] })) };
}

/** "car,bus,rail". */
function listedFamily(columns: Columns, list: string): Family | undefined {
  const fields = list.split(',').map((name) => columns.find(name));
  const flags = fields.filter((field) => field?.kind === 'flag') as Field[];
  return flags.length > 1 && flags.length === fields.length ? familyOf(flags, list) : undefined;
}

/** Neighbouring yes/no columns with one yes in nearly every row, where nothing is called the choice. */
export function bareFamilies({ fields, smallSample }: Columns): Family[] {
  if (fields.some((field) => suggests('chosen', field))) return [];
  const fitOf = (family: Family): number =>
    shareOf(smallSample, (row) => marked(family, row).length === 1);
  return runsOf(fields, (field) => field.kind === 'flag' && !suggests('available', field)).flatMap(
    (run) => {
      // A yes/no trait of the chooser may stand on either side.
      const parts = [0, 1, 2].flatMap((start) =>
        [0, 1, 2].map((end) => run.slice(start, run.length - end)),
      );
      const families = parts.filter((part) => part.length > 1).map((part) => familyOf(part));
      return allBest(families, fitOf)
        .slice(0, 1)
        .filter((family) => fitOf(family) >= 0.8);
    },
  );
}

/** Such columns are the choice if other columns describe the same items, and none names the choice. */
function backedFamily(columns: Columns): Family | undefined {
  return bareFamilies(columns).find(({ members }) => {
    const keys = new Set(members.map(({ field }) => stemKey(field.name)));
    const others = columns.fields.filter((field) => !keys.has(stemKey(field.name)));
    const areItems = (names: string[]): boolean =>
      names.filter((name) => keys.has(stemKey(name))).length >= Math.max(2, keys.size - 1);
    return (
      familiesOf(others).some((family) => areItems(family.members.map(({ stem }) => stem))) &&
      !others.some((field) => field.kind === 'text' && areItems(field.firstValues(50)))
    );
  });
}

function marked({ members }: Family, row: number): string[] {
  return members.filter(({ field }) => field.flags[field.codes[row]] === 1).map(({ stem }) => stem);
}

function joined(family: Family, rowCount: number): Column {
  // Rows are numbered by which members say yes, one member at a time.
  const paths = new PairNumbering();
  const pathOf = new Uint32Array(rowCount);
  family.members.forEach(({ field: { flags, codes } }, member) => {
    for (let row = 0; row < rowCount; row++)
      if (flags[codes[row]] === 1) pathOf[row] = paths.numberOf(pathOf[row], member) + 1;
  });
  const values: string[] = [];
  const codeOf = new Int32Array(paths.size + 1).fill(-1);
  const codes = pathOf.map((path, row) => {
    if (codeOf[path] < 0) codeOf[path] = values.push(marked(family, row).join('|')) - 1;
    return codeOf[path];
  });
  return { name: family.name, values, codes };
}
