// The library's settings as flags.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { flagName } from '#shared/presentation/command-line/flags.ts';
import type { Given, Setting, Settings } from '#electron/library/settings/setting.ts';

/** Gives a function that reads the flags that were typed, as the library's options. */
export function addFlags(command: Command, settings: Settings): () => Given {
  const flags = Object.entries(settings).map(([name, setting]) => ({
    name,
    flag: flagOf(name, setting),
  }));
  for (const { flag } of flags) command.addOption(flag);
  return () => {
    const typed = flags.filter(
      ({ flag }) => command.getOptionValueSource(flag.attributeName()) === 'cli',
    );
    // Commander reads --no-constants as `constants: false`. The library has `noConstants: true`.
    const valueOf = (flag: Option): unknown =>
      flag.negate || command.getOptionValue(flag.attributeName());
    return Object.fromEntries(typed.map(({ name, flag }) => [name, valueOf(flag)]));
  };
}

function flagOf(name: string, setting: Setting): Option {
  const { placeholder, help, repeatable, choices, shownDefault, group } = setting;
  const flag = new Option(
    placeholder ? `${flagName(name)} <${placeholder}>` : flagName(name),
    repeatable ? `${help} (repeatable)` : help,
  );
  if (choices) flag.choices(choices);
  else if (placeholder)
    flag.argParser((text, earlier: unknown) => parse(name, setting, text, earlier));
  if (shownDefault !== undefined) flag.default(shownDefault);
  if (group) flag.helpGroup(group);
  return flag
    .makeOptionMandatory(setting.required ?? false)
    .conflicts([...(setting.conflicts ?? [])]);
}

function parse(name: string, setting: Setting, text: string, earlier: unknown): unknown {
  const value = setting.fromText(text, name);
  if (!setting.accepts(value))
    throw new InvalidArgumentError(`Give ${(setting.entry ?? setting).takes}.`);
  return setting.repeatable ? [earlier ?? [], value].flat() : value;
}
