import { utilityValue, type Utility } from '../../models/family.ts';
import { InputError } from '../../support/errors.ts';
import { quote } from '../../support/text.ts';
import type { Family } from '../family.ts';
import { ebaDefinition, type EbaModel } from './model.ts';
import { ebaExpertise } from './solving/index.ts';

/** e to this power, and to minus it, is a float64 with all of its digits. */
const LARGEST_EXPONENT = 700;

export const eba: Family<EbaModel> = {
  ...ebaDefinition,
  solving: ebaExpertise,
  takes: ['aspects'],
  structureOf: ({ aspects }) => ({ aspects }),
  loadEstimator: async () => (await import('./fitting/estimator.ts')).ebaEstimator,
  estimatesNote:
    "An estimate is an aspect's weight over the reference's, and p tests a weight of 0.",
  fromMnl: (model) => ({
    ...model,
    kind: 'eba',
    aspects: Object.fromEntries(model.items.map((item) => [item, [item]])),
    segments: model.segments.map(({ utilities, ...segment }) => ({
      ...segment,
      // Aspects have no utility for an attribute to move.
      attributes: undefined,
      aspectUtilities: Object.fromEntries(
        expUtilities(utilities, segment.name).map((weight, index) => [model.items[index], weight]),
      ),
    })),
  }),
};

/** Shifts the utilities, which changes no probability, only where eᵘ would be out of range. */
function expUtilities(utilities: readonly Utility[], segment: string): number[] {
  const finite = utilities.filter((utility) => utility !== null);
  const least = finite.reduce((a, b) => Math.min(a, b), Infinity);
  const most = finite.reduce((a, b) => Math.max(a, b), -Infinity);
  if (most - least > 2 * LARGEST_EXPONENT) {
    throw new InputError(
      'bad-setting',
      `The utilities of the segment ${quote(segment)} run from ${least} to ${most}. Aspects hold their exponentials, which can span at most ${2 * LARGEST_EXPONENT}.`,
    );
  }
  const shift = Math.max(most, -least) > LARGEST_EXPONENT ? (least + most) / 2 : 0;
  return utilities.map((utility) => Math.exp(utilityValue(utility) - shift));
}
