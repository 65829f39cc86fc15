// A problem checked against its model and turned into indexes, which is how solvers see it.
import { InputError } from '../support/errors.ts';
import type { Predictor } from '../models/family.ts';
import { findItems } from '../models/items.ts';
import { predictorsOf, type ChoiceModel } from '../families/index.ts';
import { requireChoosable } from '../models/predict.ts';
import { listQuoted, quote } from '../support/text.ts';
import { findConflict, limitsOf, withinLimits, type Limits } from './limits.ts';
import {
  objectives,
  type BaseLogProbabilities,
  type Objective,
  type Scoring,
} from './objectives.ts';
import type { Problem } from './problem.ts';

export interface Instance extends Scoring, Limits {
  model: ChoiceModel;
  problem: Problem;
  predictors: Predictor[];
  objective: Objective;
  base: number[];
}

export interface Evaluation {
  value: number;
  loss: number;
  allowed: boolean;
}

export function createInstance(model: ChoiceModel, problem: Problem): Instance {
  const base = findItems(model.items, problem.base, 'the base set');
  const predictors = predictorsOf(model);
  requireChoosable(model, predictors, base);
  return {
    model,
    problem,
    predictors,
    objective: objectives[problem.objective],
    base,
    targetPlace: targetPlaceOf(model, problem),
    segmentWeights: model.segments.map(({ weight }) => (problem.weighted ? (weight ?? 1) : 1)),
    ...limitsOf(model, base, problem.constraints),
  };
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
  return { ...narrowed, conflict: findConflict(instance.model.items, instance.base, narrowed) };
}

function targetPlaceOf(model: ChoiceModel, { objective, target, base, weighted }: Problem): number {
  if (objective !== 'promotion') {
    if (target !== null)
      throw new InputError('bad-problem', `Only promotion takes a target, not ${objective}.`);
    if (weighted)
      throw new InputError(
        'bad-problem',
        `Only promotion counts segments by weight, not ${objective}.`,
      );
    return -1;
  }
  if (target === null)
    throw new InputError('bad-problem', 'Promotion needs a target: name one of the base options.');
  findItems(model.items, [target], 'the target');
  if (!base.includes(target)) {
    throw new InputError(
      'bad-problem',
      `The target ${quote(target)} is not in the base set, which is ${listQuoted(base)}.`,
    );
  }
  return base.indexOf(target);
}

export function baseLogProbabilities(
  { predictors, base }: Instance,
  added: readonly number[],
): BaseLogProbabilities {
  // One order for every caller, so that a set's value does not vary in its last bits.
  const set = [...base, ...added.toSorted((a, b) => a - b)];
  return predictors.map((predictor) => predictor(set).subarray(0, base.length));
}

/** The reference evaluation of a set of added items. Solvers' faster ones are tested against it. */
export function evaluate(instance: Instance, added: readonly number[]): Evaluation {
  const logProbabilities = baseLogProbabilities(instance, added);
  const value = instance.objective.value(logProbabilities, instance);
  return {
    value,
    loss: instance.objective.sign * value,
    allowed: withinLimits(instance, added, logProbabilities),
  };
}
