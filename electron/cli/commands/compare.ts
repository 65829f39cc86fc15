import { InvalidArgumentError, type Command } from 'commander';
import {
  comparisonSettingsSchema,
  type ComparisonSettings,
} from '#shared/estimation/validation/comparison.ts';
import { modelKinds, type ModelKind } from '#shared/models/model.ts';
import { validate } from '#shared/validation.ts';
import { compareModels } from '#electron/backend/evidence.ts';
import { addDataFlags, dataOptionsOf, type DataFlags } from '../data-flags.ts';
import { addStructureFlags, parseRank, structureOf, type StructureFlags } from '../fit-flags.ts';
import { fileSource } from '../inputs.ts';
import { numberIn, numberOption } from '../numbers.ts';
import { formatComparison } from '../output/evidence.ts';
import { print, printJson } from '../output/print.ts';
import { withJobs } from '../work.ts';

interface Flags
  extends
    DataFlags,
    StructureFlags,
    Partial<Pick<ComparisonSettings, 'ridges' | 'folds' | 'seed'>> {
  models?: ModelKind[];
  cdmRanks?: ComparisonSettings['ranks'];
  json?: boolean;
}

const defaults = comparisonSettingsSchema.parse({});

const listOf =
  <Value>(parse: (text: string) => Value) =>
  (text: string): Value[] =>
    text.split(',').map((entry) => parse(entry.trim()));

function parseKind(text: string): ModelKind {
  const kind = modelKinds.find((known) => known === text);
  if (!kind) throw new InvalidArgumentError(`The models are ${modelKinds.join(', ')}.`);
  return kind;
}

export function define(command: Command): void {
  command
    .description('cross-validate models side by side, and recommend one')
    .argument('<data>', 'the file of choices')
    .option(
      '--models <kinds>',
      'default: mnl,cdm, and nl or eba given a tree or aspects',
      listOf(parseKind),
    )
    .option('--cdm-ranks <ranks>', `default: ${defaults.ranks.join()}`, listOf(parseRank))
    .option(
      '--ridges <numbers>',
      `the penalties (default: ${defaults.ridges.join()})`,
      listOf((text) => numberIn('nonNegative', text)),
    );
  addStructureFlags(command)
    .addOption(
      numberOption('--folds <number>', 'from 2 to 100', 'positiveCount').default(defaults.folds),
    )
    .addOption(
      numberOption('--seed <number>', 'for the folds and the fits', 'integer').default(
        defaults.seed,
      ),
    )
    .option('--json', 'print JSON alone');
  addDataFlags(command).action(compare);
}

async function compare(path: string, flags: Flags): Promise<void> {
  const { file, data: options } = dataOptionsOf(flags);
  const given = { ...flags, kinds: flags.models, ranks: flags.cdmRanks, ...structureOf(flags) };
  const settings = validate(comparisonSettingsSchema, given, 'The comparison');
  const comparison = await withJobs(({ jobs, task }) =>
    compareModels(jobs, { source: fileSource(path, file), options, settings }, task),
  );
  if (flags.json) printJson(comparison);
  else print(...formatComparison(comparison));
}
