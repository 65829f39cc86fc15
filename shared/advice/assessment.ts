// Everything the result page shows for one menu. All of it is plain JSON data.
import { InputError } from '../support/errors.ts';
import { findItems } from '../models/items.ts';
import { expertiseOf, type ChoiceModel } from '../families/index.ts';
import type { GainSource } from '../goals/goal.ts';
import { goalOf } from '../goals/index.ts';
import { leadOf, TIE_MARGIN } from '../goals/promotion/measure.ts';
import { quote } from '../support/text.ts';
import { nameChanges, type Changes } from '../optimization/changes.ts';
import { lookFlipped, NONE } from '../optimization/evaluators/evaluator.ts';
import { neighboursOf } from '../optimization/evaluators/neighbours.ts';
import type { Expertise } from '../optimization/expertise.ts';
import { logProbabilitiesOf, type Instance } from '../optimization/instance.ts';
import { baseShareOf } from '../optimization/limits.ts';
import { valueAt } from '../optimization/measure.ts';
import type { Problem } from '../optimization/problem.ts';
import type { Result, ResultWarning } from '../optimization/result.ts';
import { baseFiguresOf, type BaseFigures } from './base.ts';
import { createInstance } from './pose.ts';
import { brokenLimits } from './reasons.ts';
import { warningsFor } from './warnings.ts';
import { whoIsPredicted, type Predicted } from '../population/caveats.ts';

/** How one segment chooses from one set. */
export interface Standing {
  /** In the order of the assessment's `items`. An item that is not offered has 0. */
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
  /** The change is the item's removal, not its addition. */
  removed?: true;
  valueWithout: number;
  /** How much better the set is with the change than without. Negative if it does harm. */
  gain: number;
  /** A limit forces the change. */
  required: boolean;
}

export interface Assessment extends Changes, BaseFigures {
  /** The base options, those of today's menu, then the added ones. */
  items: string[];
  /** How many of `items` are base options. */
  baseSize: number;
  value: number;
  baseline: number;
  allowed: boolean;
  /** A sentence for each limit that the set breaks. */
  brokenLimits: string[];
  segments: SegmentAssessment[];
  /** In the order of `added`, then of `removed`. */
  contributions: Contribution[];
  /** Where the gain comes from, for a goal that can say. */
  sources?: GainSource[];
  warnings: ResultWarning[];
  predicted: Predicted;
}

/** `names` are all that the menu offers beside the base. See `extrasAfter`. */
export function assess(model: ChoiceModel, problem: Problem, names: readonly string[]): Assessment {
  const instance = createInstance(model, problem);
  const { base, current, isCurrent, measure } = instance;
  const extras = findExtras(instance, names);
  const added = extras.filter((item) => !isCurrent[item]);
  const removed = current.filter((item) => !extras.includes(item));
  const shown = [...base, ...current, ...added];
  const [before, after] = [current, extras].map((set) => logProbabilitiesOf(instance, set));
  const change = { instance, before, after };
  const value = measure.value(after);
  const broken = brokenLimits(instance, extras, after);
  const sources = goalOf(problem).sources?.(change, extras);
  return {
    ...nameChanges(model.items, instance, extras),
    items: shown.map((item) => model.items[item]),
    baseSize: base.length,
    value,
    baseline: measure.value(before),
    ...baseFiguresOf(change),
    allowed: broken.length === 0,
    brokenLimits: broken,
    segments: model.segments.map(({ name, weight = 1 }, segment) => {
      const standings = {
        before: standingOf(instance, segment, current, shown),
        after: standingOf(instance, segment, extras, shown),
      };
      return { name, weight, ...standings, outcome: outcomeOf(problem.target, standings) };
    }),
    contributions: contributionsOf(
      instance,
      expertiseOf(model, { ...instance, candidates: extras }),
      extras,
      [...added, ...removed],
      value,
    ),
    ...(sources && { sources }),
    warnings: warningsFor(change, extras),
    predicted: whoIsPredicted(model),
  };
}

/** What a result repeats of its problem, so that it can be read alone. */
export function questionOf(
  problem: Problem,
): Pick<Result, 'objective' | 'target' | 'targets' | 'among'> {
  const { objective, target, targets, among } = problem;
  return { objective, target, ...(targets && { targets }), ...(among && { among }) };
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
  const { added, removed, value, baseline, allowed, brokenLimits, warnings } = assessment;
  return {
    ...questionOf(problem),
    ...assessment.predicted,
    solver: 'manual',
    base: [...problem.base],
    added,
    removed,
    value,
    baseline,
    baseShare: assessment.baseShare,
    ...(assessment.stayers !== undefined && { stayers: assessment.stayers }),
    status: allowed ? 'feasible' : 'unknown',
    bound: null,
    stopReason: 'finished',
    evaluated: 1,
    seconds: 0,
    warnings,
    ...(!allowed && { explanation: brokenLimits.join(' ') }),
  };
}

export function findExtras({ model, base }: Instance, names: readonly string[]): number[] {
  const extras = findItems(model.items, names, 'the picked options').sort((a, b) => a - b);
  const repeated = extras.find((item) => base.includes(item));
  if (repeated === undefined) return extras;
  throw new InputError(
    'bad-problem',
    `${quote(model.items[repeated])} is in the base set, so cannot be added.`,
  );
}

function standingOf(
  instance: Instance,
  segment: number,
  extras: readonly number[],
  shown: readonly number[],
): Standing {
  const { problem, predictors, base } = instance;
  const set = [...base, ...extras];
  const offered = predictors[segment](set);
  const inBase = offered.subarray(0, base.length);
  const byItem = new Map(set.map((item, place) => [item, Math.exp(offered[place])]));
  const probabilities = shown.map((item) => byItem.get(item) ?? 0);
  const targetPlace = problem.target === null ? -1 : problem.base.indexOf(problem.target);
  const rivals = inBase.filter((_, place) => place !== targetPlace);
  const lead = targetPlace < 0 ? Infinity : leadOf(inBase, targetPlace);
  return {
    probabilities,
    baseShare: Math.min(1, baseShareOf(instance, inBase)),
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

function contributionsOf(
  instance: Instance,
  expertise: Expertise,
  extras: number[],
  changed: number[],
  value: number,
): Contribution[] {
  if (changed.length === 0) return [];
  const { model, measure, required, excluded, isCurrent, rivals } = instance;
  const candidates = [...new Set([...extras, ...changed])];
  const free = { ...instance, candidates, required: [], excluded: [], minBaseShare: 0 };
  const neighbours = neighboursOf(free, expertise);
  neighbours.moveTo(extras);
  neighbours.look(NONE);
  const { loss } = neighbours;
  const offered = [...instance.base, ...extras];
  // An option must go to make way for another of its group.
  const isDisplaced = (item: number): boolean =>
    isCurrent[item] === 1 && rivals[item].some((rival) => offered.includes(rival));
  return changed.map((item) => {
    lookFlipped(neighbours, extras, item);
    const gain = neighbours.loss - loss;
    return {
      item: model.items[item],
      ...(isCurrent[item] === 1 && { removed: true }),
      valueWithout: gain === 0 ? value : valueAt(measure, neighbours.loss),
      gain,
      required: required.includes(item) || excluded.includes(item) || isDisplaced(item),
    };
  });
}
