// Options may come from plain JavaScript, so nothing about them is taken on trust.
import { inspect } from 'node:util';
import type { Warning } from '#shared/support/errors.ts';
import { isRecord } from '#shared/support/validation.ts';
import { SettingError, type Given, type OptionsOf, type Settings, type Spell } from './setting.ts';

/** The options that were given, without those that are `undefined`. */
export function checkOptions<Declared extends Settings>(
  settings: Declared,
  options: unknown,
): OptionsOf<Declared> {
  if (!isRecord(options))
    throw new SettingError(() => `The options must be an object, not ${shown(options)}.`);
  const given = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  );
  const isOn = (name: string): boolean => name in given && given[name] !== false;

  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(settings, name)) throw unknownSetting(name, Object.keys(settings));
    const { takes, accepts, conflicts = [] } = settings[name];
    if (!accepts(value))
      throw new SettingError((spell) => `${spell(name)} takes ${takes}, not ${shown(value)}.`);
    const rival = isOn(name) && conflicts.find(isOn);
    if (rival)
      throw new SettingError((spell) => `${spell(name)} cannot be used with ${spell(rival)}.`);
  }
  for (const [name, { required, takes }] of Object.entries(settings)) {
    if (!required || name in given) continue;
    throw new SettingError((spell) => `${spell(name)} is missing. Give ${takes}.`, {
      code: 'missing-setting',
    });
  }
  return given as OptionsOf<Declared>;
}

/** A warning for each setting that was given and can do nothing. */
export function idleSettings(settings: Settings, given: Given, spell: Spell): Warning[] {
  return Object.entries(settings).flatMap(([name, { needs }]) => {
    if (!needs || (given[name] ?? false) === false || needs.isMet(given)) return [];
    const message = `${spell(name)} has no effect here. It acts only ${needs.company(spell)}.`;
    return [{ code: 'flag-ignored', message }];
  });
}

export function shown(value: unknown): string {
  return inspect(value, {
    depth: 1,
    maxArrayLength: 4,
    maxStringLength: 40,
    breakLength: Infinity,
  });
}

function unknownSetting(name: string, known: string[]): SettingError {
  const lettersOf = (text: string): string => text.toLowerCase().replace(/[-_]|s$/g, '');
  const meant = known.find((other) => lettersOf(other) === lettersOf(name));
  const hint = (spell: Spell): string =>
    meant ? `Did you mean ${spell(meant)}?` : `The settings are ${known.join(', ')}.`;
  return new SettingError((spell) => `There is no setting called ${spell(name)}. ${hint(spell)}`, {
    code: 'unknown-setting',
  });
}
