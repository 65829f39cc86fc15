import { InputError } from '../../../support/errors.ts';
import type { CdmModel } from '../model.ts';
import { countOf } from '../../../support/text.ts';
import { fullCdmForm } from './full.ts';
import { lowRankCdmForm } from './low-rank.ts';
import { suitsTable, TabledLikelihood } from './pull-table.ts';
import type { Estimator } from '#shared/estimation/estimator.ts';
import { SoftmaxLikelihood } from '#shared/estimation/softmax-likelihood.ts';
import { MAX_INFORMATION } from '#shared/estimation/statistics/identification.ts';

/** The model file holds items² pulls for each segment. */
const MAX_CDM_ITEMS = 2000;
/** The full CDM also has that many parameters. */
const MAX_FULL_CDM_ITEMS = 300;

export const cdmEstimator: Estimator<CdmModel> = {
  takesRepeats: true,
  likelihood(task) {
    const { items, settings } = task;
    const [limit, model, remedy] =
      settings.rank === 'full'
        ? [MAX_FULL_CDM_ITEMS, 'full CDM', 'a low rank']
        : [MAX_CDM_ITEMS, 'CDM', 'an MNL'];
    if (items.length > limit) {
      throw new InputError(
        'too-large',
        `The data has ${countOf(items.length, 'option')}, and the limit for a ${model} is ` +
          `${countOf(limit, 'option')}. Fit ${remedy}, or merge rare options.`,
      );
    }
    // As many dimensions as items already give every matrix of pulls.
    const form =
      settings.rank === 'full'
        ? fullCdmForm(task)
        : lowRankCdmForm(task, Math.min(settings.rank, items.length));
    return suitsTable(task) ? new TabledLikelihood(task, form) : new SoftmaxLikelihood(task, form);
  },
  variants({ ranks, itemCount, attributes, constants, isNamed }) {
    // Pulls between options would bring their constants back.
    if (constants === false && !isNamed) return [];
    const distinct = new Set(
      ranks.map((rank) => (rank === 'full' || rank >= itemCount ? 'full' : rank)),
    );
    // A CDM that was asked for by name is tried whatever its size.
    return [...distinct]
      .filter(
        (rank) =>
          isNamed ||
          (rank === 'full' ? canTestFullCdm(itemCount, attributes) : itemCount <= MAX_CDM_ITEMS),
      )
      .map((rank) => ({ label: rank === 'full' ? 'Full CDM' : `Rank-${rank} CDM`, rank }));
  },
};

/** Whether a full CDM is small enough for its identified parameters to be counted. */
export function canTestFullCdm(itemCount: number, attributes: readonly string[]): boolean {
  return itemCount * (itemCount + 1) + attributes.length <= MAX_INFORMATION.parameters;
}
