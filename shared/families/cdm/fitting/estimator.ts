import { InputError } from '../../../support/errors.ts';
import type { CdmModel } from '../model.ts';
import { countOf } from '../../../support/text.ts';
import { fullCdmForm } from './full.ts';
import { lowRankCdmForm } from './low-rank.ts';
import type { Estimator } from '#shared/estimation/estimator.ts';

/** The model file holds items² pulls for each segment. */
export const MAX_CDM_ITEMS = 2000;
/** The full CDM also has that many parameters. */
const MAX_FULL_CDM_ITEMS = 300;

export const cdmEstimator: Estimator<CdmModel> = {
  attributes: 'differences',
  form(task) {
    const { items, settings } = task;
    const [limit, model, remedy] =
      settings.rank === 'full'
        ? [MAX_FULL_CDM_ITEMS, 'full CDM', 'a low rank']
        : [MAX_CDM_ITEMS, 'CDM', 'an MNL'];
    if (items.length > limit) {
      throw new InputError(
        'too-large',
        `The data has ${countOf(items.length, 'item')}, and the limit for a ${model} is ` +
          `${countOf(limit, 'item')}. Fit ${remedy}, or merge rare items.`,
      );
    }
    if (settings.rank === 'full') return fullCdmForm(task);
    // As many dimensions as items already give every matrix of pulls.
    return lowRankCdmForm(task, Math.min(settings.rank, items.length));
  },
};
