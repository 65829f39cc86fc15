import { cdm, type CdmModel } from './cdm/model.ts';
import { eba, type EbaModel } from './eba/model.ts';
import type { Family, Predictor } from '../models/family.ts';
import { mnl, type MnlModel } from './mnl/model.ts';
import { nestedLogit, type NestedLogitModel } from './nl/model.ts';

export interface Models {
  mnl: MnlModel;
  cdm: CdmModel;
  nl: NestedLogitModel;
  eba: EbaModel;
}
export type ModelKind = keyof Models;

/** A model in memory is its file's JSON: plain data that any process can be sent. */
export type ChoiceModel = Models[ModelKind];

export type ModelSegment = ChoiceModel['segments'][number];

export const families: { [Kind in ModelKind]: Family<Models[Kind]> } = {
  mnl,
  cdm,
  nl: nestedLogit,
  eba,
};
export const modelKinds = Object.keys(families) as ModelKind[];

/** One function for each kind of model. The compiler finds every table that a new kind is missing from. */
export type ByKind<Result, Rest extends unknown[] = []> = {
  [Kind in ModelKind]: (model: Models[Kind], ...rest: Rest) => Result;
};

export function callByKind<Result, Rest extends unknown[], Kind extends ModelKind>(
  table: ByKind<Result, Rest>,
  model: Models[Kind] & { kind: Kind },
  ...rest: Rest
): Result {
  return table[model.kind](model, ...rest);
}

export function familyOf(model: ChoiceModel): Family<ChoiceModel> {
  return families[model.kind];
}

export function predictorsOf(model: ChoiceModel): Predictor[] {
  return familyOf(model).predictors(model);
}
