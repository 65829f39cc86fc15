// Lemma 1 of Tomlinson and Benson: an MNL is a special case of each of the other three models.
import { InputError } from '../support/errors.ts';
import { quote } from '../support/text.ts';
import { utilityValue, type Utility } from './family.ts';
import type { MnlModel } from '../families/mnl/model.ts';
import { familyOf, type ChoiceModel, type ModelKind, type Models } from '../families/index.ts';

/** e to this power, and to minus it, is a float64 with all of its digits. */
const LARGEST_EXPONENT = 700;

const encoders: { [Kind in ModelKind]: (model: MnlModel) => Models[Kind] } = {
  mnl: (model) => model,
  cdm: (model) => ({
    ...model,
    kind: 'cdm',
    segments: model.segments.map((segment) => ({
      ...segment,
      pulls: model.items.map(() => model.items.map(() => 0)),
    })),
  }),
  nl: (model) => ({
    ...model,
    kind: 'nl',
    segments: model.segments.map(({ utilities, ...segment }) => ({
      ...segment,
      tree: model.items.map((item, index) => ({ item, utility: utilities[index] })),
    })),
  }),
  eba: (model) => ({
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

/** The model of another kind that gives the same probabilities as an MNL. */
export function convertModel<Kind extends ModelKind>(model: ChoiceModel, kind: Kind): Models[Kind] {
  if (model.kind !== 'mnl') {
    throw new InputError(
      'bad-setting',
      `Only a multinomial logit can be written as another kind of model, and this one is ${model.kind} (${familyOf(model).label}).`,
    );
  }
  // A fit's estimates are those of its own kind of model.
  return encoders[kind](kind === 'mnl' ? model : { ...model, fit: undefined });
}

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
