// The best set on one sample looks better than it is. The fit stands in for the truth and each refit
// for a sample: the optimism is how much better a refit's best set looks there than in the fit
// (Efron and Tibshirani, 1993, chapter 17).
import { mean } from '../../support/numbers.ts';
import { descend, mostContested } from './nearby.ts';
import { lossIn, setsAffordable, type Refitted } from './refitted.ts';

const MOST_CONTESTED = 12;
const MOST_SETS_EACH = 500;
const SEARCHES = { least: 4, most: 40 };

export interface Searches {
  /** The fit's best set near the advised one, and that of each of the first refits. */
  own: readonly number[];
  best: (readonly number[])[];
}

/** The limits are judged by the fit, so every set that is found could be advised. */
export function searchRefits(
  { coarse, fitted }: Refitted,
  extras: readonly number[],
  sets = setsAffordable(coarse.fitted, extras),
): Searches {
  const items = mostContested(coarse.lossOf, extras, fitted.candidates, MOST_CONTESTED);
  const each = Math.min(MOST_SETS_EACH, sets / SEARCHES.least);
  const own = descend(coarse.lossOf, extras, items, { sets: each });
  const best: Searches['best'] = [];
  for (let left = sets; best.length < SEARCHES.most;) {
    const refit = coarse.refits.at(best.length);
    if (!refit || (left <= 0 && best.length >= SEARCHES.least)) break;
    const allowance = { sets: each };
    const lossOf = (set: readonly number[]): number =>
      coarse.lossOf(set) < Infinity ? lossIn(refit, set) : Infinity;
    best.push(descend(lossOf, own, items, allowance));
    left -= each - allowance.sets;
  }
  return { own, best };
}

/** The part that is due to choosing: what a refit seems to gain by its own set, and the fit loses by it. */
export function costOfChoosing({ coarse }: Refitted, { own, best }: Searches): number {
  const costs = best.map((set, at) => {
    const refit = coarse.refits[at];
    const seeming = lossIn(refit, own) - lossIn(refit, set);
    return seeming + lossIn(coarse.fitted, set) - lossIn(coarse.fitted, own) || 0;
  });
  return Math.max(0, mean(costs));
}
