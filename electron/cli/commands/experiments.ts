import { readdirSync } from 'node:fs';
import { extname, join, parse } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError, type Warning } from '#shared/support/errors.ts';
import {
  experimentNames,
  type ExperimentName,
  type NamedModel,
} from '#shared/experiments/designs.ts';
import { runExperiments } from '#shared/experiments/run.ts';
import type { Result } from '#shared/optimization/result.ts';
import { listNames, quote } from '#shared/support/text.ts';
import { onFile } from '#electron/backend/files.ts';
import { parseList } from '../flags/lists.ts';
import { numberOption } from '../flags/numbers.ts';
import { readModel } from '../inputs.ts';
import { formatStudies } from '../output/experiments.ts';
import { formatWarnings, print, printJson } from '../output/print.ts';
import { withJobs } from '../work.ts';

interface Flags {
  only?: string;
  minutes: number;
  sample?: number;
  full?: boolean;
  timeLimit: number;
  seed: number;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description("rerun the paper's experiments on a folder of models, on every core")
    .argument('<folder>', 'a folder of model files')
    .option('--only <names>', `some of ${experimentNames.join(', ')}`)
    .addOption(
      numberOption('--minutes <number>', 'sample base sets for about this long', 'positive')
        .default(3)
        .conflicts(['sample', 'full']),
    )
    .addOption(
      numberOption('--sample <number>', 'take this many base sets, repeatably', 'positiveCount'),
    )
    .addOption(
      new Option('--full', 'take every base set, which may take hours').conflicts('sample'),
    )
    .addOption(
      numberOption('--time-limit <seconds>', 'for a solver on one problem', 'positive').default(20),
    )
    .addOption(numberOption('--seed <number>', 'picks the samples', 'integer').default(1))
    .option('--json', 'print JSON alone')
    .action(rerun);
}

async function rerun(folder: string, flags: Flags): Promise<void> {
  const { minutes, sample = Infinity, timeLimit, seed } = flags;
  const experiments = flags.only === undefined ? experimentNames : experimentsIn(flags.only);
  const seconds = flags.full || sample < Infinity ? Infinity : 60 * minutes;
  const { models, skipped } = readModels(folder);

  const report = await withJobs(({ jobs, task }) =>
    runExperiments(
      models,
      { experiments, seconds, sample, timeLimit, seed },
      {
        processes: jobs.cores,
        report: task.onUpdate,
        async solve(model, posed) {
          const results: Result[] = [];
          await jobs.run(
            'solveMany',
            { model, first: 0, posed },
            {
              signal: task.signal,
              onUpdate: ({ partial }) => partial && results.push(partial.result),
            },
          );
          return results;
        },
      },
    ),
  );

  const warnings = [...skipped, ...report.warnings];
  if (flags.json) return printJson({ ...report, warnings });
  const isSampled = !report.cancelled && report.studies.some(({ sampled }) => sampled);
  print(
    ...formatStudies(report.studies),
    isSampled ? 'For larger samples, raise --minutes or --sample, or pass --full.' : '',
    report.cancelled ? 'Cancelled: this is what had finished.' : '',
    formatWarnings(warnings),
  );
}

function experimentsIn(list: string): ExperimentName[] {
  const names = parseList(list, '--only');
  const unknown = names.find((name) => !experimentNames.some((known) => known === name));
  if (names.length > 0 && unknown === undefined)
    return experimentNames.filter((known) => names.includes(known));
  throw new InputError(
    'bad-flag',
    `There is no experiment called ${quote(unknown ?? '')}. They are ${listNames(experimentNames)}.`,
  );
}

/** A folder may hold other JSON files, such as trees and aspects, so those are only reported. */
function readModels(folder: string): { models: NamedModel[]; skipped: Warning[] } {
  const files = onFile(`list the folder ${folder}`, () => readdirSync(folder));
  const models: NamedModel[] = [];
  const skipped: Warning[] = [];
  for (const file of files.filter((name) => extname(name).toLowerCase() === '.json').sort()) {
    try {
      models.push({ name: parse(file).name, model: readModel(join(folder, file)) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ code: 'file-skipped', message: error.message });
    }
  }
  if (models.length > 0) return { models, skipped };
  throw new InputError(
    'bad-flag',
    `${folder} holds no model file (*.json). ${skipped[0]?.message ?? ''}`.trim(),
  );
}
