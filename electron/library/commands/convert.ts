import { modelKinds, type ChoiceModel } from '#shared/families/index.ts';
import { convertModel } from '#shared/models/convert.ts';
import { formatModelFile } from '#shared/models/model-file.ts';
import { writeFileWhole } from '#electron/backend/files.ts';
import { loadModel, type ModelInput } from '../inputs/model.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { choice, path } from '../settings/kinds.ts';
import { required, type OptionsOf } from '../settings/setting.ts';

const settings = {
  to: required(choice('kind', 'the new kind', modelKinds)),
  out: path('write the model there, not to standard output'),
};
export type ConvertOptions = OptionsOf<typeof settings> & Controls;

/**
 * Gives an MNL as another kind of model with the same probabilities.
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
export const convertCommand = command('convert', settings, (input: ModelInput, { to, out }) => {
  const result = convertModel(loadModel(input), to);
  if (out !== undefined) writeFileWhole(out, formatModelFile(result));
  return { result };
});
