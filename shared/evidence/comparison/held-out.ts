// What a fold's held-out choices say of a model, and how far two models' scores differ by chance.
import type { ChoiceData } from '../../data/choices.ts';
import type { Units } from '../../estimation/units.ts';
import { InputError } from '../../support/errors.ts';
import { sum } from '../../support/numbers.ts';
import { countOf } from '../../support/text.ts';

/** A held-out choice that a model rules out costs this much, so that scores stay finite. */
const LOWEST_LOG_PROBABILITY = -30;

export interface HeldOutScore {
  /** Weighted, and summed over the held-out choices. */
  logLikelihood: number;
  /** The held-out units' log-likelihoods. One entry, times √n, stands for n identical choices. */
  scores: Float64Array;
}

/** How many people or choices there are. It refuses fewer than the folds. */
export function countUnits(units: Units, folds: number): number {
  const count = units.by === 'person' ? units.strata.flat().length : sum(units.sizes);
  if (count >= folds) return count;
  const held =
    units.by === 'person' ? countOf(count, 'person', 'people') : countOf(count, 'choice');
  throw new InputError('bad-setting', `${folds} folds are too many: the data has only ${held}.`);
}

/** `heldOut` and `logProbabilities` are by case. */
export function scoreHeldOut(
  data: ChoiceData,
  units: Units,
  heldOut: Float64Array,
  logProbabilities: Float64Array,
): HeldOutScore {
  const scores = new Map<number, number>();
  let logLikelihood = 0;
  heldOut.forEach((count, index) => {
    if (count === 0) return;
    const unit = units.ofCase[index];
    const score = data.weight[index] * Math.max(LOWEST_LOG_PROBABILITY, logProbabilities[index]);
    logLikelihood += count * score;
    const times = units.by === 'person' ? count : Math.sqrt(count);
    scores.set(unit, (scores.get(unit) ?? 0) + times * score);
  });
  return { logLikelihood, scores: Float64Array.from(scores.values()) };
}

/** Both are by fold. The error comes from the same units' differences, so is paired. */
export function leadOf(
  first: readonly HeldOutScore[],
  second: readonly HeldOutScore[],
  unitCount: number,
): { lead: number; standardError: number } {
  const total = (folds: readonly HeldOutScore[]): number =>
    sum(folds.map(({ logLikelihood }) => logLikelihood));
  const lead = total(first) - total(second);
  const squares = first.map(({ scores }, fold) =>
    sum(scores.map((score, unit) => (score - second[fold].scores[unit]) ** 2)),
  );
  return { lead, standardError: Math.sqrt(Math.max(0, sum(squares) - lead ** 2 / unitCount)) };
}
