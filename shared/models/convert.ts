import {
  families,
  familyOf,
  type ChoiceModel,
  type ModelKind,
  type Models,
} from '../families/index.ts';
import { InputError } from '../support/errors.ts';
import { withoutCases } from '../population/cases.ts';
import { withoutProducts } from '../population/products.ts';

/** The model of another kind that gives the same probabilities as an MNL. */
export function convertModel<Kind extends ModelKind>(model: ChoiceModel, kind: Kind): Models[Kind] {
  const family = familyOf(model);
  const mnl = family.toMnl?.(model);
  if (!mnl) {
    throw new InputError(
      'bad-setting',
      `Only a multinomial logit can be written as another kind of model, and this one is ${model.kind} (${family.label}).`,
      { values: { kind: model.kind } },
    );
  }
  if (kind === model.kind) return families[kind].fromMnl(mnl);
  // A fit's estimates are those of its own kind of model.
  const plain = withoutProducts({ ...mnl, fit: undefined, evidence: undefined });
  if (families[kind].mapUtilities) return families[kind].fromMnl(plain);
  return families[kind].fromMnl({ ...withoutCases(plain), utility: undefined });
}

/** What a conversion left behind, in sentences. */
export function lostInConversion(model: ChoiceModel, converted: ChoiceModel): string[] {
  const lost = [
    model.cases &&
      !converted.cases &&
      `${familyOf(converted).label} has no utilities for the cases' values to move. The new model holds no cases, and gives the probabilities at each segment's means.`,
    model.products &&
      !converted.products &&
      'The new model has the options of the data, and not the products.',
  ];
  return lost.filter((sentence) => typeof sentence === 'string');
}
