// A setting is declared once. The library's option, its type, its check and the flag follow from that.
import { InputError, type Remedy } from '#shared/support/errors.ts';

/** The host's word for a setting: `maxAdd` in the library, `--max-add` on the command line. */
export type Spell = (setting: string, placeholder?: string) => string;
/** Words that mention settings. */
export type Phrase = (spell: Spell) => string;

export type Given = Readonly<Record<string, unknown>>;

export interface Setting<Value = unknown> {
  help: string;
  /** Stands for the flag's value in the help. A switch has none. */
  placeholder?: string;
  /** What it takes, to follow "Give". */
  takes: string;
  accepts: (value: unknown) => value is Value;
  /** Reads the text after the flag. The result must still pass `accepts`. */
  fromText: (text: string, setting: string) => unknown;
  /** Of a list: the setting that each entry is. */
  entry?: Setting;
  choices?: readonly string[];
  /** The flag may be given again, and its lists are joined. */
  repeatable?: boolean;
  required?: boolean;
  /** For the help alone. The core's schemas apply the defaults. */
  shownDefault?: string | number;
  conflicts?: readonly string[];
  /** The company in which alone it acts. Elsewhere it gets a warning. */
  needs?: { company: Phrase; isMet: (given: Given) => boolean };
  /** Its heading in the help. */
  group?: string;
}

export type Settings = Readonly<Record<string, Setting>>;

type ValueOf<Declared> = Declared extends Setting<infer Value> ? Value : never;
type RequiredIn<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends { required: true } ? Name : never;
}[keyof Declared];

/** The options that some settings declare. */
export type OptionsOf<Declared> = {
  [Name in RequiredIn<Declared>]: ValueOf<Declared[Name]>;
} & { [Name in Exclude<keyof Declared, RequiredIn<Declared>>]?: ValueOf<Declared[Name]> };

export function required<Value>(setting: Setting<Value>): Setting<Value> & { required: true } {
  return { ...setting, required: true };
}

export function grouped<Declared extends Settings>(group: string, settings: Declared): Declared {
  const entries = Object.entries(settings).map(([name, setting]) => [name, { ...setting, group }]);
  return Object.fromEntries(entries) as Declared;
}

/** The same settings for a command in which `other` may stand in for them all. */
export function unless<Declared extends Settings>(
  other: string,
  settings: Declared,
): { [Name in keyof Declared]: Setting<ValueOf<Declared[Name]>> } {
  const entries = Object.entries(settings).map(([name, setting]) => [
    name,
    { ...setting, required: false, conflicts: [...(setting.conflicts ?? []), other] },
  ]);
  return Object.fromEntries(entries) as ReturnType<typeof unless<Declared>>;
}

export const spellOption: Spell = (setting) => `\`${setting}\``;

/** Bad input whose message mentions settings, which each host spells in its own way. */
export class SettingError extends InputError {
  readonly phrase: Phrase;

  constructor(phrase: Phrase, { code = 'bad-setting', remedies = [] as Remedy[] } = {}) {
    const settings: string[] = [];
    const message = phrase((setting) => {
      settings.push(setting);
      return spellOption(setting);
    });
    super(code, message, { values: { settings }, remedies });
    this.phrase = phrase;
  }
}
