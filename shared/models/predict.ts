import { InputError } from '../errors.ts';
import { listNames, listQuoted, quote } from '../text.ts';
import type { Predictor } from './family.ts';
import { predictorsOf, type ChoiceModel } from './model.ts';

export interface Prediction {
  segments: { name: string; probabilities: Record<string, number> }[];
}

export function predict(model: ChoiceModel, names: readonly string[]): Prediction {
  if (names.length === 0) throw new InputError('The set is empty. Name at least one item.');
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

/** The indexes of named items. `role` says in a refusal which list they came from. */
export function findItems(
  items: readonly string[],
  names: readonly string[],
  role: string,
): number[] {
  const indexes = new Map(items.map((item, index) => [item, index]));
  const seen = new Set<string>();
  return names.map((name) => {
    const index = indexes.get(name);
    if (index === undefined) {
      throw new InputError(
        `Unknown item ${quote(name)} in ${role}. The items are ${listQuoted(items, 12)}.`,
      );
    }
    if (seen.has(name)) throw new InputError(`${quote(name)} is named twice in ${role}.`);
    seen.add(name);
    return index;
  });
}

export function requireChoosable(
  model: ChoiceModel,
  predictors: readonly Predictor[],
  set: readonly number[],
): void {
  const stuck = predictors.findIndex((predictor) =>
    predictor(set).every((value) => value === -Infinity),
  );
  if (stuck < 0) return;
  throw new InputError(
    `The segment ${quote(model.segments[stuck].name)} can choose nothing from ` +
      `${listNames(set.map((item) => quote(model.items[item])))}: it never chooses any of them.`,
  );
}
