import { backendChoices } from '#shared/api/tensorflow.ts';
import type { FittedModel } from '#shared/fitting/fit.ts';
import { withoutCases } from '#shared/population/cases.ts';
import { formatCsv } from '#shared/presentation/export/csv.ts';
import { checkWritable, writeFileWhole } from '#electron/backend/files.ts';
import { storeFit } from '#electron/backend/fitting.ts';
import { runFit } from '#electron/backend/run-fit.ts';
import { locateChoices, type ChoicesInput } from '../inputs/choices.ts';
import { saveModel } from '../inputs/model.ts';
import { checkWorkspace, withWorkspace } from '../inputs/workspace.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { dataSettings } from '../settings/data.ts';
import { fitSettingsOf, modelSettings } from '../settings/fit.ts';
import { choice, number, path, text, toggle } from '../settings/kinds.ts';
import { SettingError, type OptionsOf } from '../settings/setting.ts';

const settings = {
  ...modelSettings,
  out: path('write the model file'),
  withoutCases: toggle('keep no cases in it: it can be shared, and predicts at the means'),
  noEvidence: toggle('keep no refits in it: its answers then have no expected gain'),
  memberships: path("write each person's probability of each latent class, as a CSV"),
  reference: text('option', 'the option that estimates are stated against'),
  method: choice('name', 'the recipe', ['default', 'paper']),
  epochs: number('number', "for the paper's method (default: 500)", 'positiveCount', {
    needs: {
      company: (spell) => `with ${spell('method')} paper`,
      isMet: ({ method }) => method === 'paper',
    },
  }),
  seed: number('number', 'for the starting points', 'integer'),
  backend: choice(
    'name',
    "TensorFlow.js's back end (default: auto, or the window's setting)",
    backendChoices,
  ),
  workspace: path('record the data and the model there'),
  ...dataSettings,
};
export type FitOptions = OptionsOf<typeof settings> & Controls;

/**
 * Fits a choice model to each segment.
 *
 * @param choices - What `readChoices` gave, or a file's path.
 * @param options - `model` is the kind. Those of `readChoices` may be given here too.
 * @returns A model file's object. Its `fit` holds the estimates, the measures of fit and the warnings.
 * @example
 * const model = await fit(choices, { model: 'mnl', attributes: ['cost'], ridge: 0 });
 * console.log(model.fit.logLikelihood);
 */
export function fit(choices: ChoicesInput, options: FitOptions): Promise<FittedModel> {
  return call(fitCommand, choices, options);
}

/** @internal */
export const fitCommand = command(
  'fit',
  settings,
  async (input: ChoicesInput, given, { jobs, task, warn }) => {
    const choices = locateChoices(input, given);
    const settings = { ...fitSettingsOf(given), ...(given.noEvidence && { evidence: false }) };
    const { out, memberships, backend, workspace: workspacePath } = given;
    if (memberships !== undefined && (settings.classes ?? 1) < 2)
      throw new SettingError(
        (spell) => `${spell('memberships')} needs ${spell('classes')} of 2 or more.`,
      );
    for (const file of [out, memberships]) if (file !== undefined) checkWritable(file);
    if (workspacePath !== undefined) await checkWorkspace(workspacePath);

    const keep = workspacePath !== undefined;
    const { model, reading, packed } = await runFit(
      jobs,
      { ...choices, settings, keep, backend },
      task,
    );
    const result = given.withoutCases ? withoutCases(model) : model;
    if (out !== undefined) saveModel(out, result, warn);
    if (memberships !== undefined) {
      const fitted = { source: choices.source, options: reading.options, settings, model };
      writeFileWhole(memberships, formatCsv(await jobs.run('memberships', fitted, task)));
    }
    if (keep && packed) {
      await withWorkspace(workspacePath, { create: true }, (workspace) =>
        workspace.transaction(() => {
          const dataset = workspace.datasets.add({
            fileName: choices.source.name,
            packed,
            reading,
          });
          storeFit(workspace, dataset, model, { options: reading.options, settings }, {});
        }),
      );
    }
    return { result };
  },
);
