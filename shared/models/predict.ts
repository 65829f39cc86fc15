import { InputError } from '../support/errors.ts';
import { quote } from '../support/text.ts';
import type { Predictor } from './family.ts';
import { findItems, listItems } from './items.ts';
import { predictorsOf, type ChoiceModel } from '../families/index.ts';

export interface Prediction {
  segments: { name: string; probabilities: Record<string, number> }[];
}

export function predict(model: ChoiceModel, names: readonly string[]): Prediction {
  if (names.length === 0)
    throw new InputError('bad-setting', 'The set is empty. Name at least one item.');
  const set = findItems(model.items, names, 'the set');
  const predictors = predictorsOf(model);
  requireChoosable(model, predictors, set);
  return {
    segments: model.segments.map(({ name }, segment) => {
      const logProbabilities = predictors[segment](set);
      const entries = names.map(
        (item, place) => [item, Math.exp(logProbabilities[place])] as const,
      );
      return { name, probabilities: Object.fromEntries(entries) };
    }),
  };
}

export function canChoose(predictor: Predictor, set: readonly number[]): boolean {
  return predictor(set).some((logProbability) => logProbability !== -Infinity);
}

export function requireChoosable(
  model: ChoiceModel,
  predictors: readonly Predictor[],
  set: readonly number[],
): void {
  const stuck = predictors.findIndex((predictor) => !canChoose(predictor, set));
  if (stuck < 0) return;
  throw new InputError(
    'nothing-to-choose',
    `The segment ${quote(model.segments[stuck].name)} can choose nothing from ` +
      `${listItems(model.items, set)}: it never chooses any of them.`,
  );
}
