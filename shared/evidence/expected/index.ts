// The evidence that every answer carries: what to expect of it, and whether that is more than noise.
import { findExtras } from '../../advice/assessment.ts';
import { createInstance, extrasAfter } from '../../advice/pose.ts';
import { hasChanges, verdictOf } from '../../advice/verdict.ts';
import type { ChoiceModel } from '../../families/index.ts';
import { goalOf } from '../../goals/index.ts';
import type { Instance } from '../../optimization/instance.ts';
import { valueAt } from '../../optimization/measure.ts';
import type { ProblemAndSettings } from '../../optimization/problem.ts';
import type { Expected, Result, ResultWarning } from '../../optimization/result.ts';
import { whyNoRefits } from '../../refits/index.ts';
import { mean } from '../../support/numbers.ts';
import { formatNumber } from '../../support/text.ts';
import { percentiles } from '../spread.ts';
import { costOfChoosing, searchRefits } from './optimism.ts';
import { closestSet, smallestAsGood } from './other-sets.ts';
import { lossIn, refitted, type Refitted } from './refitted.ts';
import { alikePValue } from './segments.ts';

/** Segments count as different below the first, and context effects as shown below the second. */
const SIGNIFICANCE = { segments: 0.05, context: 0.01 };

/** A result that has its evidence already is given back as it is. */
export function withEvidence(
  model: ChoiceModel,
  { problem, settings }: ProblemAndSettings,
  result: Result,
): Result {
  if (result.expected !== undefined) return result;
  const names = extrasAfter(problem, result);
  if (!names) return { ...result, expected: null, verdict: null };
  const instance = createInstance(model, problem);
  const extras = findExtras(instance, names);
  const isSearched = result.solver !== 'manual';
  const closest = isSearched && !hasChanges(result) ? closestSet(instance) : undefined;
  const question = refitted(model, withAll(instance, extras));
  const found = question
    ? weigh({ ...question, fitted: instance }, extras, result, settings.tolerance)
    : { expected: null, noEvidence: whyNoRefits(model) ?? undefined, warnings: [] };
  const warnings = [...result.warnings, ...found.warnings, ...contextEffects(model)];
  const weighed = { ...result, ...found, ...(closest && { closest }), warnings };
  return { ...weighed, verdict: verdictOf(weighed) };
}

/** A picked set may hold options that the limits rule out. */
function withAll(instance: Instance, extras: readonly number[]): Instance {
  return { ...instance, candidates: [...new Set([...instance.candidates, ...extras])] };
}

function weigh(
  question: Refitted,
  extras: readonly number[],
  result: Result,
  tolerance: number,
): Pick<Result, 'expected' | 'noEvidence' | 'smallestAsGood' | 'warnings'> {
  const { fitted, refits } = question;
  const comparesSegments = goalOf(result).needs.segments > 1 && fitted.predictors.length > 1;
  const pValue = comparesSegments ? alikePValue(question) : 0;
  const alike = pValue >= SIGNIFICANCE.segments ? [segmentsAlike(pValue)] : [];
  if (!hasChanges(result))
    return { expected: { value: result.baseline, gain: 0, interval: [0, 0] }, warnings: alike };

  const losses = refits.map((refit) => lossIn(refit, extras));
  const gains = refits.map((refit, at) => lossIn(refit, fitted.current) - losses[at]);
  if (!gains.every(Number.isFinite)) {
    const noEvidence =
      'In some refits the goal has no value for this set, so its gain has no interval.';
    return { expected: null, noEvidence, warnings: alike };
  }
  const isSearched = result.solver !== 'manual';
  const choosing = isSearched ? costOfChoosing(question, searchRefits(question, extras)) : 0;
  const expected = expectationOf(fitted, extras, { losses, gains, choosing });
  const [low, high] = expected.interval;
  const isNoise = alike.length > 0 || (low <= tolerance && high >= -tolerance);
  const smaller = isSearched && smallestAsGood(question, extras, { gains, tolerance });
  return {
    expected,
    ...(smaller && { smallestAsGood: smaller }),
    warnings: isNoise ? [withinNoise(alike.length > 0), ...alike] : [],
  };
}

/**
 * The loss is the worse of two estimates. Near a kink, as where two segments seem to agree exactly,
 * noise can only do harm, which the mean over the refits shows. Elsewhere the bootstrap's does better.
 */
function expectationOf(
  fitted: Instance,
  extras: readonly number[],
  { losses, gains, choosing }: { losses: number[]; gains: number[]; choosing: number },
): Expected {
  const debiased = 2 * lossIn(fitted, extras) - mean(losses) + choosing;
  const loss = Math.min(Math.max(mean(losses), debiased), Math.max(...losses));
  const gain = lossIn(fitted, fitted.current) - loss;
  const { low, high } = percentiles(gains);
  // The refits lie about the fit, and so share its optimism. A count's interval stays whole.
  const optimism = 'lenientCount' in fitted.measure ? 0 : Math.max(0, mean(gains) - gain);
  return {
    value: valueAt(fitted.measure, loss),
    gain,
    interval: [Math.min(low - optimism, gain), Math.max(high, gain)],
  };
}

function withinNoise(areAlike: boolean): ResultWarning {
  const cause = areAlike
    ? 'The gain rests on a difference between segments that may be noise'
    : "The gain's 95% interval holds 0";
  return {
    code: 'gain-within-noise',
    message: `${cause}, so the change may do nothing, or harm. Gather more choices, or try it on a small scale first.`,
  };
}

function segmentsAlike(pValue: number): ResultWarning {
  return {
    code: 'segments-alike',
    message: `The data cannot tell the segments apart (p = ${formatNumber(pValue, 2)}). One model for everyone may do as well: fit without segments, or split people another way.`,
  };
}

function contextEffects(model: ChoiceModel): ResultWarning[] {
  const pValue = model.evidence?.contextPValue ?? 1;
  if (pValue >= SIGNIFICANCE.context || whyNoRefits(model)) return [];
  const evidence = pValue < 0.001 ? 'p < 0.001' : `p = ${formatNumber(pValue, 2)}`;
  const message = `In the data, what else is on offer changes how options compare (${evidence}). An MNL rules that out, so its advice and its interval may be off. Fit a context-dependent model (CDM), or compare models.`;
  return [{ code: 'context-effects', message, betterKind: 'cdm' }];
}
