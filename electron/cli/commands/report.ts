import type { Command } from 'commander';
import { InputError } from '#shared/support/errors.ts';
import { formatReport } from '#shared/presentation/report/report.ts';
import { writeFileWhole } from '#electron/backend/files.ts';
import { numberOption } from '../flags/numbers.ts';
import { print, printJson } from '../output/print.ts';
import { withWorkspace } from '../workspaces.ts';

interface Flags {
  workspace: string;
  run?: number;
  out: string;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description('write a run as a self-contained HTML report')
    .requiredOption('--workspace <file>', 'the workspace')
    .addOption(
      numberOption('--run <id>', 'as `runs` lists it (default: the latest)', 'positiveCount'),
    )
    .requiredOption('--out <file>', 'the report')
    .option('--json', 'print JSON alone')
    .action(writeReport);
}

async function writeReport({ workspace: path, run: wanted, out, json }: Flags): Promise<void> {
  const run = await withWorkspace(path, { create: false }, ({ runs, models, datasets }) => {
    const id = wanted ?? runs.page('', 0, 1).runs.at(0)?.id;
    if (id === undefined)
      throw new InputError('not-found', `${path} has no run outside a sweep. Name one with --run.`);
    const run = runs.get(id);
    const revision = models.get(run.revisionId);
    const dataset = revision.datasetId === null ? null : datasets.get(revision.datasetId);
    writeFileWhole(out, formatReport(run, revision, dataset));
    return id;
  });
  if (json) printJson({ run, out });
  else print(`Wrote run ${run} to ${out}.`);
}
