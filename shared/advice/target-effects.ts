// What each option does for the target of a promotion.
import { expertiseOf, type ChoiceModel } from '../families/index.ts';
import { SegmentsWon, TIE_MARGIN } from '../goals/promotion/measure.ts';
import { NONE } from '../optimization/evaluators/evaluator.ts';
import { evaluatorOf } from '../optimization/evaluators/neighbours.ts';
import { frameOf } from '../optimization/instance.ts';
import type { Problem } from '../optimization/problem.ts';
import { range } from '../support/numbers.ts';
import { findExtras } from './assessment.ts';
import { createInstance } from './pose.ts';

export interface PromotionEffect {
  item: string;
  /** Whether the item is in the set. Either way, the effect is that of having it against not. */
  added: boolean;
  /** By segment. `change` is in the target's lead (see `Standing`), and 0 where that is infinite. */
  segments: { change: number; effect: 'wins' | 'helps' | 'none' | 'hurts' | 'loses' }[];
}

/** For each item outside the base, what it does for the target given the rest of the extras named. */
export function promotionEffects(
  model: ChoiceModel,
  problem: Problem,
  names: readonly string[],
): PromotionEffect[] {
  const instance = createInstance(model, problem);
  if (!(instance.measure instanceof SegmentsWon)) return [];
  const extras = findExtras(instance, names);
  const candidates = range(model.items.length).filter((item) => !instance.base.includes(item));
  const evaluator = evaluatorOf({ ...instance, candidates }, expertiseOf(model));
  const scorer = instance.measure.scorer(frameOf(instance));
  const cells = new Float64Array(model.segments.length * instance.base.length);
  const leadsAfter = (leaving: number, entering: number): number[] => {
    evaluator.setAside(leaving);
    evaluator.scores(entering, cells);
    scorer.loss(cells);
    return [...scorer.leads];
  };
  evaluator.moveTo(extras);
  const present = leadsAfter(NONE, NONE);
  return candidates.map((item) => {
    const added = extras.includes(item);
    const segments = added
      ? leadsAfter(item, NONE).map((lead, segment) => effectOf(lead, present[segment]))
      : leadsAfter(NONE, item).map((lead, segment) => effectOf(present[segment], lead));
    return { item: model.items[item], added, segments };
  });
}

function effectOf(leadWithout: number, leadWith: number): PromotionEffect['segments'][number] {
  const change = Number.isFinite(leadWith - leadWithout) ? leadWith - leadWithout : 0;
  const wins = leadWith > TIE_MARGIN;
  if (wins !== leadWithout > TIE_MARGIN) return { change, effect: wins ? 'wins' : 'loses' };
  if (Math.abs(change) <= TIE_MARGIN) return { change: 0, effect: 'none' };
  return { change, effect: change > 0 ? 'helps' : 'hurts' };
}
