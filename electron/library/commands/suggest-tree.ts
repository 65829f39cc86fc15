import {
  treeSearchSettingsSchema,
  type TreeSuggestion,
} from '#shared/evidence/trees/suggestion.ts';
import { kindsTaking } from '#shared/families/index.ts';
import { validate } from '#shared/support/validation.ts';
import { searchForTree } from '#electron/backend/evidence.ts';
import { writeFileWhole } from '#electron/backend/files.ts';
import { locateChoices, type ChoicesInput } from '../inputs/choices.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { dataSettings } from '../settings/data.ts';
import { modelSettings, structureOf } from '../settings/fit.ts';
import { choice, number, path } from '../settings/kinds.ts';
import type { OptionsOf } from '../settings/setting.ts';

const defaults = treeSearchSettingsSchema.parse({});
const { sharedLambda, attributes, categorical, byItem, noConstants, ridge } = modelSettings;

const settings = {
  model: choice('kind', 'the kind of nested logit', kindsTaking('tree'), {
    shownDefault: defaults.kind,
  }),
  sharedLambda,
  attributes,
  categorical,
  byItem,
  noConstants,
  ridge,
  folds: number('number', 'from 2 to 100', 'positiveCount', { shownDefault: defaults.folds }),
  seed: number('number', 'for the folds', 'integer', { shownDefault: defaults.seed }),
  out: path('write the tree there, ready for a fit'),
  ...dataSettings,
};
export type SuggestTreeOptions = OptionsOf<typeof settings> & Controls;

/**
 * Searches for the nests that predict held-out choices best.
 *
 * @param choices - What `readChoices` gave, or a file's path.
 * @param options - The kind of nested logit, and what is in its utility.
 * @example
 * const { tree, gain } = await suggestTree(choices, { attributes: ['cost'] });
 * const model = await fit(choices, { model: 'nl-iv', tree, attributes: ['cost'] });
 */
export function suggestTree(
  choices: ChoicesInput,
  options?: SuggestTreeOptions,
): Promise<TreeSuggestion> {
  return call(suggestTreeCommand, choices, options);
}

/** @internal */
export const suggestTreeCommand = command(
  'suggest-tree',
  settings,
  async (input: ChoicesInput, given, { jobs, task }) => {
    const choices = locateChoices(input, given);
    const fields = { ...given, kind: given.model, ...structureOf(given) };
    const settings = validate(treeSearchSettingsSchema, fields, 'The search');
    const result = await searchForTree(jobs, { ...choices, settings }, task);
    if (given.out !== undefined)
      writeFileWhole(given.out, `${JSON.stringify(result.tree, null, 2)}\n`);
    return { result };
  },
);
