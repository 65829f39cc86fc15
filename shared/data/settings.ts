// Options as the settings that a user gives, and so as a remedy names them.
import type { Remedy } from '../support/errors.ts';
import type { DataOptions, FileOptions, RowFilter } from './options.ts';

export type Settings = Record<string, NonNullable<Remedy['value']>>;
type Options = FileOptions & DataOptions;

/** The order in which a reading is spelled out. */
const leading = ['layout', 'chosen', 'case', 'item', 'slots', 'set', 'rankColumns', 'separator'];

export function settingsOf(options: Options): Settings {
  const { set, offered, available, filters, person, segments, rename, ...plain } = options;
  const changed = {
    setColumn: set,
    available:
      available?.map(({ code, column }) => `${code}=${column ?? ''}`) ??
      (offered === undefined ? undefined : [offered ?? 'none']),
    where: filters?.map(filterText),
    person: person === null ? 'none' : person,
    segmentBy: segments?.map(({ column }) => column),
    rename: rename?.map(({ from, to }) => `${from}=${to}`),
  };
  const place = (setting: string): number =>
    leading.indexOf(setting === 'setColumn' ? 'set' : setting) >>> 0;
  return Object.fromEntries(
    Object.entries({ ...plain, ...changed })
      .flatMap(([setting, value]) => (value === undefined ? [] : [[setting, value] as const]))
      .sort(([a], [b]) => place(a) - place(b)),
  );
}

/** The remedy that is to give this one option. */
export function remedyOf(options: Options, when?: string): Remedy {
  const [[setting, value]] = Object.entries(settingsOf(options));
  return { setting, value, when };
}

function filterText({ column, test, values }: RowFilter): string {
  const sign = test === 'is' ? '=' : test === 'is-not' ? '!=' : test;
  return `${/[<>=]/.test(column) ? `"${column}"` : column}${sign}${values.join(',')}`;
}
