// Which model to fit. A setting with the name of one of the core's fit settings becomes it.
import { kindsTaking, modelKinds, type ChoiceModel } from '#shared/families/index.ts';
import { DEFAULT_RIDGE, fitSettingsSchema, type FitSettings } from '#shared/fitting/settings.ts';
import { parseAspectsFile, parseTreeFile } from '#shared/models/structure-files.ts';
import type { Aspects, Trees } from '#shared/models/structure.ts';
import { validate } from '#shared/support/validation.ts';
import { readText } from '#electron/backend/files.ts';
import { choice, names, number, pathOr, text, toggle } from './kinds.ts';
import { required, type OptionsOf, type Setting } from './setting.ts';
import { typedNumber } from './text-forms.ts';

/** For a setting that only some families read. */
export function forFamiliesTaking(
  setting: Parameters<typeof kindsTaking>[0],
): Pick<Setting, 'needs'> {
  const kinds: readonly unknown[] = kindsTaking(setting);
  return {
    needs: {
      company: () => `with the model ${kinds.join(' or ')}`,
      isMet: ({ model, models }) =>
        [model ?? models ?? kinds].flat().some((kind) => kinds.includes(kind)),
    },
  };
}

export function rank(placeholder: string, help: string): Setting<number | 'full'> {
  const count = number(placeholder, help, 'positiveCount', forFamiliesTaking('rank'));
  return {
    ...count,
    takes: `${count.takes}, or full`,
    accepts: (value) => value === 'full' || count.accepts(value),
    fromText: (text) => (text === 'full' ? text : typedNumber(text)),
  };
}

/** What is in the utility and how the options are related: for fit, compare and bootstrap. */
export const structureSettings = {
  tree: pathOr<Trees | ChoiceModel>(
    'the nests',
    'nl: the nests, as JSON',
    forFamiliesTaking('tree'),
  ),
  aspects: pathOr<Aspects | ChoiceModel>(
    'the aspects',
    "eba: each option's aspects, as JSON",
    forFamiliesTaking('aspects'),
  ),
  attributes: names('columns', 'columns to put in the utility, such as price'),
  categorical: names('columns', 'those of them that hold numbers but mean levels'),
  byItem: names('columns', 'columns with a coefficient for each option, such as income'),
  noConstants: toggle('give the options no constants, as in an unlabelled study'),
  price: text('column', 'the attribute to measure willingness to pay in'),
};

/** One model: for fit and bootstrap. */
export const modelSettings = {
  model: required(choice('kind', 'the model', modelKinds)),
  rank: rank('number', 'cdm: the rank of the pulls, or full (default: 2)'),
  ridge: number(
    'number',
    `the penalty; 0 for none (default: ${DEFAULT_RIDGE}, or less in small units)`,
    'nonNegative',
    {
      needs: {
        company: () => 'with the default method',
        isMet: ({ method }) => method !== 'paper',
      },
    },
  ),
  ...structureSettings,
};

export function fitSettingsOf(given: OptionsOf<typeof modelSettings>): FitSettings {
  const settings = { ...given, kind: given.model, ...structureOf(given) };
  return validate(fitSettingsSchema, settings, 'The fit');
}

export function structureOf({
  tree,
  aspects,
  noConstants,
}: OptionsOf<typeof structureSettings>): Pick<FitSettings, 'tree' | 'aspects' | 'constants'> {
  return {
    ...(noConstants && { constants: false }),
    tree: tree === undefined ? undefined : parseTreeFile(...jsonOf(tree, 'The tree')),
    aspects:
      aspects === undefined ? undefined : parseAspectsFile(...jsonOf(aspects, 'The aspects')),
  };
}

function jsonOf(given: string | object, name: string): [text: string, source: string] {
  return typeof given === 'string' ? [readText(given), given] : [JSON.stringify(given), name];
}
