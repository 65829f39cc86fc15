// A problem as solvers see it: a base that is always offered, and items to decide. The items that
// a menu offers beside the base are its extras, whether they are new or on offer today.
import type { BaseModel, Predictor } from '../models/family.ts';
import type { Frame, Intervals } from './intervals.ts';
import { findConflict } from './conflicts.ts';
import { withinLimits, type Limits } from './limits.ts';
import type { LogProbabilities, Measure } from './measure.ts';
import type { Problem } from './problem.ts';

export interface Instance extends Limits {
  model: BaseModel;
  problem: Problem;
  /** By segment. */
  predictors: Predictor[];
  measure: Measure;
  /** Why no set can be allowed, where that shows without a search. */
  conflict: string | null;
}

export interface Evaluation {
  value: number;
  loss: number;
  allowed: boolean;
}

/** The same problem with some of its candidates decided. */
export function narrowInstance(
  instance: Instance,
  required: readonly number[],
  excluded: readonly number[],
): Instance {
  const decided = new Set([...required, ...excluded]);
  const narrowed = {
    ...instance,
    required: [...instance.required, ...required],
    excluded: [...instance.excluded, ...excluded],
    candidates: instance.candidates.filter((item) => !decided.has(item)),
  };
  return { ...narrowed, conflict: findConflict(instance.model.items, narrowed) };
}

/** The same problem with at most so many changes, no fewer than its limits force. */
export function withMostChanges(instance: Instance, most: number): Instance {
  const maxChange = Math.min(instance.maxChange, most);
  return { ...instance, maxChange, maxAdd: Math.min(instance.maxAdd, maxChange) };
}

export function frameOf({ predictors, base, measure, minBaseShare }: Instance): Frame {
  const places = base.length + measure.reads.length;
  return { segments: predictors.length, places, baseSize: base.length, minBaseShare };
}

/** For a special method, which opts in only to measures that have them. */
export function intervalsOf(instance: Instance, rounding: number): Intervals {
  const intervals = instance.measure.intervals?.(frameOf(instance), rounding);
  if (intervals) return intervals;
  throw new TypeError(`The measure ${instance.measure.name} has no bound from intervals.`);
}

export function logProbabilitiesOf(
  { predictors, base, measure: { reads } }: Instance,
  extras: readonly number[],
): LogProbabilities {
  // One order for every caller, so that a set's value does not vary in its last bits.
  const set = [...base, ...extras.toSorted((a, b) => a - b)];
  if (reads.length === 0)
    return predictors.map((predictor) => predictor(set).slice(0, base.length));
  const placeOf = new Map(set.map((item, place) => [item, place]));
  const places = [...base, ...reads].map((item) => placeOf.get(item) ?? -1);
  return predictors.map((predictor) => {
    const offered = predictor(set);
    const watched = new Float64Array(places.length);
    for (let at = 0; at < places.length; at++)
      watched[at] = places[at] < 0 ? -Infinity : offered[places[at]];
    return watched;
  });
}

/** The reference evaluation of a set. Solvers' faster ones are tested against it. */
export function evaluate(instance: Instance, extras: readonly number[]): Evaluation {
  const logProbabilities = logProbabilitiesOf(instance, extras);
  const value = instance.measure.value(logProbabilities);
  return {
    value,
    loss: instance.measure.sign * value,
    allowed:
      instance.conflict === null &&
      !Number.isNaN(value) &&
      withinLimits(instance, extras, logProbabilities),
  };
}
