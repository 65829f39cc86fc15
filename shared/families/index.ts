import type { Predictor } from '../models/family.ts';
import type { Expertise } from '../optimization/expertise.ts';
import type { Limits } from '../optimization/limits.ts';
import { mixRanges } from '../optimization/ranges.ts';
import { CaseMembers, meanPredictors } from '../population/members.ts';
import { range } from '../support/numbers.ts';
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
import { inclusiveNestedLogit } from './nl-iv/index.ts';
import type { InclusiveModel } from './nl-iv/model.ts';
import type { Structure } from '../models/structure.ts';

export interface Models {
  mnl: MnlModel;
  cdm: CdmModel;
  nl: NestedLogitModel;
  eba: EbaModel;
  mixed: MixedModel;
  'nl-iv': InclusiveModel;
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
  'nl-iv': inclusiveNestedLogit,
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

/** A model is never changed in place, so what is built for one is kept as long as it lives. */
const caseMembers = new WeakMap<ChoiceModel, CaseMembers>();

/** Null where the model is read at its means. */
export function caseMembersOf(model: ChoiceModel): CaseMembers | null {
  const members = caseMembers.get(model) ?? CaseMembers.of(familyOf(model), model);
  if (members) caseMembers.set(model, members);
  return members;
}

export function predictorsOf(model: ChoiceModel): Predictor[] {
  const ofCases = caseMembersOf(model)?.predictors();
  if (ofCases) return ofCases;
  const members = familyOf(model).members?.(model);
  return members ? meanPredictors(members) : familyOf(model).predictors(model);
}

/** With `limits`, it holds only for the menus that those allow, and can be much faster. */
export function expertiseOf(
  model: ChoiceModel,
  limits?: Pick<Limits, 'base' | 'current' | 'required' | 'candidates'>,
): Expertise {
  const offered = limits
    ? [...limits.base, ...limits.current, ...limits.required, ...limits.candidates]
    : range(model.items.length);
  const members = caseMembersOf(model)?.among(offered) ?? familyOf(model).members?.(model);
  if (!members) return familyOf(model).solving?.(model) ?? {};
  const { family, mixture } = members;
  const isPlain = mixture.segments.every(
    ([only, ...others], segment) => !others.length && only.index === segment && !only.isAvailable,
  );
  if (isPlain && mixture.segments.length === mixture.model.segments.length)
    return family.solving?.(mixture.model) ?? {};
  const ranges = family.solving?.(mixture.model).ranges;
  return {
    ranges: ranges && (() => mixRanges(ranges(), mixture, meanPredictors(members))),
    ...family.solvingMixture?.(mixture),
  };
}
