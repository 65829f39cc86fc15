import type { ChoiceModel } from '#shared/families/index.ts';
import { validateModel } from '#shared/models/model-file.ts';
import { withoutCases } from '#shared/population/cases.ts';
import { InputError } from '#shared/support/errors.ts';
import { loadModel, saveModel } from '../inputs/model.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { shown } from '../settings/check.ts';
import { toggle } from '../settings/kinds.ts';
import type { OptionsOf } from '../settings/setting.ts';

const settings = { withoutCases: toggle('leave out the cases') };
export type WriteOptions = OptionsOf<typeof settings> & Controls;

/**
 * Reads and checks a model file.
 *
 * @param path - The file, as `writeModel`, the command line or the window wrote it.
 * @example
 * const model = await readModel('model.json');
 * console.log(model.kind, model.items);
 */
export async function readModel(path: string): Promise<ChoiceModel> {
  return loadModel(pathOf(path));
}

/**
 * Checks a model and writes its file. An older file is replaced only once the new one is whole.
 *
 * @param path - Where to write.
 * @param model - As `fit`, `convert` or `readModel` gave it, or one of your own making.
 * @param options - `withoutCases` leaves out the cases of your data. A file that holds them is warned of.
 * @example
 * await writeModel('model.json', model);
 */
export function writeModel(path: string, model: ChoiceModel, options?: WriteOptions): Promise<void>;
/** The same with the model first, as the other functions have it. */
export function writeModel(model: ChoiceModel, path: string, options?: WriteOptions): Promise<void>;
export async function writeModel(
  first: unknown,
  second: unknown,
  options?: WriteOptions,
): Promise<void> {
  const [path, model] = typeof first === 'string' ? [first, second] : [second, first];
  await call(writeCommand, { path: pathOf(path), model }, options);
}

const writeCommand = command(
  'writeModel',
  settings,
  ({ path, model }: { path: string; model: unknown }, given, { warn }) => {
    const checked = validateModel(model, 'The model');
    saveModel(path, given.withoutCases ? withoutCases(checked) : checked, warn);
    return { result: null };
  },
);

function pathOf(path: unknown): string {
  if (typeof path === 'string') return path;
  throw new InputError('bad-value', `A model file's path must be a string, not ${shown(path)}.`);
}
