import { basename } from 'node:path';
import type { Command } from 'commander';
import { formatModelFile } from '#shared/models/model-file.ts';
import { checkWritable, writeFileWhole } from '#electron/backend/files.ts';
import { storeFit } from '#electron/backend/fitting.ts';
import { addDataFlags, dataOptionsOf, type DataFlags } from '../flags/data.ts';
import { addFitFlags, fitSettingsOf, type FitFlags } from '../flags/fit.ts';
import { numberOption } from '../flags/numbers.ts';
import { choiceOption } from '../flags/options.ts';
import { fileSource } from '../inputs.ts';
import { formatFit } from '../output/fit.ts';
import { print, printJson } from '../output/print.ts';
import { withJobs } from '../work.ts';
import { checkWorkspace, withWorkspace } from '../workspaces.ts';

interface Flags extends DataFlags, FitFlags {
  all?: boolean;
  out?: string;
  workspace?: string;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description('fit a choice model to each segment')
    .argument('<data>', 'the file of choices');
  addFitFlags(command)
    .option('--out <file>', 'write the model file')
    .option('--reference <item>', 'the item that estimates are stated against')
    .addOption(choiceOption('--method <name>', 'the recipe', ['default', 'paper']))
    .addOption(
      numberOption('--epochs <number>', "for the paper's method (default: 500)", 'positiveCount'),
    )
    .addOption(numberOption('--seed <number>', 'for the starting points', 'integer'))
    .option('--workspace <file>', 'record the data and the model there')
    .option('--all', 'print every row of long tables')
    .option('--json', 'print JSON alone');
  addDataFlags(command).action(fit);
}

async function fit(path: string, flags: Flags): Promise<void> {
  const { file, data: options } = dataOptionsOf(flags);
  const settings = fitSettingsOf(flags);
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
  if (flags.json) return printJson(model.fit);
  print(
    ...formatFit(model, model.fit, flags),
    flags.out === undefined ? '' : `Wrote ${flags.out}.`,
  );
}
