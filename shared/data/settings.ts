// Options as the settings that a user gives, and so as a remedy names them.
import type { Remedy } from '../support/errors.ts';
import {
  dataOptionsSchema,
  type DataOptions,
  type FileOptions,
  type RowFilter,
} from './options.ts';

export type Settings = Record<string, NonNullable<Remedy['value']>>;
type Options = FileOptions & DataOptions;

/** The order in which a reading is spelled out. */
const leading = [
  'layout',
  'chosen',
  'case',
  'item',
  'slots',
  'setColumn',
  'rankColumns',
  'separator',
];

/** Each entry of these is given by itself, since it may hold commas. */
export const repeatedSettings = ['where', 'cut', 'compute'];

export function settingsOf(options: Options): Settings {
  const {
    set,
    item,
    offered,
    available,
    notOffered,
    compute,
    filters,
    person,
    segments,
    rename,
    ...plain
  } = options;
  const uncut = segments?.filter(({ cuts }) => !cuts).map(({ column }) => column);
  const changed = {
    setColumn: set,
    item: item === null ? ['none'] : item,
    available:
      available?.map(({ code, column }) => `${code}=${column ?? ''}`) ??
      (offered === undefined ? undefined : [offered ?? 'none']),
    notOffered:
      notOffered === null
        ? ['none']
        : notOffered?.map(({ attribute, value }) => `${attribute}=${value}`),
    compute: compute?.map(({ name, expression }) => `${name}=${expression}`),
    where: filters?.map(filterText),
    person: person === null ? 'none' : person,
    segmentBy: uncut?.length ? uncut : undefined,
    cut: segments?.flatMap(({ column, cuts }) => (cuts ? `${column}=${cuts.join(',')}` : [])),
    rename: rename?.map(({ from, to }) => `${from}=${to}`),
  };
  const place = (setting: string): number => leading.indexOf(setting) >>> 0;
  return Object.fromEntries(
    Object.entries({ ...plain, ...changed })
      .flatMap(([setting, value]) => (value === undefined ? [] : [[setting, value] as const]))
      .sort(([a], [b]) => place(a) - place(b)),
  );
}

/** The remedy that is to give this one option. */
export function remedyOf(options: Options, when?: string): Remedy {
  const [[setting, value]] = Object.entries(settingsOf(options));
  return { setting, value: repeatedSettings.includes(setting) ? String(value) : value, when };
}

/** The options after a remedy is taken. Undefined if it gives no value, or is not one for data. */
export function withRemedy(
  given: DataOptions,
  { setting, value }: Remedy,
): DataOptions | undefined {
  if (value === undefined) return undefined;
  const texts = [value].flat().map(String);
  const isNone = String(value) === 'none';
  const pairs = texts.map((text) => /^(.[^=]*)=(.*)$/s.exec(text)?.slice(1) ?? [text]);
  const [[name, rest]] = pairs;
  const changes: Record<string, () => unknown> = {
    item: () => ({ item: isNone ? null : texts }),
    available: () =>
      rest === undefined
        ? { offered: isNone ? null : name }
        : { available: pairs.map(([code, column]) => (column ? { code, column } : { code })) },
    notOffered: () => ({
      notOffered: isNone
        ? null
        : pairs.map(([attribute, number]) => ({ attribute, value: Number(number) })),
    }),
    compute: () => ({ compute: [...(given.compute ?? []), { name, expression: rest }] }),
    where: () => {
      const test = name.endsWith('!') ? 'is-not' : 'is';
      return {
        filters: [
          ...(given.filters ?? []),
          { column: name.replace(/!$/, ''), test, values: [rest] },
        ],
      };
    },
  };
  const change = dataOptionsSchema.safeParse(changes[setting]?.() ?? { [setting]: value }).data;
  return change && { ...given, ...change };
}

function filterText({ column, test, values }: RowFilter): string {
  const sign = test === 'is' ? '=' : test === 'is-not' ? '!=' : test;
  return `${/[<>=]/.test(column) ? `"${column}"` : column}${sign}${values.join(',')}`;
}

/** A column's name as it stands in a formula. */
export function operandText(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : `\`${name}\``;
}
