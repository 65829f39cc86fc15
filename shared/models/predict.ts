import { caveatsOf, whoIsPredicted, type Predicted } from '../population/caveats.ts';
import { partsOf } from '../population/market.ts';
import { InputError, type Warning } from '../support/errors.ts';
import { sum } from '../support/numbers.ts';
import { formatPercent, quote } from '../support/text.ts';
import type { Predictor } from './family.ts';
import { findItems, listItems } from './items.ts';
import { warnOfOpenShares } from './open-shares.ts';
import { familyOf, predictorsOf, type ChoiceModel } from '../families/index.ts';

/** Shares that sum to less than 1 by more than this have lost someone. */
const ROUNDING = 1e-9;

export interface Prediction extends Predicted {
  segments: { name: string; probabilities: Record<string, number> }[];
  /** The segments' mean, by weight. */
  market: { probabilities: Record<string, number> };
  warnings: Warning[];
}

export function predict(model: ChoiceModel, names: readonly string[]): Prediction {
  if (names.length === 0)
    throw new InputError('bad-setting', 'The set is empty. Name at least one option.');
  const set = findItems(model.items, names, 'the set');
  const logProbabilities = predictorsOf(model).map((predictor) => predictor(set));
  const stuck = logProbabilities.findIndex((own) => own.every((each) => each === -Infinity));
  if (stuck >= 0) refuseSet(model, stuck, set);
  const shares = logProbabilities.map((own) => own.map(Math.exp));
  const market = marketShares(model, shares);
  const isEdited = model.segments.some(({ shifts }) => shifts?.length);
  const named = (values: ArrayLike<number>): Record<string, number> =>
    Object.fromEntries(names.map((name, place) => [name, values[place]]));
  return {
    segments: model.segments.map(({ name }, at) => ({ name, probabilities: named(shares[at]) })),
    market: { probabilities: named(market) },
    ...whoIsPredicted(model),
    warnings: [
      ...warnOfOpenShares(model, set),
      ...caveatsOf(model, set),
      ...((isEdited && familyOf(model).editWarnings?.(model)) || []),
      ...(model.cases ? leftWithNothing(1 - sum(market)) : []),
    ],
  };
}

/** The mean of the segments' shares, by their weights. */
export function marketShares(model: ChoiceModel, shares: ArrayLike<number>[]): number[] {
  const parts = partsOf(model);
  return Array.from(shares[0], (_, place) => sum(shares.map((own, at) => parts[at] * own[place])));
}

function leftWithNothing(share: number): Warning[] {
  if (share <= ROUNDING) return [];
  const message = `${formatPercent(share)} of the cases were offered none of these options. They choose nothing, so the shares sum to less than 100%.`;
  return [{ code: 'nothing-available', message }];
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
  if (stuck >= 0) refuseSet(model, stuck, set);
}

function refuseSet(model: ChoiceModel, segment: number, set: readonly number[]): never {
  const { name, cases = 0 } = model.segments[segment];
  const isUnoffered =
    whoIsPredicted(model).absent === 'unavailable' &&
    !model.cases?.[cases].sets.some((faced) => faced.some((item) => set.includes(item)));
  const remedy = { setting: 'absent', value: 'typical', when: 'If it could have chosen them' };
  throw new InputError(
    'nothing-to-choose',
    `The segment ${quote(name)} can choose nothing from ${listItems(model.items, set)}: ` +
      `it ${isUnoffered ? 'was never offered' : 'never chooses'} any of them.`,
    { remedies: isUnoffered ? [remedy] : [] },
  );
}
