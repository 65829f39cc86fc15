// §4.4, Promotion under EBA. Pr(x | S) is proportional to Σ u(χ) Pr(x | holders of χ) over x's
// aspects χ, a sum that an added item can only lower, and only by sharing an aspect with x.
import { SegmentsWon } from '../../../goals/promotion/measure.ts';
import { indexAspects, type EbaModel } from '../model.ts';
import type { Instance } from '../../../optimization/instance.ts';
import type { EasyAnswer } from '../../../optimization/solvers/easy-cases/easy-case.ts';

export function disjointAspects(
  { items, aspects }: EbaModel,
  instance: Instance,
): EasyAnswer | null {
  const { base, candidates } = instance;
  const { targetPlace } = SegmentsWon.of(instance);
  const { byItem } = indexAspects(aspects, items);
  const sharesWith = (others: readonly number[]): ((item: number) => boolean) => {
    const held = new Set(others.flatMap((other) => byItem[other]));
    return (item) => byItem[item].some((aspect) => held.has(aspect));
  };
  const added = candidates.filter(sharesWith(base.toSpliced(targetPlace, 1)));
  if (added.some(sharesWith([base[targetPlace]]))) return null;
  return {
    name: 'disjoint-aspects',
    explanation:
      'No option shares aspects with both the target and a rival, so it is best to add each option that shares an aspect with a rival.',
    added,
  };
}
