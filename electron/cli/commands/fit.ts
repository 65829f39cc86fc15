import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { fitSettingsSchema, type FitSettings } from '#shared/estimation/settings.ts';
import { formatModelFile } from '#shared/models/model-file.ts';
import { modelKinds, type ModelKind } from '#shared/models/model.ts';
import { parseJson, validate } from '#shared/validation.ts';
import { checkWritable, readText, writeFileWhole } from '#electron/backend/files.ts';
import { storeFit } from '#electron/backend/handlers/models.ts';
import { addDataFlags, dataOptionsOf, type DataFlags } from '../data-flags.ts';
import { fileSource } from '../inputs.ts';
import { parseList } from '../lists.ts';
import { numberIn, numberOption } from '../numbers.ts';
import { print, printJson } from '../output/print.ts';
import { withJobs } from '../work.ts';
import { checkWorkspace, withWorkspace } from '../workspaces.ts';

interface Flags
  extends
    DataFlags,
    Partial<Pick<FitSettings, 'rank' | 'ridge' | 'reference' | 'method' | 'epochs' | 'seed'>> {
  model: ModelKind;
  tree?: string;
  aspects?: string;
  attributes?: string;
  out?: string;
  workspace?: string;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description('fit a choice model to each segment')
    .argument('<data>', 'the file of choices')
    .addOption(new Option('--model <kind>', 'the model').choices(modelKinds).makeOptionMandatory())
    .option('--out <file>', 'write the model file')
    .option('--rank <number>', 'cdm: the rank of the pulls, or full (default: 2)', (text) =>
      text === 'full' ? text : numberIn('positiveCount', text),
    )
    .option('--tree <file>', 'nl: the nests, as JSON')
    .option('--aspects <file>', "eba: each item's aspects, as JSON")
    .option('--attributes <columns>', 'columns to put in the utility, such as price')
    .addOption(numberOption('--ridge <number>', 'the penalty; 0 for none', 'nonNegative'))
    .option('--reference <item>', 'the item that estimates are stated against')
    .addOption(new Option('--method <name>', 'the recipe').choices(['default', 'paper']))
    .addOption(numberOption('--epochs <number>', "for the paper's method", 'positiveCount'))
    .addOption(numberOption('--seed <number>', 'for the starting points', 'integer'))
    .option('--workspace <file>', 'record the data and the model there')
    .option('--json', 'print JSON alone');
  addDataFlags(command).action(fit);
}

async function fit(path: string, flags: Flags): Promise<void> {
  const { file, data: options } = dataOptionsOf(flags);
  const settings = settingsOf(flags);
  if (flags.out !== undefined) checkWritable(flags.out);
  if (flags.workspace !== undefined) await checkWorkspace(flags.workspace);

  const keep = flags.workspace !== undefined;
  const { model, reading, packed } = await withJobs(({ jobs, task }) =>
    jobs.run('fit', { source: fileSource(path, file), options, settings, keep }, task),
  );
  if (flags.out !== undefined) writeFileWhole(flags.out, formatModelFile(model));
  if (flags.workspace !== undefined && packed) {
    await withWorkspace(flags.workspace, { create: true }, (workspace) =>
      workspace.transaction(() => {
        const dataset = workspace.datasets.add({ fileName: basename(path), packed, reading });
        storeFit(workspace, dataset, model, { options: reading.options, settings }, {});
      }),
    );
  }
  if (flags.json) printJson(model.fit);
  else print(`Log-likelihood: ${model.fit?.logLikelihood}`);
}

function settingsOf(flags: Flags): FitSettings {
  const jsonIn = (path: string | undefined): unknown =>
    path === undefined ? undefined : parseJson(readText(path), path);
  const settings = {
    ...flags,
    kind: flags.model,
    tree: jsonIn(flags.tree),
    aspects: jsonIn(flags.aspects),
    attributes: parseList(flags.attributes ?? '', '--attributes'),
  };
  return validate(fitSettingsSchema, settings, 'The fit');
}
