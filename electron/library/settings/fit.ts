// Which model to fit. A setting with the name of one of the core's fit settings becomes it.
import { fold } from '#shared/data/cells.ts';
import { DEFAULT_KIND, kindsTaking, modelKinds, type ChoiceModel } from '#shared/families/index.ts';
import {
  DEFAULT_RIDGE,
  fitSettingsSchema,
  kindOf,
  type FitSettings,
} from '#shared/fitting/settings.ts';
import { parseAspectsFile, parseTreeFile } from '#shared/models/structure-files.ts';
import {
  DEFAULT_DRAWS,
  randomColumnsOf,
  type Aspects,
  type Trees,
} from '#shared/models/structure.ts';
import { columnsOf } from '#shared/specification/specification.ts';
import { validate } from '#shared/support/validation.ts';
import { readText } from '#electron/backend/files.ts';
import { choice, names, number, pathOr, text, toggle } from './kinds.ts';
import { SettingError, type OptionsOf, type Setting } from './setting.ts';
import { typedNumber } from './text-forms.ts';

/** For a setting that only some families read. */
function forFamiliesTaking(setting: Parameters<typeof kindsTaking>[0]): Pick<Setting, 'needs'> {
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
    'nl-iv and nl: the nests, as JSON',
    forFamiliesTaking('tree'),
  ),
  sharedLambda: toggle('nl-iv: one λ for all the nests', forFamiliesTaking('sharedLambda')),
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
  classes: number(
    'number',
    'mnl: how many latent classes; compare tries 1 to so many',
    'positiveCount',
  ),
  random: names('columns', 'attributes whose coefficients are normal over people: a mixed logit'),
  logNormal: names('columns', 'the same for log-normal ones, which keep their sign'),
  draws: number('number', 'of those coefficients, for each person', 'positiveCount', {
    shownDefault: DEFAULT_DRAWS,
    needs: {
      company: (spell) => `with ${spell('random')} or ${spell('logNormal')}`,
      isMet: ({ random, logNormal }) => !!(random ?? logNormal),
    },
  }),
};

/** One model: for fit and bootstrap. */
export const modelSettings = {
  model: choice(
    'kind',
    'the model; needed unless there are classes or random coefficients',
    modelKinds,
  ),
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
  classNames: names('names', 'for the latent classes, largest first'),
};

export function fitSettingsOf(given: OptionsOf<typeof modelSettings>): FitSettings {
  if (!(given.model ?? given.classes ?? given.random ?? given.logNormal)) {
    throw new SettingError(
      (spell) => `A fit needs ${spell('model')}. Give ${modelSettings.model.takes}.`,
      {
        code: 'missing-setting',
      },
    );
  }
  const fields = { ...given, kind: given.model ?? DEFAULT_KIND, ...structureOf(given) };
  const settings = validate(fitSettingsSchema, fields, 'The fit');
  return { ...settings, kind: kindOf(settings) };
}

export function structureOf(
  given: OptionsOf<typeof structureSettings>,
): Partial<Pick<FitSettings, 'tree' | 'aspects' | 'constants' | 'attributes'>> {
  const { tree, aspects, noConstants } = given;
  return {
    attributes: [...(given.attributes ?? []), ...unlistedRandom(given)],
    ...(noConstants && { constants: false }),
    tree: tree === undefined ? undefined : parseTreeFile(...jsonOf(tree, 'The tree')),
    aspects:
      aspects === undefined ? undefined : parseAspectsFile(...jsonOf(aspects, 'The aspects')),
  };
}

/** A random coefficient's column need not be named twice. `size=Large` and `time:Bus` name a column's terms. */
function unlistedRandom(given: OptionsOf<typeof structureSettings>): string[] {
  const settings = fitSettingsSchema
    .pick({ attributes: true, categorical: true, byItem: true, random: true, logNormal: true })
    .parse(given);
  const columns = columnsOf(settings).map(fold);
  const isListed = (name: string): boolean =>
    columns.some(
      (column) => name === column || name.startsWith(`${column}=`) || name.startsWith(`${column}:`),
    );
  return randomColumnsOf(settings).filter((name) => !isListed(fold(name)));
}

function jsonOf(given: string | object, name: string): [text: string, source: string] {
  return typeof given === 'string' ? [readText(given), given] : [JSON.stringify(given), name];
}
