// How each role of a layout is typed on the command line, and asked about.
import { flagText } from '../../support/flags.ts';
import type { Columns } from '../columns.ts';
import type { Field } from '../field.ts';
import type { DataOptions, LayoutRole } from '../options.ts';

export type Role = LayoutRole | 'layout';

/** In the order in which doubts are settled. */
export const roleQuestions: Record<Role, { flag: string; text: string }> = {
  layout: { flag: '--layout NAME', text: 'How are the choices laid out?' },
  chosen: { flag: '--chosen COL', text: 'Which column says what was chosen?' },
  case: { flag: '--case COL[,COL]', text: 'Which columns identify a case?' },
  item: { flag: '--item COL[,COL]', text: 'Which columns name the item?' },
  slots: { flag: '--slots COL,COL', text: 'Which columns hold the items?' },
  set: { flag: '--set-column COL', text: 'Which column holds the items?' },
  rankColumns: { flag: '--rank-columns COL,COL', text: 'Which columns hold the ranks?' },
  separator: { flag: '--separator TEXT', text: 'What stands between the items?' },
  chosenAs: { flag: '--chosen-as READING', text: 'What does the chosen column hold?' },
  mark: { flag: '--mark VALUE', text: 'Which value marks the chosen row?' },
  available: {
    flag: '--available CODE=COL,CODE=COL',
    text: 'Which item does each code stand for?',
  },
  offered: { flag: '--available COL', text: 'Does a column say which items were available?' },
  winner: { flag: '--winner SIDE', text: 'Whose wins does a cell count?' },
  ranks: { flag: '--ranks READING', text: 'Which choices are to be taken from a ranking?' },
  unranked: { flag: '--unranked READING', text: 'Were the unranked items shown?' },
};

export const roleOrder = Object.keys(roleQuestions) as Role[];

/** A list wherever the flag takes one, as --available does even for a single column. */
function valueOf(role: Role, options: DataOptions): string | string[] {
  if (role === 'offered') return [options.offered ?? 'none'];
  if (role !== 'available') return options[role] ?? 'none';
  return (options.available ?? []).map(({ code, column }) => `${code}=${column ?? ''}`);
}

export function flagsOf(options: DataOptions): string {
  return roleOrder
    .filter((role) => options[role] !== undefined)
    .map((role) => flagText(roleQuestions[role].flag.split(' ')[0], valueOf(role, options)))
    .join(' ');
}

const readingLabels: Record<string, string> = {
  mark: 'a mark on the chosen row',
  count: 'how often the item was chosen',
  rank: "the item's rank, 1 being best",
  name: "the chosen item's name or code",
  position0: 'a position, counted from 0',
  position1: 'a position, counted from 1',
};

/** One role's value, in words. */
export function labelOf(role: Role, options: DataOptions): string {
  if (role === 'chosenAs') return readingLabels[options.chosenAs ?? 'mark'];
  if (role === 'offered' && !options.offered) return 'no: every row was offered';
  if (role !== 'available') return [valueOf(role, options)].flat().join(', ');
  return (options.available ?? [])
    .map(({ code, column, item }) => `${code} is ${item ?? column ?? 'always offered'}`)
    .join(', ');
}

/** The columns that hold the items and the choice. */
export function columnsInRoles(columns: Columns, options: DataOptions): Field[] {
  const { item, chosen, offered, available, slots, set, rankColumns, count } = options;
  const availability = available?.map(({ column }) => column);
  const names = [item, chosen, offered, availability, slots, set, rankColumns, count].flat();
  return columns.allNamed(names.filter((name) => typeof name === 'string'));
}
