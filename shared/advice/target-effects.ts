// What each option does for the target of a promotion.
import { expertiseOf, type ChoiceModel } from '../families/index.ts';
import { SegmentsWon, TIE_MARGIN } from '../goals/promotion/measure.ts';
import { identifiedIn } from '../models/identified.ts';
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
  /** By segment. `change` is in the target's lead, and 0 where that is infinite. */
  segments: {
    change: number;
    effect: 'wins' | 'helps' | 'none' | 'hurts' | 'loses';
    /** It rests on an estimate that the data does not settle. */
    isUnidentified?: true;
  }[];
}

/** The target's lead in a segment, and the base options that it is a lead over. */
interface Standing {
  lead: number;
  rivals: number[];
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
  const places = range(instance.base.length);
  const target = model.items.indexOf(problem.target ?? '');
  const standingsAfter = (leaving: number, entering: number): Standing[] => {
    evaluator.setAside(leaving);
    evaluator.scores(entering, cells);
    scorer.loss(cells);
    return [...scorer.leads].map((lead, segment) => {
      const scoreAt = (place: number): number => cells[segment * places.length + place];
      const rivals = places.filter((place) => instance.base[place] !== target);
      const best = Math.max(...rivals.map(scoreAt));
      const nearest = rivals.filter((place) => scoreAt(place) === best);
      return { lead, rivals: nearest.map((place) => instance.base[place]) };
    });
  };
  evaluator.moveTo(extras);
  const present = standingsAfter(NONE, NONE);
  return candidates.map((item) => {
    const added = extras.includes(item);
    const [without, withIt] = added
      ? [standingsAfter(item, NONE), present]
      : [present, standingsAfter(NONE, item)];
    const segments = without.map(({ lead, rivals }, segment) => {
      const effect = effectOf(lead, withIt[segment].lead);
      const among = [target, ...rivals, ...withIt[segment].rivals];
      const isOpen = !identifiedIn(model, segment).effect(item, among);
      return isOpen ? { ...effect, isUnidentified: true as const } : effect;
    });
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
