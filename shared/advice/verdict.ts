// The verdict on the data, beside the proof about the model, and the evidence in sentences.
import { goalOf } from '../goals/index.ts';
import type { TrialPlan } from '../evidence/trial.ts';
import { restsOnUnidentified } from '../models/identified.ts';
import type { Problem } from '../optimization/problem.ts';
import type { Result, Verdict } from '../optimization/result.ts';
import { capitalise, formatCount, formatNumber, formatPercent } from '../support/text.ts';
import { describeChanges } from './headline.ts';
import { scaleOf } from './words.ts';

export const verdictLabels: Record<Verdict, string> = {
  clear: 'Clear gain',
  'within-noise': 'Gain within noise',
  'from-leaving': 'Gain from people leaving',
  loss: 'Clear loss',
};

/** The window and a report give in points what the command line gives as fractions. */
interface Style {
  inPoints?: boolean;
}

export function hasChanges({ added, removed }: Pick<Result, 'added' | 'removed'>): boolean {
  return !!(added?.length || removed?.length);
}

/** Null where nothing is changed, or where the model has no evidence and nothing else is amiss. */
export function verdictOf(result: Result): Verdict | null {
  const { expected, warnings, value, baseline } = result;
  if (!hasChanges(result) || value === null) return null;
  const has = (code: string): boolean => warnings.some((warning) => warning.code === code);
  const gains = goalOf(result).sign * (baseline - value) > 0;
  if (gains && (has('base-share-drop') || has('stayers-worse'))) return 'from-leaving';
  if (!expected) return null;
  if (has('gain-within-noise')) return 'within-noise';
  return expected.interval[0] > 0 ? 'clear' : 'loss';
}

/** Proved, clear of noise and identified. Only such an answer is shown in green. */
export function isWellFounded(result: Result): boolean {
  return result.status === 'optimal' && result.verdict === 'clear' && !restsOnUnidentified(result);
}

/** One sentence. Empty where nothing is changed, or the evidence has not been worked out. */
export function describeEvidence(result: Result, problem: Problem, style: Style = {}): string {
  const { expected, noEvidence = '', verdict } = result;
  if (!hasChanges(result)) return '';
  if (!expected) return noEvidence;
  const { amount, unit } = wordingOf(problem, style);
  const [low, high] = expected.interval.map(amount);
  const endings: Record<Verdict, string> = {
    clear: 'more than noise explains',
    'within-noise': 'which noise could explain',
    'from-leaving':
      expected.gain > 0
        ? 'but it comes from people leaving the base options'
        : "and the model's own gain comes from people leaving the base options",
    loss: 'so the change does harm',
  };
  const allowing =
    result.solver === 'manual' ? 'Expect' : "Allowing for the search's optimism, expect";
  return `${allowing} a gain of ${amount(expected.gain)}${unit} (95% interval ${low} to ${high}), ${endings[verdict ?? 'within-noise']}.`;
}

/** The smaller set that is as good, or else the nearest miss. Empty without either. */
export function describeOtherSet(result: Result, problem: Problem, style: Style = {}): string {
  const { smallestAsGood, closest, baseline, value } = result;
  const { amount, unit } = wordingOf(problem, style);
  if (closest) {
    const gap = formatNumber(100 * Math.abs(closest.margin), 2);
    return `The closest ${closest.isProved ? 'is' : 'found is'} to ${describeChanges(closest)}: ${problem.target} is then ${gap} percentage points behind in ${closest.segment}.`;
  }
  if (!smallestAsGood || value === null) return '';
  const gainOf = (own: number): string => amount(goalOf(problem).sign * (baseline - own));
  return `Fewer changes do as well, within the noise: ${describeChanges(smallestAsGood)}, for a gain in the model of ${gainOf(smallestAsGood.value)} against ${gainOf(value)}${unit}.`;
}

export function describeTrial(plan: TrialPlan, problem: Problem, style: Style = {}): string {
  const { power, choices, thresholds, chance } = plan;
  if (choices === null)
    return 'The model gives no gain that a trial of any practical size could confirm.';
  // A goal's own claims are differences of shares.
  const { amount, unit } = goalOf(problem).claims
    ? { amount: (share: number) => formatNumber(100 * share, 2), unit: ' points' }
    : wordingOf(problem, style);
  const rule = thresholds.map(({ claim, above }) => `${claim} is above ${amount(above)}${unit}`);
  const sentences = [
    `to confirm the gain with a power of ${formatPercent(power, 0)}, have each segment make ${formatCount(choices)} choices from today's menu, and as many from the advised one.`,
    `it is confirmed if, in the trial, ${rule.join('; ')}.`,
    chance !== null &&
      `that power holds if the model is exact: over its refits, the chance is ${formatPercent(chance, 0)}.`,
  ];
  return sentences.flatMap((sentence) => (sentence ? capitalise(sentence) : [])).join(' ');
}

function wordingOf(
  problem: Problem,
  { inPoints }: Style,
): { amount: (gain: number) => string; unit: string } {
  const { of, gainUnit } = scaleOf(problem);
  const unit = (inPoints && gainUnit) || goalOf(problem).words.counted?.(problem);
  return {
    amount(gain) {
      const shown = inPoints ? of(gain) : gain;
      return Math.abs(shown) < 10 ? formatNumber(shown, 2) : formatCount(Math.round(shown));
    },
    unit: unit ? ` ${unit}` : '',
  };
}
