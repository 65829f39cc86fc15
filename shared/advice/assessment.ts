// Everything the result page shows for one set of added items. All of it is plain JSON data.
import { InputError } from '../support/errors.ts';
import { findItems } from '../models/items.ts';
import type { ChoiceModel } from '../families/index.ts';
import { range } from '../support/numbers.ts';
import { quote } from '../support/text.ts';
import { NONE } from '../optimization/evaluators/evaluator.ts';
import { Neighbours } from '../optimization/evaluators/neighbours.ts';
import { baseLogProbabilities, createInstance, type Instance } from '../optimization/instance.ts';
import { baseShareOf } from '../optimization/limits.ts';
import { leadOf, TIE_MARGIN } from '../optimization/objectives.ts';
import type { Problem } from '../optimization/problem.ts';
import type { Result, ResultWarning } from '../optimization/result.ts';
import { brokenLimits } from './reasons.ts';
import { warningsFor } from './warnings.ts';

/** How one segment chooses from one set. */
export interface Standing {
  /** In the order of the assessment's `items`. Before, those of the added items are 0. */
  probabilities: number[];
  /** The share of the segment's choices that fall in the base set. */
  baseShare: number;
  /** The strict favourite among the base options, or null for a tie. */
  favourite: string | null;
  /** The target's probability less its best rival's. Null without a target. */
  margin: number | null;
  /** The logarithm of their ratio. Null without a target, or where it is infinite. */
  lead: number | null;
}

export interface SegmentAssessment {
  name: string;
  weight: number;
  before: Standing;
  after: Standing;
  /** `kept`: the target is the favourite before and after; `missed`: neither. Null without one. */
  outcome: 'won' | 'lost' | 'kept' | 'missed' | null;
}

export interface Contribution {
  item: string;
  valueWithout: number;
  /** How much better the set is with the item than without. Negative if the item does harm. */
  gain: number;
  required: boolean;
}

export interface Assessment {
  /** In the model's order. */
  added: string[];
  /** The base options, then the added ones. */
  items: string[];
  value: number;
  baseline: number;
  allowed: boolean;
  /** A sentence for each limit that the set breaks. */
  brokenLimits: string[];
  segments: SegmentAssessment[];
  /** In the order of `added`. */
  contributions: Contribution[];
  warnings: ResultWarning[];
}

export interface PromotionEffect {
  item: string;
  /** Whether the item is in the set. Either way, the effect is that of having it against not. */
  added: boolean;
  /** By segment. `change` is in the target's lead (see `Standing`), and 0 where that is infinite. */
  segments: { change: number; effect: 'wins' | 'helps' | 'none' | 'hurts' | 'loses' }[];
}

export function assess(model: ChoiceModel, problem: Problem, names: readonly string[]): Assessment {
  const instance = createInstance(model, problem);
  const added = findAdded(instance, names);
  const set = [...instance.base, ...added];
  const offered = instance.predictors.map((predictor) => predictor(set));
  const before = baseLogProbabilities(instance, []);
  const after = offered.map((segment) => segment.subarray(0, instance.base.length));
  const value = instance.objective.value(after, instance);
  const broken = brokenLimits(instance, added, after);
  return {
    added: added.map((item) => model.items[item]),
    items: set.map((item) => model.items[item]),
    value,
    baseline: instance.objective.value(before, instance),
    allowed: broken.length === 0,
    brokenLimits: broken,
    segments: model.segments.map(({ name, weight = 1 }, segment) => {
      const standings = {
        before: standingOf(instance, before[segment], set.length),
        after: standingOf(instance, offered[segment], set.length),
      };
      return { name, weight, ...standings, outcome: outcomeOf(problem.target, standings) };
    }),
    contributions: contributionsOf(instance, added, value),
    warnings: warningsFor(instance, added, before, after),
  };
}

/** A set that the analyst picked, as a result. One that breaks a limit is `unknown`, and says why. */
export function manualResult(
  model: ChoiceModel,
  problem: Problem,
  names: readonly string[],
): Result {
  return asManualResult(problem, assess(model, problem, names));
}

