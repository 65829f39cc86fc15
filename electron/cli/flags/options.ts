// Kinds of option that several commands have.
import { Option, type Command } from 'commander';

export function choiceOption(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices);
}

export function repeatedOption(flags: string, help: string): Option {
  return new Option(flags, `${help} (repeatable)`).argParser((value, earlier: string[] = []) => [
    ...earlier,
    value,
  ]);
}

/** Each group stands under its heading in the help. */
export function addGroups(command: Command, groups: Record<string, Option[]>): Command {
  for (const [heading, options] of Object.entries(groups)) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }
  return command;
}
