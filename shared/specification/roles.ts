// A specification as the analyst sees it: a role for each of a dataset's columns.
import type { Profile, TermColumn } from '../data/profile.ts';
import { columnsOf, isAmong, type Specification } from './specification.ts';

export type Role = 'unused' | 'number' | 'levels' | 'number-by-option' | 'levels-by-option';

const PRICE_WORDS = /price|cost|fare|fee\b/i;

/** Profiles of the first release list only the options' numeric columns. */
export function termColumnsIn({ terms, attributes }: Profile): TermColumn[] {
  return terms ?? attributes.map((name) => ({ name, of: 'option', kind: 'number', levels: [] }));
}

/** A person's column is the same for all options, so it can only act through a coefficient for each. */
export function rolesFor({ of, kind, levels }: TermColumn): Role[] {
  const readings: ('number' | 'levels')[] =
    kind === 'text' ? ['levels'] : levels.length > 2 ? ['number', 'levels'] : ['number'];
  const byOption = readings.map((reading) => `${reading}-by-option` as const);
  return ['unused', ...(of === 'option' ? readings : []), ...byOption];
}

export function roleOf(specification: Specification, { name, kind }: TermColumn): Role {
  if (!isAmong(name, columnsOf(specification))) return 'unused';
  const reading = kind === 'text' || isAmong(name, specification.categorical) ? 'levels' : 'number';
  return isAmong(name, specification.byItem) ? `${reading}-by-option` : reading;
}

/** The specification with these roles. A price that is no longer a plain number is dropped. */
export function withRoles(
  specification: Specification,
  columns: readonly TermColumn[],
  roleFor: (column: TermColumn) => Role = (column) => roleOf(specification, column),
): Specification {
  // The order of the columns that stay is kept, as it is that of the estimates.
  const used = columnsOf(specification);
  const rankOf = ({ name }: TermColumn): number => {
    const place = used.findIndex((other) => isAmong(other, [name]));
    return place < 0 ? used.length : place;
  };
  const ordered = columns.toSorted((a, b) => rankOf(a) - rankOf(b));
  const namesIn = (roles: Role[], among = ordered): string[] =>
    among.filter((column) => roles.includes(roleFor(column))).map(({ name }) => name);
  const unlessEmpty = (names: string[]): string[] | undefined =>
    names.length > 0 ? names : undefined;
  const numeric = ordered.filter(({ kind }) => kind === 'number');
  const { constants, price } = specification;
  return {
    attributes: namesIn(['number', 'levels']),
    categorical: unlessEmpty(namesIn(['levels', 'levels-by-option'], numeric)),
    byItem: unlessEmpty(namesIn(['number-by-option', 'levels-by-option'])),
    constants: constants === false ? false : undefined,
    price: price !== undefined && isAmong(price, namesIn(['number'])) ? price : undefined,
  };
}

/** The usual model for a conjoint study. Null for other data, where constants alone are a fair start. */
export function proposalFor(profile: Profile): Specification | null {
  if (!profile.study?.isConjoint) return null;
  const columns = termColumnsIn(profile).filter(
    // Text of too many values to be levels is an identifier or a description.
    ({ of, kind, levels }) => of === 'option' && (kind === 'number' || levels.length > 1),
  );
  if (columns.length === 0) return null;
  return {
    attributes: columns.map(({ name }) => name),
    constants: profile.study.isUnlabelled ? false : undefined,
    price: columns.find(({ name, kind }) => kind === 'number' && PRICE_WORDS.test(name))?.name,
  };
}