export function asManualResult(problem: Problem, assessment: Assessment): Result {
  const { added, value, baseline, allowed, brokenLimits, warnings } = assessment;
  return {
    objective: problem.objective,
    target: problem.target,
    solver: 'manual',
    base: [...problem.base],
    added,
    value,
    baseline,
    status: allowed ? 'feasible' : 'unknown',
    bound: null,
    stopReason: 'finished',
    evaluated: 1,
    seconds: 0,
    warnings,
    ...(!allowed && { explanation: brokenLimits.join(' ') }),
  };
}

/** For each item outside the base set, what it does for the target given the rest of the set. */
export function promotionEffects(
  model: ChoiceModel,
  problem: Problem,
  names: readonly string[],
): PromotionEffect[] {
  const instance = createInstance(model, problem);
  if (instance.targetPlace < 0) return [];
  const added = new Set(findAdded(instance, names));
  const others = range(model.items.length).filter((item) => !instance.base.includes(item));
  const neighbours = neighboursOf(instance, [...added], others);
  const current = neighbours.leads.slice();
  return others.map((item) => {
    const isAdded = added.has(item);
    neighbours.setAside(isAdded ? item : NONE);
    neighbours.look(isAdded ? NONE : item);
    const segments = Array.from(neighbours.leads, (switched, segment) =>
      isAdded ? effectOf(switched, current[segment]) : effectOf(current[segment], switched),
    );
    return { item: model.items[item], added: isAdded, segments };
  });
}

function findAdded({ model, base }: Instance, names: readonly string[]): number[] {
  const added = findItems(model.items, names, 'the added items').sort((a, b) => a - b);
  const repeated = added.find((item) => base.includes(item));
  if (repeated === undefined) return added;
  throw new InputError(
    'bad-problem',
    `${quote(model.items[repeated])} is in the base set, so cannot be added.`,
  );
}

function neighboursOf(instance: Instance, added: number[], candidates: number[]): Neighbours {
  const neighbours = new Neighbours({ ...instance, candidates, minBaseShare: 0 });
  neighbours.moveTo(added);
  neighbours.look();
  return neighbours;
}

function standingOf(
  { problem, targetPlace }: Instance,
  offered: Float64Array,
  setSize: number,
): Standing {
  const inBase = offered.subarray(0, problem.base.length);
  const probabilities = Array.from({ length: setSize }, (_, place) =>
    place < offered.length ? Math.exp(offered[place]) : 0,
  );
  const rivals = inBase.filter((_, place) => place !== targetPlace);
  const lead = targetPlace < 0 ? Infinity : leadOf(inBase, targetPlace);
  return {
    probabilities,
    baseShare: Math.min(1, baseShareOf(inBase)),
    favourite: problem.base.find((_, place) => leadOf(inBase, place) > TIE_MARGIN) ?? null,
    margin: targetPlace < 0 ? null : probabilities[targetPlace] - Math.exp(Math.max(...rivals)),
    lead: Number.isFinite(lead) ? lead : null,
  };
}

function outcomeOf(
  target: string | null,
  { before, after }: { before: Standing; after: Standing },
): SegmentAssessment['outcome'] {
  if (target === null) return null;
  if (after.favourite === target) return before.favourite === target ? 'kept' : 'won';
  return before.favourite === target ? 'lost' : 'missed';
}

function contributionsOf(instance: Instance, added: number[], value: number): Contribution[] {
  if (added.length === 0) return [];
  const neighbours = neighboursOf(instance, added, added);
  const { loss } = neighbours;
  return added.map((item) => {
    neighbours.setAside(item);
    neighbours.look();
    const gain = neighbours.loss - loss;
    return {
      item: instance.model.items[item],
      valueWithout: gain === 0 ? value : Math.abs(neighbours.loss),
      gain,
      required: instance.required.includes(item),
    };
  });
}

function effectOf(leadWithout: number, leadWith: number): PromotionEffect['segments'][number] {
  const change = Number.isFinite(leadWith - leadWithout) ? leadWith - leadWithout : 0;
  const wins = leadWith > TIE_MARGIN;
  if (wins !== leadWithout > TIE_MARGIN) return { change, effect: wins ? 'wins' : 'loses' };
  if (Math.abs(change) <= TIE_MARGIN) return { change: 0, effect: 'none' };
  return { change, effect: change > 0 ? 'helps' : 'hurts' };
}
