// The analyst's words for statuses, limits and sets, the same in the window and in a report.
import { goalOf } from '../goals/index.ts';
import { capitalise, countOf, formatNumber, listNames } from '../support/text.ts';
import type { Constraints, Problem } from '../optimization/problem.ts';
import type { RunnerUp } from '../optimization/inquiries/runners-up.ts';
import type { TradeOffCoverage } from './trade-off.ts';
import type { Result, Status } from '../optimization/result.ts';

export const statusLabels: Record<Status, string> = {
  optimal: 'Proved best',
  approximate: 'Within ε of the best',
  feasible: 'Not proved best',
  infeasible: 'Limits cannot be met',
  unknown: 'No answer',
};

/** What a result's value measures. */
function measureOf(problem: Omit<Problem, 'base'>): string {
  const noun = goalOf(problem).words.noun({ base: [], ...problem });
  return capitalise(noun.replace(/^the /, ''));
}

/** Values as the window and a report show them. JSON and the command line keep the goal's own unit. */
export interface Scale {
  /** "Disagreement (points)". */
  label: string;
  /** Of a difference of values, or empty. */
  gainUnit: string;
  of: (value: number) => number;
}

export function scaleOf(problem: Omit<Problem, 'base'>): Scale {
  const { hundredths } = goalOf(problem).words;
  if (!hundredths) return { label: measureOf(problem), gainUnit: '', of: (value) => value };
  const label = `${measureOf(problem)} (${hundredths})`;
  return { label, gainUnit: 'points', of: (value) => 100 * value };
}

/** "Gain", or "Gain (points)". */
export function gainLabel(label: string, { gainUnit }: Scale): string {
  return gainUnit ? `${label} (${gainUnit})` : label;
}

export function valueText(scale: Scale, value: number): string {
  return formatNumber(scale.of(value));
}

/** What a gain is measured against. */
export function doingNothing({ current }: Pick<Problem, 'current'>): string {
  return current?.length ? 'changing nothing' : 'adding nothing';
}

export function describeSet(items: readonly string[] | null): string {
  return items === null ? 'No set' : items.join(', ') || 'Nothing';
}

/** "A, B", or with removals "Drop A; add B". */
export function describeMenu(
  { added, removed }: Pick<Result, 'added' | 'removed'>,
  mostNames?: number,
): string {
  const names = (set: string[]): string => (mostNames ? listNames(set, mostNames) : set.join(', '));
  if (!removed?.length) return added?.length ? names(added) : describeSet(added);
  return `Drop ${names(removed)}${added?.length ? `; add ${names(added)}` : ''}`;
}

export const tradeOffLabels = {
  optimal: 'Proved: no set beats it on both',
  feasible: 'Not proved',
};

export const tradeOffClaims: Record<TradeOffCoverage, string> = {
  'every-set':
    'Every set within the limits was tried: any other earns no more and wins no more than one of these.',
  corners:
    'No set within the limits lies above the line through these. Others may lie just below it, between two points.',
  'some-corners': 'The search stopped early, so sets may lie above the line through these.',
};

export interface RankedRunnerUp extends RunnerUp {
  /** Against the answer. Only an answer that is robust, or not proved, can be beaten. */
  standing: 'beats' | 'ties' | 'trails';
}

/** A set that is ahead by no more than the tolerance ties with the answer, and shows its value. */
export function besideAnswer(
  runnersUp: readonly RunnerUp[],
  answer: Pick<Result, 'objective' | 'value' | 'status' | 'robust'>,
  tolerance: number,
): RankedRunnerUp[] {
  const { sign } = goalOf(answer);
  return runnersUp.map((set) => {
    const value = answer.value ?? set.value;
    const lead = sign * (value - set.value);
    if (lead < 0) return { ...set, standing: 'trails' };
    const isTie = lead <= tolerance || (answer.status === 'optimal' && !answer.robust);
    return isTie ? { ...set, value, standing: 'ties' } : { ...set, standing: 'beats' };
  });
}

/** A phrase for each limit that is set. */
export function describeLimits(constraints: Constraints, mostNames?: number): string[] {
  const { maxAdd, require = [], exclude = [], budget, minBaseShare, keepTo } = constraints;
  const { maxRemove, maxChange, oneOf = [] } = constraints;
  return [
    maxAdd !== undefined && `at most ${countOf(maxAdd, 'option')}`,
    maxRemove !== undefined && `at most ${countOf(maxRemove, 'removal')}`,
    maxChange !== undefined && `at most ${countOf(maxChange, 'change')}`,
    oneOf.length === 1 && `at most one of ${listNames(oneOf[0], mostNames)}`,
    oneOf.length > 1 && `at most one from each of ${oneOf.length} groups`,
    require.length > 0 && `always ${listNames(require, mostNames)}`,
    exclude.length > 0 && `never ${listNames(exclude, mostNames)}`,
    budget !== undefined && `a budget of ${formatNumber(budget, 10)}`,
    minBaseShare !== undefined && `the base keeps ${formatNumber(100 * minBaseShare)}%`,
    keepTo === 'seen-sizes' && 'no larger than the sets seen',
    keepTo === 'seen-sets' && 'only the sets seen',
  ].filter((phrase) => phrase !== false);
}
