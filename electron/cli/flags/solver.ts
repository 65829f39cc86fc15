import { Option, type Command } from 'commander';
import { InputError } from '#shared/support/errors.ts';
import { parseCosts } from '#shared/advice/item-files.ts';
import {
  constraintsSchema,
  objectiveNames,
  solverNames,
  solverSettingsSchema,
  type Constraints,
  type ObjectiveName,
  type Problem,
  type SolverSettings,
} from '#shared/optimization/problem.ts';
import { quote } from '#shared/support/text.ts';
import { readText } from '#electron/backend/files.ts';
import { parseList } from './lists.ts';
import { numberOption, typedNumber } from './numbers.ts';
import { addGroups, choiceOption } from './options.ts';

/** As commander parses them. */
export interface SolverFlags
  extends SolverSettings, Pick<Constraints, 'maxAdd' | 'budget' | 'minBaseShare' | 'keepTo'> {
  objective: ObjectiveName;
  target?: string;
  weighted?: boolean;
  require?: string;
  exclude?: string;
  costs?: string;
  cost?: string;
}

const defaults = solverSettingsSchema.parse({});

const flagGroups = (): Record<string, Option[]> => ({
  'The goal:': [
    choiceOption('--objective <name>', 'what to aim for', objectiveNames).makeOptionMandatory(),
    new Option('--target <item>', 'promotion: the base item to make the favourite'),
    new Option('--weighted', 'promotion: count each segment by its weight'),
  ],
  'Limits:': [
    numberOption('--max-add <number>', 'add at most this many, required items included', 'count'),
    new Option('--require <items>', 'always add these'),
    new Option('--exclude <items>', 'never add these'),
    new Option('--costs <file>', 'a CSV of item and cost; an item not listed costs 0'),
    new Option('--cost <item=cost,...>', 'the same, with no file').conflicts('costs'),
    numberOption('--budget <number>', 'the most that the added items may cost', 'nonNegative'),
    numberOption('--min-base-share <share>', 'what the base keeps in every segment', 'share'),
    choiceOption(
      '--keep-to <seen>',
      'stay within what the segments faced in the data',
      constraintsSchema.shape.keepTo.unwrap().options,
    ),
  ],
  'The search:': [
    choiceOption('--solver <name>', 'the method', solverNames).default(defaults.solver),
    numberOption('--time-limit <seconds>', 'for each problem', 'positive').default(
      defaults.timeLimit,
    ),
    numberOption('--tolerance <number>', 'the slack of a proof', 'nonNegative').default(
      defaults.tolerance,
    ),
    numberOption('--epsilon <number>', 'approx: the error allowed', 'positive').default(
      defaults.epsilon,
    ),
    numberOption('--memory-limit <megabytes>', 'approx: for its table', 'positive').default(
      defaults.memoryLimit,
    ),
    numberOption('--seed <number>', 'for the local search', 'integer').default(defaults.seed),
  ],
});

export function addSolverFlags(command: Command): Command {
  return addGroups(command, flagGroups());
}

export function settingsOf(flags: SolverFlags): SolverSettings {
  return solverSettingsSchema.parse(flags);
}

/** All of a problem but its base set. */
export function goalOf(flags: SolverFlags, items: readonly string[]): Omit<Problem, 'base'> {
  const { objective, target, weighted = false, maxAdd, budget, minBaseShare, keepTo } = flags;
  const costs =
    flags.costs === undefined
      ? inlineCosts(flags.cost)
      : parseCosts(readText(flags.costs), flags.costs, items);
  if (budget !== undefined && !costs) {
    throw new InputError('bad-flag', '--budget needs --costs FILE, to say what each item costs.');
  }
  const listed = (text: string | undefined, flag: string): string[] | undefined =>
    text === undefined ? undefined : parseList(text, flag);
  return {
    objective,
    target: target === undefined ? null : oneItem(target, items),
    weighted,
    constraints: {
      maxAdd,
      require: listed(flags.require, '--require'),
      exclude: listed(flags.exclude, '--exclude'),
      costs,
      budget,
      minBaseShare,
      keepTo,
    },
  };
}

/** A single name may be typed as it is, or quoted as it would be in a list. */
function oneItem(text: string, items: readonly string[]): string {
  if (items.includes(text)) return text;
  const names = parseList(text, '--target');
  return names.length === 1 ? names[0] : text;
}

function inlineCosts(text: string | undefined): Constraints['costs'] {
  if (text === undefined) return undefined;
  return parseList(text, '--cost').map((entry) => {
    const [, item, typed = ''] = /^(.+)=([^=]+)$/s.exec(entry) ?? [];
    const cost = typedNumber(typed);
    if (cost >= 0) return { item, cost };
    throw new InputError(
      'bad-flag',
      `--cost takes ITEM=COST with a cost of 0 or more, not ${quote(entry)}.`,
    );
  });
}
