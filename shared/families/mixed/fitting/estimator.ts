import { constantsOf } from '#shared/estimation/constants.ts';
import type { Estimator } from '#shared/estimation/estimator.ts';
import { Panel } from '#shared/estimation/panel.ts';
import { DEFAULT_DRAWS, randomColumnsOf, type Structure } from '#shared/models/structure.ts';
import type { Column } from '#shared/specification/design.ts';
import { isAmong } from '#shared/specification/specification.ts';
import { InputError } from '#shared/support/errors.ts';
import { quote } from '#shared/support/text.ts';
import { mnlEstimator } from '../../mnl/fitting/estimator.ts';
import type { MixedModel } from '../model.ts';
import { mixedForm, type NamedTerm } from './form.ts';
import { MixedLikelihood } from './likelihood.ts';
import { rivalsOf } from './rivals.ts';

const NEEDS_RANDOM = 'A mixed logit needs an attribute whose coefficient varies over people.';

export const mixedEstimator: Estimator<MixedModel> = {
  takesRepeats: true,
  modelFields: ({ draws = DEFAULT_DRAWS, seed }) => ({ draws, seed }),
  variants: (request) =>
    randomColumnsOf(request).length > 0 ? [{ label: 'Mixed logit' }] : NEEDS_RANDOM,
  likelihood(task) {
    const { draws = DEFAULT_DRAWS, seed } = task.settings;
    const logit = mnlEstimator.likelihood(task);
    const terms = randomTerms(task.settings, task.columns, logit.form.size);
    const form = mixedForm(logit.form, terms);
    const rivals = rivalsOf(task, constantsOf(task).parameterOf, form.size);
    const panel = new Panel(task, task.sets);
    return new MixedLikelihood({ logit, form, terms, rivals, panel, seed }, draws);
  },
};

/** A column stands for all of its terms, and a term's own name for that one alone. */
function randomTerms(settings: Structure, columns: Column[], constants: number): NamedTerm[] {
  const names = randomColumnsOf(settings);
  if (names.length === 0) {
    throw new InputError('bad-setting', NEEDS_RANDOM, {
      remedies: [{ setting: 'random', when: 'To name one' }],
    });
  }
  const isIn = (list: readonly string[] | undefined, { name, column }: Column): boolean =>
    isAmong(name, list) || isAmong(column, list);
  const unknown = names.find((name) => !columns.some((column) => isIn([name], column)));
  if (unknown !== undefined) {
    throw new InputError(
      'unknown-attribute',
      `${quote(unknown)} is not in the utility, so it has no coefficient to vary.`,
      {
        values: { attribute: unknown },
        remedies: [{ setting: 'attributes', when: 'To put it there' }],
      },
    );
  }
  const random = columns.filter((column) => isIn(names, column));
  return random.map((column, index) => ({
    column,
    spread: constants + index,
    mean: constants + random.length + columns.indexOf(column),
    isLogNormal: isIn(settings.logNormal, column),
  }));
}
