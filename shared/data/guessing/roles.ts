// How each role of a layout is asked about.
import type { Columns } from '../columns.ts';
import type { Field } from '../field.ts';
import { areFamilies } from '../layouts/places.ts';
import type { DataOptions, LayoutRole } from '../options.ts';

export type Role = LayoutRole | 'layout';

/** In the order in which doubts are settled. */
export const roleQuestions: Record<Role, string> = {
  layout: 'How are the choices laid out?',
  chosen: 'Which column says what was chosen?',
  case: 'Which columns identify a case?',
  item: 'Which columns name the option?',
  slots: 'Which columns hold the options?',
  set: 'Which column holds the options?',
  rankColumns: 'Which columns hold the ranks?',
  separator: 'What stands between the options?',
  chosenAs: 'What does the chosen column hold?',
  mark: 'Which value marks the chosen row?',
  available: 'Which option does each code stand for?',
  offered: 'Does a column say which options were available?',
  winner: 'Whose wins does a cell count?',
  ranks: 'Which choices are to be taken from a ranking?',
  unranked: 'Were the unranked options shown?',
};

export const roleOrder = Object.keys(roleQuestions) as Role[];

const readingLabels: Record<string, string> = {
  mark: 'a mark on the chosen row',
  count: 'how often the option was chosen',
  rank: "the option's rank, 1 being best",
  name: "the chosen option's name or code",
  position0: 'a position, counted from 0',
  position1: 'a position, counted from 1',
};

/** One role's value, in words. */
export function labelOf(role: Role, options: DataOptions): string {
  if (role === 'chosenAs') return readingLabels[options.chosenAs ?? 'mark'];
  if (role === 'offered' && !options.offered) return 'no: every row was offered';
  if (role === 'item' && !options.item) return 'none: the options are unlabelled';
  if (role !== 'available') return [options[role]].flat().join(', ');
  return (options.available ?? [])
    .map(({ code, column, item }) => `${code} is ${item ?? column ?? 'always offered'}`)
    .join(', ');
}

/** The columns that hold the items and the choice. */
export function columnsInRoles(columns: Columns, options: DataOptions): Field[] {
  const { item, chosen, offered, available, slots, set, rankColumns, count } = options;
  const availability = available?.map(({ column }) => column);
  const names = [
    areFamilies(columns, item) ? [] : item,
    chosen,
    offered,
    availability,
    slots,
    set,
    rankColumns,
    count,
  ].flat();
  return columns.allNamed(names.filter((name) => typeof name === 'string'));
}
