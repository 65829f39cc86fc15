// Two sets that are shown beside the answer: a smaller one as good, and the nearest miss.
import { goalOf } from '../../goals/index.ts';
import { flipped, freeChanges, nameChanges, startingSet } from '../../optimization/changes.ts';
import type { Instance } from '../../optimization/instance.ts';
import { countChanges } from '../../optimization/limits.ts';
import { valueAt } from '../../optimization/measure.ts';
import type { Closest, OtherSet } from '../../optimization/result.ts';
import { setsToTry } from '../../optimization/solvers/exhaustive.ts';
import { countSubsets } from '../../support/numbers.ts';
import { isAsGood, percentiles, standardDeviation } from '../spread.ts';
import { descend, type LossOf } from './nearby.ts';
import { allowedLoss, lossIn, setsAffordable, type Refitted } from './refitted.ts';

const ROUNDING = 1e-9;

/**
 * For each number of changes, the better of two guesses: the advised set with changes undone, and
 * today's menu with changes made, one at a time. Undefined where none is as good as the advised set.
 */
export function smallestAsGood(
  { fitted, refits, coarse }: Refitted,
  extras: readonly number[],
  { gains, tolerance }: { gains: readonly number[]; tolerance: number },
): OtherSet | undefined {
  const sizeOf = (set: readonly number[]): number => countChanges(fitted, set).changes;
  const allowance = { sets: setsAffordable(coarse.fitted, extras) };
  const bySize: (readonly number[] | undefined)[] = [];
  const walk = (start: readonly number[], moves: (set: readonly number[]) => number[]): void => {
    for (let set = start; coarse.lossOf(set) < Infinity;) {
      const rival = bySize[sizeOf(set)];
      if (!rival || coarse.lossOf(set) < coarse.lossOf(rival)) bySize[sizeOf(set)] = set;
      const next = moves(set).map((item) => flipped(set, item));
      if (next.length === 0 || allowance.sets <= 0) return;
      allowance.sets -= next.length;
      set = bestOf(coarse.lossOf, next);
    }
  };
  walk(startingSet(fitted), (set) => {
    const made = freeChanges(fitted, set);
    const hasRoom = sizeOf(set) + 1 < sizeOf(extras);
    return hasRoom ? fitted.candidates.filter((item) => !made.includes(item)) : [];
  });
  allowance.sets = setsAffordable(coarse.fitted, extras);
  walk(extras, (set) => freeChanges(fitted, set));

  const exactLoss = allowedLoss(fitted);
  const [own, noise] = [refits.map((refit) => lossIn(refit, extras)), standardDeviation(gains)];
  // Changing nothing is the verdict's to speak of.
  for (const set of bySize.slice(1, sizeOf(extras))) {
    if (!set || exactLoss(set) === Infinity) continue;
    const shortfalls = refits.map((refit, at) => lossIn(refit, set) - own[at]);
    const estimate = exactLoss(set) - lossIn(fitted, extras);
    const helps = exactLoss(set) < lossIn(fitted, fitted.current) - tolerance;
    if (helps && isAsGood({ estimate, ...percentiles(shortfalls) }, noise, tolerance))
      return describe(fitted, set);
  }
  return undefined;
}

/** For a goal that can say how near a miss is. Undefined where nothing comes nearer than today's menu. */
export function closestSet(fitted: Instance): Closest | undefined {
  const nearness = goalOf(fitted.problem).nearness?.(fitted);
  if (!nearness) return undefined;
  const { candidates, maxChange, maxAdd, current, listedSets } = fitted;
  const instance = { ...fitted, measure: nearness.measure };
  const lossOf = allowedLoss(instance);
  const sets = setsAffordable(fitted, current);
  const count =
    listedSets?.length ??
    countSubsets(candidates.length, Math.min(maxChange, maxAdd + current.length));
  const isProved = count <= sets;
  const best = isProved
    ? bestOf(lossOf, [current, ...setsToTry(fitted)])
    : descend(lossOf, startingSet(fitted), candidates, { sets });
  if (!(lossOf(best) < lossIn(instance, current) - ROUNDING)) return undefined;
  return { ...describe(fitted, best), ...nearness.describe(best), isProved };
}

/** Of sets that differ only by rounding, the first. */
function bestOf(lossOf: LossOf, sets: readonly (readonly number[])[]): readonly number[] {
  return sets.reduce((best, set) => (lossOf(set) < lossOf(best) - ROUNDING ? set : best));
}

function describe(instance: Instance, extras: readonly number[]): OtherSet {
  const value = valueAt(instance.measure, lossIn(instance, extras));
  return { ...nameChanges(instance.model.items, instance, extras), value };
}
