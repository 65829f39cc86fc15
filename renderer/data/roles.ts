// The settings of each layout, in the analyst's words.
import { layoutRoles, type DataOptions, type LayoutName } from '#shared/data/options.ts';

export type RoleKey = keyof DataOptions;

export interface Role {
  key: RoleKey;
  label: string;
  /** A column, several, several attributes, free text, or one of these labelled values. */
  takes: 'column' | 'columns' | 'attributes' | 'text' | Record<string, string>;
  /** What it means to leave it empty, where that is allowed. */
  empty?: string;
  /** Optional, but guessed when left out, so that saying there is none takes a null. */
  isGuessed?: boolean;
  hint?: string;
  /** Its label is too long to stand beside it. */
  isStacked?: boolean;
  /** What was guessed from it or excludes it, and so is cleared when it changes. */
  clears?: RoleKey[];
  /** The note on its columns in the table of rows. */
  note?: string;
  when?: (options: DataOptions) => boolean;
}

const chosen: Role = {
  key: 'chosen',
  label: 'Choice',
  takes: 'column',
  clears: ['chosenAs', 'mark', 'available'],
  note: 'choice',
};

const chosenAs: Role = {
  key: 'chosenAs',
  label: 'Given as',
  takes: {
    name: 'A name or code',
    position1: 'A position, from 1',
    position0: 'A position, from 0',
  },
  clears: ['available'],
};

const severalChosen: Role = {
  key: 'severalChosen',
  label: 'If several are chosen',
  takes: { drop: 'Leave the case out', each: 'Count each' },
  empty: 'Leave the case out',
};

const repeats: Role = {
  key: 'repeats',
  label: 'If one stands twice',
  takes: { keep: 'Two chances', merge: 'Count it once' },
  empty: 'Two chances',
};

const placeNames: Role = {
  key: 'item',
  label: 'Option',
  takes: 'attributes',
  empty: 'As the file names it',
  hint: 'For numbered places: the attributes that name what stands in each.',
};

const separator: Role = {
  key: 'separator',
  label: 'Separator',
  takes: 'text',
  when: ({ set }) => set !== undefined,
};

const ranks: Role = {
  key: 'ranks',
  label: 'Rankings count as',
  takes: { first: 'First choices', successive: 'Successive choices' },
};

export const layouts: Record<LayoutName, { label: string; roles: Role[] }> = {
  long: {
    label: 'A row for each option (long)',
    roles: [
      { key: 'case', label: 'Case', takes: 'columns', note: 'case' },
      {
        key: 'item',
        label: 'Option',
        takes: 'columns',
        note: 'option',
        empty: 'Unlabelled',
        isGuessed: true,
      },
      chosen,
      {
        ...chosenAs,
        takes: {
          mark: 'A mark',
          count: 'A count',
          rank: 'A rank',
          name: 'The option’s name',
          position1: 'Its row, from 1',
          position0: 'Its row, from 0',
        },
        clears: ['mark'],
      },
      {
        key: 'mark',
        label: 'The mark',
        takes: 'text',
        empty: '1, yes or true',
        when: (options) => options.chosenAs === 'mark',
      },
      {
        key: 'offered',
        label: 'Availability',
        takes: 'column',
        empty: 'Always offered',
        note: 'offered',
        isGuessed: true,
      },
      { ...ranks, when: (options) => options.chosenAs === 'rank' },
      severalChosen,
      repeats,
    ],
  },
  wide: {
    label: 'A row for each choice (wide)',
    roles: [
      chosen,
      { ...chosenAs, empty: 'As the codes say' },
      severalChosen,
      placeNames,
      { ...repeats, when: ({ item }) => !!item },
    ],
  },
  slots: {
    label: 'Options in slots',
    roles: [
      { key: 'slots', label: 'Slots', isStacked: true, takes: 'columns', note: 'slot' },
      chosen,
      chosenAs,
      placeNames,
      repeats,
    ],
  },
  list: {
    label: 'Options in one cell',
    roles: [
      {
        key: 'set',
        label: 'Options offered',
        takes: 'column',
        clears: ['separator'],
        note: 'options',
      },
      separator,
      chosen,
      chosenAs,
      severalChosen,
      repeats,
    ],
  },
  pairs: {
    label: 'Counts for pairs',
    roles: [
      { key: 'item', label: 'Row names', takes: 'columns', note: 'option' },
      {
        key: 'winner',
        label: 'A cell counts choices of',
        isStacked: true,
        takes: { row: 'Its row’s option', column: 'Its column’s option' },
        empty: 'Its row’s option',
      },
    ],
  },
  rankings: {
    label: 'Rankings',
    roles: [
      {
        key: 'set',
        label: 'The ranking in one cell',
        isStacked: true,
        takes: 'column',
        empty: 'Not used',
        clears: ['slots', 'rankColumns', 'separator'],
        note: 'ranking',
      },
      separator,
      {
        key: 'slots',
        label: 'A column for each place, best first',
        isStacked: true,
        takes: 'columns',
        empty: 'Not used',
        clears: ['set', 'rankColumns', 'separator'],
        note: 'place',
      },
      {
        key: 'rankColumns',
        label: 'A column of ranks for each option',
        isStacked: true,
        takes: 'columns',
        empty: 'Not used',
        clears: ['set', 'slots', 'separator'],
        note: 'rank',
      },
      ranks,
      {
        key: 'unranked',
        label: 'Unranked options',
        takes: { hidden: 'Not shown', lower: 'Ranked lower' },
      },
    ],
  },
};

