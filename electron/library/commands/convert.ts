import { modelKinds, type ChoiceModel } from '#shared/families/index.ts';
import { convertModel, lostInConversion } from '#shared/models/convert.ts';
import { withoutCases } from '#shared/population/cases.ts';
import { loadModel, saveModel, type ModelInput } from '../inputs/model.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { choice, path, toggle } from '../settings/kinds.ts';
import { SettingError, type OptionsOf } from '../settings/setting.ts';

const settings = {
  to: choice('kind', 'the new kind', modelKinds),
  withoutCases: toggle('leave out the cases: it can then be shared, and predicts at the means'),
  out: path('write the model there, not to standard output'),
};
export type ConvertOptions = OptionsOf<typeof settings> & Controls;

/**
 * Gives an MNL as another kind of model with the same probabilities, or any model without its cases.
 *
 * @param model - An MNL, or its model file's path.
 * @param options - `to` is the new kind, and `out` also writes it to a file.
 * @example
 * const cdm = await convert('mnl.json', { to: 'cdm' });
 */
export function convert(model: ModelInput, options: ConvertOptions): Promise<ChoiceModel> {
  return call(convertCommand, model, options);
}

/** @internal */
export const convertCommand = command('convert', settings, (input: ModelInput, given, { warn }) => {
  const { to, out } = given;
  if (to === undefined && !given.withoutCases) {
    throw new SettingError(
      (spell) =>
        `${spell('to')} is missing. Name a kind of model, or give ${spell('withoutCases')}.`,
      { code: 'missing-setting' },
    );
  }
  const model = given.withoutCases ? withoutCases(loadModel(input)) : loadModel(input);
  const result = to === undefined ? model : convertModel(model, to);
  for (const message of lostInConversion(model, result)) warn({ code: 'left-behind', message });
  if (out !== undefined) saveModel(out, result, warn);
  return { result };
});
