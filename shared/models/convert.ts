import {
  families,
  familyOf,
  type ChoiceModel,
  type ModelKind,
  type Models,
} from '../families/index.ts';
import { InputError } from '../support/errors.ts';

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
  // A fit's estimates are those of its own kind of model.
  return families[kind].fromMnl(kind === model.kind ? mnl : { ...mnl, fit: undefined });
}
