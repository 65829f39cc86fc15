import { predictorsOf, type ChoiceModel } from '../families/index.ts';
import { canChoose } from '../models/predict.ts';
import { range } from '../support/numbers.ts';
import { randomIndex, shuffled, type Random } from '../support/random.ts';

const SETS_FROM_DATA = 500;
const LARGEST_SET = 5;

export interface BaseSets {
  /** In random order, so that however many are taken from the front are a fair sample. */
  sets: number[][];
  /** `seen` in the data, or `random` for a model that does not record the sets that were seen. */
  source: 'pairs' | 'seen' | 'random';
}

export function allPairs(model: ChoiceModel, random: Random): BaseSets {
  const pairs = model.items.flatMap((_, second) => range(second).map((first) => [first, second]));
  return { sets: shuffled(random, usable(model, pairs)), source: 'pairs' };
}

/** Appendix C.3: up to 500 distinct sets of two to five items. */
export function setsFromData(model: ChoiceModel, random: Random): BaseSets {
  const seen = model.segments
    .flatMap(({ seenSets = [] }) => seenSets)
    .filter(({ length }) => length >= 2 && length <= LARGEST_SET);
  const draw = (): number[] =>
    shuffled(random, model.items.keys())
      .slice(0, 2 + randomIndex(random, LARGEST_SET - 1))
      .sort((a, b) => a - b);
  // Twice as many are drawn, since some repeat.
  const pool = seen.length > 0 ? seen : range(2 * SETS_FROM_DATA).map(draw);
  const distinct = [...new Map(pool.map((set) => [set.join(), set])).values()];
  return {
    sets: shuffled(random, usable(model, distinct)).slice(0, SETS_FROM_DATA),
    source: seen.length > 0 ? 'seen' : 'random',
  };
}

/** The sets from which every segment can choose. */
function usable(model: ChoiceModel, sets: number[][]): number[][] {
  const predictors = predictorsOf(model);
  return sets.filter((set) => predictors.every((predictor) => canChoose(predictor, set)));
}
