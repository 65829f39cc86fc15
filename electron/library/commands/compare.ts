import { errorOf } from '#shared/api/failure.ts';
import {
  comparisonSettingsSchema,
  ridgesFrom,
  type Comparison,
} from '#shared/evidence/comparison/comparison.ts';
import { modelKinds } from '#shared/families/index.ts';
import { DEFAULT_RIDGE } from '#shared/fitting/settings.ts';
import { validate } from '#shared/support/validation.ts';
import { compareModels } from '#electron/backend/evidence.ts';
import { locateChoices, type ChoicesInput, type LocatedChoices } from '../inputs/choices.ts';
import { checkWorkspace, withWorkspace } from '../inputs/workspace.ts';
import { call } from '../running/call.ts';
import { command, type Work } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { dataSettings } from '../settings/data.ts';
import { rank, structureOf, structureSettings } from '../settings/fit.ts';
import { choice, listOf, number, path } from '../settings/kinds.ts';
import type { OptionsOf } from '../settings/setting.ts';

const defaults = comparisonSettingsSchema.parse({});

const settings = {
  models: listOf(
    choice(
      'kinds',
      'default: mnl,cdm, and nl or eba given a tree or aspects; name nl-iv to try it',
      modelKinds,
    ),
  ),
  cdmRanks: listOf(rank('ranks', `default: ${defaults.ranks.join()}`)),
  ridges: listOf(
    number(
      'numbers',
      `the penalties (default: ${ridgesFrom(DEFAULT_RIDGE).join()}, or less in small units)`,
      'nonNegative',
    ),
  ),
  ...structureSettings,
  folds: number('number', 'from 2 to 100', 'positiveCount', { shownDefault: defaults.folds }),
  seed: number('number', 'for the folds and the fits', 'integer', { shownDefault: defaults.seed }),
  workspace: path('record the data and the comparison there'),
  ...dataSettings,
};
export type CompareOptions = OptionsOf<typeof settings> & Controls;

/**
 * Cross-validates models side by side, and recommends one.
 *
 * @param choices - What `readChoices` gave, or a file's path.
 * @param options - Which models, ranks and penalties to try.
 * @example
 * const { candidates, recommended } = await compare(choices, { models: ['mnl', 'cdm'] });
 * console.log(candidates[recommended].label);
 */
export function compare(choices: ChoicesInput, options?: CompareOptions): Promise<Comparison> {
  return call(compareCommand, choices, options);
}

/** @internal */
export const compareCommand = command(
  'compare',
  settings,
  async (input: ChoicesInput, given, work) => {
    const choices = locateChoices(input, given);
    const fields = { ...given, kinds: given.models, ranks: given.cdmRanks, ...structureOf(given) };
    const settings = validate(comparisonSettingsSchema, fields, 'The comparison');
    const { workspace } = given;
    if (workspace !== undefined) await checkWorkspace(workspace);

    const result = await compareModels(work.jobs, { ...choices, settings }, work.task);
    if (workspace !== undefined) await record(result, choices, workspace, work);
    return { result };
  },
);

async function record(
  comparison: Comparison,
  choices: LocatedChoices,
  workspacePath: string,
  { jobs, task }: Work,
): Promise<void> {
  const read = await jobs.run('import', choices, task);
  if ('failure' in read) throw errorOf(read.failure);
  await withWorkspace(workspacePath, { create: true }, (workspace) =>
    workspace.transaction(() => {
      const { id, options } = workspace.datasets.add({ ...read, fileName: choices.source.name });
      workspace.datasets.setComparison(id, options, comparison);
    }),
  );
}
