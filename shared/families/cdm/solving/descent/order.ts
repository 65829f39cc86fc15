// The first order of the decisions: what moves the bound most goes first. This affects speed only.
import { AMONG_STAYERS } from '../../../../goals/disagreement/measure.ts';
import type { Instance } from '../../../../optimization/instance.ts';
import { logSoftmax, mean, sum } from '../../../../support/numbers.ts';
import type { CdmSegment, Exponents } from '../exponents.ts';

/** Beside the size of an item's pulls: its own weight, its pull on the base's odds and on their gap. */
const WORTH = { weight: 4, odds: 0.8, gap: 0.3 };
/** Menus differ, so the probabilities on a typical one are drawn toward even. */
const FLATTENING = 0.2;

/** The candidates by slot, so the most influential is last. */
export function orderBy(instance: Instance, influence: Float64Array): number[] {
  const { candidates, current, isCurrent, maxRemove, maxChange } = instance;
  // Where few of today's items may go, they have few patterns, and the bound would count on all.
  const currentFirst = Number(2 * Math.min(maxRemove, maxChange) < current.length);
  return candidates.toSorted(
    (a, b) => currentFirst * (isCurrent[a] - isCurrent[b]) || influence[a] - influence[b],
  );
}

/** By item. */
export function influenceOnDisagreement(exponents: Exponents, instance: Instance): Float64Array {
  const { segments, itemCount } = exponents;
  const { base, candidates, measure, minBaseShare } = instance;
  const influence = new Float64Array(itemCount);
  const [x, y] = [base[0], base[base.length - 1]];
  // In a larger base, the odds of one couple say less.
  const worthOfOdds = WORTH.odds / Math.max(1, base.length - 1) ** 2;
  for (const source of candidates) {
    const tilts = segments.map(({ pullsOn }) => pullsOn[x][source] - pullsOn[y][source]);
    const gap = Math.max(...tilts) - Math.min(...tilts);
    influence[source] = worthOfOdds * sum(tilts.map(Math.abs)) + WORTH.gap * gap;
  }
  const seesOnlyBase = AMONG_STAYERS.includes(measure.name) && minBaseShare === 0;
  const items = seesOnlyBase ? base : [...base, ...candidates];
  for (const segment of segments) {
    const parts = typicalParts(segment, items);
    items.forEach((item, place) => {
      influence[item] += WORTH.weight * base.length * parts[place];
      const onItem = segment.pullsOn[item];
      for (const own of base) {
        const onOwn = segment.pullsOn[own];
        const part = parts[place] / base.length;
        for (let source = 0; source < itemCount; source++)
          influence[source] += part * Math.abs(onItem[source] - onOwn[source]);
      }
    });
  }
  return influence;
}

/** By item: how unevenly it pulls on the others, and its own weight. */
export function influenceOnEarnings(exponents: Exponents, instance: Instance): Float64Array {
  const influence = new Float64Array(exponents.itemCount);
  const items = [...instance.base, ...instance.candidates];
  for (const segment of exponents.segments) {
    const parts = typicalParts(segment, items);
    items.forEach((source, place) => {
      const pulls = items.map((item) => segment.pullsOn[item][source]);
      const centre = mean(pulls);
      influence[source] += WORTH.weight * parts[place];
      influence[source] += sum(pulls.map((pull, at) => parts[at] * Math.abs(pull - centre)));
    });
  }
  return influence;
}

/** With half of every candidate offered. */
function typicalParts({ utilities, pullsOn }: CdmSegment, items: readonly number[]): Float64Array {
  const parts = new Float64Array(items.length);
  items.forEach((item, place) => {
    parts[place] = FLATTENING * (utilities[item] + sum(pullsOn[item]) / 2);
  });
  return logSoftmax(parts).map(Math.exp);
}