export const weightRoles: Role[] = [
  { key: 'weight', label: 'Sampling weight', takes: 'column', empty: 'None', note: 'weight' },
  {
    key: 'count',
    label: 'Count',
    takes: 'column',
    empty: 'None',
    note: 'count',
    hint: 'How many identical cases a case stands for.',
  },
  {
    key: 'person',
    label: 'Person',
    takes: 'column',
    empty: 'None',
    note: 'person',
    isGuessed: true,
    hint: 'Who chose, where each made several choices.',
  },
];

export const notationRoles: Role[] = [
  {
    key: 'decimal',
    label: 'Decimals',
    takes: { point: 'Point: 1.5', comma: 'Comma: 1,5' },
    empty: 'From the contents',
  },
  {
    key: 'dateOrder',
    label: 'Dates',
    takes: { 'day-first': 'Day first: 31/12', 'month-first': 'Month first: 12/31' },
    empty: 'From the contents',
  },
];

export function cleared(keys: readonly RoleKey[] = [...layoutRoles, 'notOffered']): DataOptions {
  return Object.fromEntries(keys.map((key) => [key, undefined]));
}

/**
 * The change that corrects one role. The layout and the roles listed above it stay as they are
 * shown, and those below it that were guessed are guessed again.
 */
export function correction(shown: DataOptions, role: Role, value: unknown): DataOptions {
  const roles = shown.layout ? layouts[shown.layout].roles : [];
  const above = roles.slice(0, Math.max(0, roles.indexOf(role))).map(({ key }) => key);
  const kept = Object.fromEntries(above.map((key) => [key, shown[key]]));
  const none = role.isGuessed ? null : undefined;
  // An empty list of a role that needs columns is one that is still being filled.
  const isEmpty = Array.isArray(value)
    ? value.length === 0 && (role.isGuessed ?? role.takes === 'attributes')
    : !value;
  return {
    layout: shown.layout,
    ...kept,
    ...cleared(role.clears ?? []),
    [role.key]: isEmpty ? none : value,
  };
}

/** What each column is used for, by its name. */
export function columnNotes(options: DataOptions): Map<string, string> {
  const notes = new Map<string, string>();
  const add = (column: unknown, note: string | undefined): void => {
    if (typeof column !== 'string' || !note || notes.get(column)?.includes(note)) return;
    notes.set(column, notes.has(column) ? `${notes.get(column)}, ${note}` : note);
  };
  const roles = options.layout ? layouts[options.layout].roles : [];
  for (const { key, note } of [...roles, ...weightRoles]) {
    for (const column of [options[key]].flat()) add(column, note);
  }
  for (const { column } of options.available ?? []) add(column, 'offered');
  for (const { column } of options.segments ?? []) add(column, 'segment');
  for (const { column } of options.filters ?? []) add(column, 'filter');
  return notes;
}
