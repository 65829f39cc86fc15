import { InputError } from '../../errors.ts';
import type { CdmModel } from '../../models/cdm.ts';
import { countOf } from '../../text.ts';
import { fullCdmForm } from './cdm-full.ts';
import { lowRankCdmForm } from './cdm-low-rank.ts';
import type { Estimator } from './estimator.ts';

/** The model file holds items² pulls for each segment. */
export const MAX_CDM_ITEMS = 2000;

export const cdmEstimator: Estimator<CdmModel> = {
  attributes: 'differences',
  form(task) {
    const { items, settings } = task;
    if (items.length > MAX_CDM_ITEMS) {
      throw new InputError(
        `The data has ${countOf(items.length, 'item')}, and the limit for a CDM is ` +
          `${countOf(MAX_CDM_ITEMS, 'item')}. Fit an MNL, or merge rare items.`,
      );
    }
    if (settings.rank === 'full') return fullCdmForm(task);
    // As many dimensions as items already give every matrix of pulls.
    return lowRankCdmForm(task, Math.min(settings.rank, items.length));
  },
};
