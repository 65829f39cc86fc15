import { extname } from 'node:path';
import { tableFormats } from '#shared/presentation/model-table/formats.ts';
import { tabulateModels, type ModelTable } from '#shared/presentation/model-table/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { countOf, unusedName } from '#shared/support/text.ts';
import { writeFileWhole } from '#electron/backend/files.ts';
import { loadModel, modelNameOf, type ModelInput } from '../inputs/model.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { shown } from '../settings/check.ts';
import { names, path, toggle } from '../settings/kinds.ts';
import { SettingError, type OptionsOf } from '../settings/setting.ts';

const EXTENSIONS = Object.keys(tableFormats)
  .map((extension) => `.${extension}`)
  .join(', ');

const settings = {
  names: names('names', "the columns' titles (default: the files' names)"),
  robust: toggle('give robust errors, clustered by person where the data has people'),
  pulls: toggle("list a CDM's pulls too"),
  out: path(`write the table there: ${EXTENSIONS}`),
};
export type TabulateOptions = OptionsOf<typeof settings> & Controls;

/**
 * Puts fitted models side by side, as a paper would: estimates, errors and fit.
 *
 * @param models - Models of any kinds, or their model files' paths.
 * @param options - `names` are the columns' titles, and `out` also writes the table to a file.
 * @example
 * const { terms } = await tabulate(['mnl.json', 'cdm.json'], { out: 'models.tex' });
 */
export function tabulate(
  models: readonly ModelInput[],
  options?: TabulateOptions,
): Promise<ModelTable> {
  return call(tabulateCommand, models, options);
}

/** @internal */
export const tabulateCommand = command(
  'tabulate',
  settings,
  async (inputs: readonly ModelInput[], given) => {
    if (!Array.isArray(inputs) || inputs.length === 0)
      throw new InputError('bad-value', `Give an array of models, not ${shown(inputs)}.`);
    const titles = titlesOf(inputs, given.names);
    const named = inputs.map((input: ModelInput, at) => ({
      name: titles[at],
      model: loadModel(input),
    }));
    const result = tabulateModels(named, given);
    if (given.out !== undefined) writeFileWhole(given.out, await writerFor(given.out)(result));
    return { result };
  },
);

function titlesOf(inputs: readonly ModelInput[], given?: readonly string[]): readonly string[] {
  if (given && given.length !== inputs.length) {
    throw new SettingError(
      (spell) =>
        `${spell('names')} has ${countOf(given.length, 'name')} for ${countOf(inputs.length, 'model')}.`,
    );
  }
  const titles: string[] = [];
  for (const name of given ?? inputs.map(modelNameOf))
    titles.push(unusedName(name, (other) => titles.includes(other)));
  return titles;
}

function writerFor(out: string): (table: ModelTable) => string | Promise<Uint8Array> {
  const format = Object.entries(tableFormats).find(
    ([extension]) => extname(out).toLowerCase() === `.${extension}`,
  );
  if (format) return format[1].write;
  throw new SettingError((spell) => `${spell('out')} must end in one of ${EXTENSIONS}.`);
}
