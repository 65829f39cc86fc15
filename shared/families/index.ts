import type { Predictor } from '../models/family.ts';
import { mixPredictors } from '../models/mixture.ts';
import type { Expertise } from '../optimization/expertise.ts';
import { mixRanges } from '../optimization/ranges.ts';
import { cdm } from './cdm/index.ts';
import type { CdmModel } from './cdm/model.ts';
import { eba } from './eba/index.ts';
import type { EbaModel } from './eba/model.ts';
import type { Family } from './family.ts';
import { mixedLogit } from './mixed/index.ts';
import type { MixedModel } from './mixed/model.ts';
import { mnl } from './mnl/index.ts';
import type { MnlModel } from './mnl/model.ts';
import { nestedLogit } from './nl/index.ts';
import type { NestedLogitModel } from './nl/model.ts';
import type { Structure } from '../models/structure.ts';

export interface Models {
  mnl: MnlModel;
  cdm: CdmModel;
  nl: NestedLogitModel;
  eba: EbaModel;
  mixed: MixedModel;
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
  mixed: mixedLogit,
};
export const modelKinds = Object.keys(families) as ModelKind[];

/** The model to start with. */
export const DEFAULT_KIND: ModelKind = 'mnl';

export function takes(kind: ModelKind, setting: keyof Structure): boolean {
  return families[kind].takes.includes(setting);
}

export function kindsTaking(setting: keyof Structure): ModelKind[] {
  return modelKinds.filter((kind) => takes(kind, setting));
}

export function familyOf(model: ChoiceModel): Family<ChoiceModel> {
  return families[model.kind];
}

export function predictorsOf(model: ChoiceModel): Predictor[] {
  const members = familyOf(model).members?.(model);
  if (!members) return familyOf(model).predictors(model);
  const { family, mixture } = members;
  return (
    family.mixedPredictors?.(mixture) ?? mixPredictors(family.predictors(mixture.model), mixture)
  );
}

export function expertiseOf(model: ChoiceModel): Expertise {
  const members = familyOf(model).members?.(model);
  if (!members) return familyOf(model).solving?.(model) ?? {};
  const { family, mixture } = members;
  const ranges = family.solving?.(mixture.model).ranges;
  return {
    ranges: ranges && (() => mixRanges(ranges(), mixture)),
    ...family.solvingMixture?.(mixture),
  };
}
