// The kinds of setting. Each takes a placeholder and a line of help, and then whatever else applies.
import { isRecord } from '#shared/support/validation.ts';
import { SettingError, type Setting } from './setting.ts';
import { parseList, typedNumber } from './text-forms.ts';

type More = Partial<Omit<Setting, 'accepts' | 'required'>>;

const isText = (value: unknown): value is string => typeof value === 'string';

const isListOf =
  <Entry>(accepts: (value: unknown) => value is Entry) =>
  (value: unknown): value is readonly Entry[] =>
    Array.isArray(value) && Array.from(value).every(accepts);

export function toggle(help: string, more?: More): Setting<boolean> {
  const accepts = (value: unknown): value is boolean => typeof value === 'boolean';
  return { help, takes: 'true or false', accepts, fromText: () => true, ...more };
}

export function text(placeholder: string, help: string, more?: More): Setting<string> {
  return { placeholder, help, takes: 'a string', accepts: isText, fromText: String, ...more };
}

export function path(help: string, more?: More): Setting<string> {
  return text('file', help, { takes: "a file's path", ...more });
}

/** The library also takes the data that the file would hold. The core checks its contents. */
export function pathOr<Data extends object>(
  data: string,
  help: string,
  more?: More,
): Setting<string | Data> {
  const accepts = (value: unknown): value is string | Data =>
    isText(value) || Array.isArray(value) || isRecord(value);
  return { ...path(help, { takes: `a file's path, or ${data}`, ...more }), accepts };
}

export function choice<const Choice extends string>(
  placeholder: string,
  help: string,
  choices: readonly Choice[],
  more?: More,
): Setting<Choice> {
  const accepts = (value: unknown): value is Choice => choices.some((known) => known === value);
  const takes = `one of ${choices.join(', ')}`;
  return { ...text(placeholder, help, { takes, choices, ...more }), accepts };
}

const ranges = {
  any: { takes: 'a number', holds: () => true },
  positive: { takes: 'a number above 0', holds: (value: number) => value > 0 },
  nonNegative: { takes: 'a number, 0 or more', holds: (value: number) => value >= 0 },
  share: { takes: 'a share from 0 to 1', holds: (value: number) => value >= 0 && value <= 1 },
  power: {
    takes: 'a share from 0.5 to 0.99',
    holds: (value: number) => value >= 0.5 && value <= 0.99,
  },
  integer: { takes: 'a whole number', holds: (value: number) => Number.isSafeInteger(value) },
  count: {
    takes: 'a whole number, 0 or more',
    holds: (value: number) => Number.isSafeInteger(value) && value >= 0,
  },
  positiveCount: {
    takes: 'a whole number, 1 or more',
    holds: (value: number) => Number.isSafeInteger(value) && value >= 1,
  },
  port: {
    takes: 'a whole number from 0 to 65535',
    holds: (value: number) => Number.isInteger(value) && value >= 0 && value <= 65535,
  },
};

export function number(
  placeholder: string,
  help: string,
  range: keyof typeof ranges,
  more?: More,
): Setting<number> {
  const { takes, holds } = ranges[range];
  const accepts = (value: unknown): value is number =>
    typeof value === 'number' && Number.isFinite(value) && holds(value);
  return { placeholder, help, takes, accepts, fromText: typedNumber, ...more };
}

/** An array in the library, and values between commas on the command line. */
export function listOf<Entry>(entry: Setting<Entry>, more?: More): Setting<readonly Entry[]> {
  return {
    ...entry,
    entry,
    choices: undefined,
    takes: `an array, each entry ${entry.takes}`,
    accepts: isListOf(entry.accepts),
    fromText: (line, setting) =>
      parseList(line, setting).map((each) => entry.fromText(each, setting)),
    ...more,
  };
}

export function names(placeholder: string, help: string, more?: More): Setting<readonly string[]> {
  return listOf(text(placeholder, help), { takes: 'an array of strings', ...more });
}

/** Text stays whole, for a reader that knows the names to tell one with a comma from two. */
export function nameOrNames(
  placeholder: string,
  help: string,
): Setting<string | readonly string[]> {
  const accepts = (value: unknown): value is string | readonly string[] =>
    isText(value) || isListOf(isText)(value);
  return { ...text(placeholder, help, { takes: 'a string, or an array of strings' }), accepts };
}

/** As `names`, where an empty flag can only be a slip, such as a variable that was not set. */
export function someNames(placeholder: string, help: string): Setting<readonly string[]> {
  const fromText = (line: string, setting: string): string[] => {
    const listed = parseList(line, setting);
    if (listed.length > 0) return listed;
    throw new SettingError((spell) => `${spell(setting)} needs at least one name.`);
  };
  return names(placeholder, help, { fromText });
}

/** An array in the library, and a flag for each entry on the command line. */
export function repeated<Entry>(entry: Setting<Entry>, more?: More): Setting<readonly Entry[]> {
  const fromText = (typed: string, setting: string): unknown[] => [entry.fromText(typed, setting)];
  return listOf(entry, { repeatable: true, fromText, ...more });
}
