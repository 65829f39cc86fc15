import { manualResult } from '#shared/advice/assessment.ts';
import type { Run } from '#shared/api/records.ts';
import {
  bootstrapSettingsSchema,
  type BootstrapSettings,
  type BootstrapResult,
} from '#shared/evidence/bootstrap/bootstrap.ts';
import type { Result } from '#shared/optimization/result.ts';
import { isRecord, validate } from '#shared/support/validation.ts';
import { bootstrapAdvice, bootstrapRun } from '#electron/backend/evidence.ts';
import { locateChoices, type ChoicesInput } from '../inputs/choices.ts';
import { namedRunId, runSettings } from '../inputs/run.ts';
import { withWorkspace } from '../inputs/workspace.ts';
import { call } from '../running/call.ts';
import { command, type Work } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { dataSettings } from '../settings/data.ts';
import { fitSettingsOf, modelSettings } from '../settings/fit.ts';
import { names, number, path } from '../settings/kinds.ts';
import {
  baseSetting,
  problemOf,
  problemSettings,
  requireBase,
  solverSettingsOf,
} from '../settings/problem.ts';
import { SettingError, unless, type OptionsOf } from '../settings/setting.ts';
import { withProductLine } from '#shared/population/product-line.ts';
import { scenarioOf, scenarioSettings } from '../settings/scenario.ts';

const defaults = bootstrapSettingsSchema.parse({});

/** A recorded run brings its own. */
const questionSettings = {
  base: baseSetting,
  pick: names('options', "test this menu instead: all beside the base, today's too"),
  ...modelSettings,
  ...scenarioSettings,
  ...problemSettings,
  ...dataSettings,
};
const resamplingSettings = {
  replicates: number('number', 'how many refits', 'positiveCount', {
    shownDefault: defaults.replicates,
  }),
  level: number('share', "the intervals' coverage", 'share', { shownDefault: defaults.level }),
  seed: { ...problemSettings.seed, help: 'for the resamples, the fit and the search' },
};
const settings = {
  ...unless('runNumber', unless('run', questionSettings)),
  workspace: path('with --run: where the run is, and the answer goes'),
  ...runSettings,
  ...resamplingSettings,
};

type Resampling = OptionsOf<typeof resamplingSettings> & Controls;
export type BootstrapOptions = OptionsOf<typeof questionSettings> & Resampling;
export type BootstrapRunOptions = { workspace: string } & (
  { run: number } | { runNumber: number }
) &
  Resampling;
export type Bootstrap = BootstrapResult & { result: Result };

/**
 * Says how sure the advice is, by refitting to resampled data.
 *
 * @param choices - What `readChoices` gave, or a file's path. It is fitted and optimised first.
 * @param options - The model as for `fit`, the question as for `optimize`, and `replicates`.
 * @example
 * const { readings, result } = await bootstrap(choices, {
 *   model: 'mnl',
 *   base: ['Car', 'Bus'],
 *   objective: 'agreement',
 * });
 */
export function bootstrap(choices: ChoicesInput, options: BootstrapOptions): Promise<Bootstrap>;
/**
 * The same for a recorded run, with which the answer is stored.
 *
 * @param options - The workspace and the run's id.
 * @example
 * await bootstrap({ workspace: 'study.choicewright', run: 1, replicates: 500 });
 */
export function bootstrap(options: BootstrapRunOptions): Promise<Bootstrap>;
export function bootstrap(
  first: ChoicesInput | BootstrapRunOptions,
  options?: BootstrapOptions,
): Promise<Bootstrap> {
  if (options === undefined && isRecord(first) && !('held' in first))
    return call(bootstrapCommand, undefined, first);
  return call(bootstrapCommand, first as ChoicesInput, options);
}

type Given = OptionsOf<typeof settings>;
type Tested = Pick<Run, 'problem' | 'settings' | 'result'> & { bootstrap: BootstrapResult };

/** @internal */
export const bootstrapCommand = command(
  'bootstrap',
  settings,
  async (input: ChoicesInput | undefined, given, work) => {
    const resampling = validate(bootstrapSettingsSchema, given, 'The bootstrap');
    const tested = await (input === undefined
      ? testRun(given, resampling, work)
      : testChoices(input, given, resampling, work));
    return { result: { ...tested.bootstrap, result: tested.result }, tested };
  },
);

async function testRun(
  { workspace: workspacePath, ...given }: Given,
  resampling: BootstrapSettings,
  { jobs, task, ...host }: Work,
): Promise<Tested> {
  const run = given.run ?? given.runNumber;
  if (workspacePath === undefined || run === undefined) {
    throw new SettingError(
      (spell) =>
        `Name a file of choices, or a recorded run with ${spell('workspace')} and ${spell('run')}.`,
      { code: 'missing-setting' },
    );
  }
  const { bootstrap, ...tested } = await withWorkspace(
    workspacePath,
    { create: false },
    (workspace) =>
      bootstrapRun(namedRunId(workspace.runs, given, host) ?? run, resampling, {
        workspace,
        jobs,
        task,
      }),
  );
  if (!bootstrap) throw new Error(`The bootstrap of run ${run} was not stored.`);
  return { ...tested, bootstrap };
}

async function testChoices(
  input: ChoicesInput,
  options: Given,
  resampling: BootstrapSettings,
  { jobs, task }: Work,
): Promise<Tested> {
  const given = asQuestion(options);
  requireBase(given);
  const choices = locateChoices(input, given);
  const fit = fitSettingsOf(given);
  const { model: fitted, reading } = await jobs.run(
    'fit',
    { ...choices, settings: fit, keep: false },
    task,
  );

  const model = scenarioOf(fitted, given);
  const problem = withProductLine(problemOf(given, model.items), model);
  const question = { model, problem, settings: solverSettingsOf(given) };
  const result = given.pick && manualResult(model, problem, given.pick);
  const answer = await jobs.run('solve', { ...question, result, wanted: ['frontier'] }, task);

  const recipe = { options: reading.options, settings: fit };
  const advised = { ...question, ...answer, source: choices.source, recipe };
  const summary = await bootstrapAdvice(jobs, advised, resampling, task);
  const warnings = [...summary.warnings, ...fitted.fit.warnings];
  return { ...advised, bootstrap: { ...summary, warnings } };
}

function asQuestion(given: Given): OptionsOf<typeof questionSettings> {
  if (given.run !== undefined || given.workspace !== undefined) {
    throw new SettingError(
      (spell) =>
        `Name a file of choices or a recorded run (${spell('workspace')} and ${spell('run')}), not both.`,
    );
  }
  for (const [name, { required }] of Object.entries(questionSettings)) {
    if (!required || name in given) continue;
    throw new SettingError((spell) => `A bootstrap of a file of choices needs ${spell(name)}.`, {
      code: 'missing-setting',
    });
  }
  return given as OptionsOf<typeof questionSettings>;
}
