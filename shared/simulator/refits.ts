// No fit keeps refits yet, so no scenario has intervals.
import type { ChoiceModel } from '../families/index.ts';
import type { Predictor } from '../models/family.ts';

export const refitsOf: (
  model: ChoiceModel,
  among: number[],
) => { all: { model: ChoiceModel; predictors: Predictor[] }[] } | null = () => null;
export const whyNoRefits: (model: ChoiceModel) => string | null = () =>
  'The model holds no refits.';
