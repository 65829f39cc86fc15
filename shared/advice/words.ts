// The analyst's words for statuses, limits and sets, the same in the window and in a report.
import { goalOf } from '../goals/index.ts';
import { capitalise, countOf, formatNumber, listNames } from '../support/text.ts';
import type { Constraints, Problem } from '../optimization/problem.ts';
import type { Status } from '../optimization/result.ts';

export const statusLabels: Record<Status, string> = {
  optimal: 'Proved best',
  approximate: 'Within ε of the best',
  feasible: 'Not proved best',
  infeasible: 'Limits cannot be met',
  unknown: 'No answer',
};

/** What a result's value measures. */
export function measureOf(problem: Omit<Problem, 'base'>): string {
  const noun = goalOf(problem).words.noun({ base: [], ...problem });
  return capitalise(noun.replace(/^the /, ''));
}

export function describeSet(items: readonly string[] | null): string {
  return items === null ? 'No set' : items.join(', ') || 'Nothing';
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
