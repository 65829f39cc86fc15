import type { ChoiceModel } from '#shared/families/index.ts';
import { formatModelFile, validateModel } from '#shared/models/model-file.ts';
import { InputError } from '#shared/support/errors.ts';
import { writeFileWhole } from '#electron/backend/files.ts';
import { loadModel } from '../inputs/model.ts';
import { shown } from '../settings/check.ts';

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
 * @example
 * await writeModel('model.json', model);
 */
export function writeModel(path: string, model: ChoiceModel): Promise<void>;
/** The same with the model first, as the other functions have it. */
export function writeModel(model: ChoiceModel, path: string): Promise<void>;
export async function writeModel(first: unknown, second: unknown): Promise<void> {
  const [path, model] = typeof first === 'string' ? [first, second] : [second, first];
  writeFileWhole(pathOf(path), formatModelFile(validateModel(model, 'The model')));
}

function pathOf(path: unknown): string {
  if (typeof path === 'string') return path;
  throw new InputError('bad-value', `A model file's path must be a string, not ${shown(path)}.`);
}
