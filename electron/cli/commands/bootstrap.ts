import type { Command } from 'commander';
import type { Run } from '#shared/api/records.ts';
import { InputError } from '#shared/support/errors.ts';
import {
  bootstrapSettingsSchema,
  type BootstrapSettings,
} from '#shared/evidence/bootstrap/bootstrap.ts';
import { manualResult } from '#shared/advice/assessment.ts';
import { describeResult } from '#shared/advice/headline.ts';
import { problemSchema } from '#shared/optimization/problem.ts';
import { validate } from '#shared/support/validation.ts';
import { bootstrapAdvice, bootstrapRun } from '#electron/backend/evidence.ts';
import { addDataFlags, dataOptionsOf, type DataFlags } from '../flags/data.ts';
import { addFitFlags, fitSettingsOf, type FitFlags } from '../flags/fit.ts';
import { parseList } from '../flags/lists.ts';
import { numberOption } from '../flags/numbers.ts';
import { addSolverFlags, goalOf, settingsOf, type SolverFlags } from '../flags/solver.ts';
import { fileSource } from '../inputs.ts';
import { formatBootstrap } from '../output/evidence.ts';
import { formatWarnings, print, printJson } from '../output/print.ts';
import { withJobs, type Work } from '../work.ts';
import { withWorkspace } from '../workspaces.ts';

interface Flags extends DataFlags, Omit<FitFlags, 'seed'>, SolverFlags, BootstrapSettings {
  base: string;
  pick?: string;
  run?: number;
  workspace?: string;
  json?: boolean;
}

type Tested = Pick<Run, 'problem' | 'settings' | 'result' | 'bootstrap'>;

const defaults = bootstrapSettingsSchema.parse({});
const NEEDED_WITH_DATA = ['model', 'base', 'objective'] as const;
const ALLOWED_WITH_RUN = ['run', 'workspace', 'replicates', 'level', 'seed', 'json'];

export function define(command: Command): void {
  command
    .description('say how sure the advice is, by refitting to resampled data')
    .usage(
      '<data> --model <kind> --base <items> --objective <name> [options]\n   or: choicewright bootstrap --workspace <file> --run <id> [options]',
    )
    .argument('[data]', 'the file of choices, to fit and optimise first')
    .option('--base <items>', 'the items that are always on offer')
    .option('--pick <items>', 'test this set instead of the best one')
    .option('--workspace <file>', 'with --run: where the run is, and the answer goes')
    .addOption(numberOption('--run <id>', 'test a recorded run instead', 'positiveCount'))
    .addOption(
      numberOption('--replicates <number>', 'how many refits', 'positiveCount').default(
        defaults.replicates,
      ),
    )
    .addOption(
      numberOption('--level <share>', "the intervals' coverage", 'share').default(defaults.level),
    )
    .option('--json', 'print JSON alone');
  addDataFlags(addSolverFlags(addFitFlags(command))).action(bootstrap);
  for (const option of command.options) {
    // A recorded run brings its own model and goal.
    option.makeOptionMandatory(false);
    if (!ALLOWED_WITH_RUN.includes(option.attributeName())) option.conflicts('run');
    if (option.long === '--seed') option.description = 'for the resamples, the fit and the search';
  }
}

async function bootstrap(path: string | undefined, flags: Flags): Promise<void> {
  const settings = validate(bootstrapSettingsSchema, flags, 'The bootstrap');
  const tested = await withJobs((work) =>
    path === undefined ? testRun(flags, settings, work) : testData(path, flags, settings, work),
  );
  const { result, bootstrap } = tested;
  if (flags.json) return printJson({ ...bootstrap, result });
  const { headline, proof } = describeResult(result, tested);
  print(
    `${headline}\n${proof}`,
    ...(bootstrap ? formatBootstrap(bootstrap) : []),
    formatWarnings(result.warnings),
  );
}

function testRun(
  { workspace: path, run }: Flags,
  settings: BootstrapSettings,
  { jobs, task }: Work,
): Promise<Tested> {
  if (path === undefined || run === undefined) {
    throw new InputError(
      'bad-flag',
      'Name a file of choices, or a recorded run with --workspace and --run.',
    );
  }
  return withWorkspace(path, { create: false }, (workspace) =>
    bootstrapRun(run, settings, { workspace, jobs, task }),
  );
}

async function testData(
  path: string,
  flags: Flags,
  resampling: BootstrapSettings,
  { jobs, task }: Work,
): Promise<Tested> {
  if (flags.run !== undefined || flags.workspace !== undefined) {
    throw new InputError(
      'bad-flag',
      'Name a file of choices or a recorded run (--workspace and --run), not both.',
    );
  }
  const missing = NEEDED_WITH_DATA.find((name) => flags[name] === undefined);
  if (missing)
    throw new InputError('bad-flag', `A bootstrap of a file of choices needs --${missing}.`);

  const { file, data: options } = dataOptionsOf(flags);
  const source = fileSource(path, file);
  const fit = fitSettingsOf(flags);
  const { model, reading } = await jobs.run(
    'fit',
    { source, options, settings: fit, keep: false },
    task,
  );

  const base = parseList(flags.base, '--base');
  const problem = validate(problemSchema, { base, ...goalOf(flags, model.items) }, 'The problem');
  const question = { model, problem, settings: settingsOf(flags) };
  const result =
    flags.pick === undefined
      ? undefined
      : manualResult(model, problem, parseList(flags.pick, '--pick'));
  const answer = await jobs.run('solve', { ...question, result, wanted: ['frontier'] }, task);

  const advised = {
    ...question,
    ...answer,
    source,
    recipe: { options: reading.options, settings: fit },
  };
  const bootstrap = await bootstrapAdvice(jobs, advised, resampling, task);
  const warnings = [...bootstrap.warnings, ...(model.fit?.warnings ?? [])];
  return { ...advised, bootstrap: { ...bootstrap, warnings } };
}
