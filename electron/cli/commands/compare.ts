import { InvalidArgumentError, type Command } from 'commander';
import { errorOf } from '#shared/api/failure.ts';
import type { DataOptions } from '#shared/data/options.ts';
import {
  comparisonSettingsSchema,
  ridgesFrom,
  type Comparison,
  type ComparisonSettings,
} from '#shared/evidence/comparison/comparison.ts';
import { DEFAULT_RIDGE } from '#shared/fitting/settings.ts';
import { modelKinds, type ModelKind } from '#shared/families/index.ts';
import { validate } from '#shared/support/validation.ts';
import { compareModels } from '#electron/backend/evidence.ts';
import type { FileSource } from '#electron/worker/source.ts';
import { addDataFlags, dataOptionsOf, type DataFlags } from '../flags/data.ts';
import { addStructureFlags, parseRank, structureOf, type StructureFlags } from '../flags/fit.ts';
import { numberIn, numberOption } from '../flags/numbers.ts';
import { fileSource } from '../inputs.ts';
import { formatComparison } from '../output/evidence.ts';
import { print, printJson } from '../output/print.ts';
import { withJobs, type Work } from '../work.ts';
import { checkWorkspace, withWorkspace } from '../workspaces.ts';

interface Flags
  extends
    DataFlags,
    StructureFlags,
    Partial<Pick<ComparisonSettings, 'ridges' | 'folds' | 'seed'>> {
  models?: ModelKind[];
  cdmRanks?: ComparisonSettings['ranks'];
  workspace?: string;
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
      `the penalties (default: ${ridgesFrom(DEFAULT_RIDGE).join()}, or less in small units)`,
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
    .option('--workspace <file>', 'record the data and the comparison there')
    .option('--json', 'print JSON alone');
  addDataFlags(command).action(compare);
}

async function compare(path: string, flags: Flags): Promise<void> {
  const { file, data: options } = dataOptionsOf(flags);
  const given = { ...flags, kinds: flags.models, ranks: flags.cdmRanks, ...structureOf(flags) };
  const settings = validate(comparisonSettingsSchema, given, 'The comparison');
  const { workspace } = flags;
  if (workspace !== undefined) await checkWorkspace(workspace);

  const data = { source: fileSource(path, file), options };
  const comparison = await withJobs(async (work) => {
    const found = await compareModels(work.jobs, { ...data, settings }, work.task);
    if (workspace !== undefined) await record(found, data, workspace, work);
    return found;
  });
  if (flags.json) printJson(comparison);
  else print(...formatComparison(comparison));
}

async function record(
  comparison: Comparison,
  data: { source: FileSource; options: DataOptions },
  path: string,
  { jobs, task }: Work,
): Promise<void> {
  const read = await jobs.run('import', data, task);
  if ('failure' in read) throw errorOf(read.failure);
  await withWorkspace(path, { create: true }, (workspace) =>
    workspace.transaction(() => {
      const { id, options } = workspace.datasets.add({ ...read, fileName: data.source.name });
      workspace.datasets.setComparison(id, options, comparison);
    }),
  );
}
