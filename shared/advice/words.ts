// The analyst's words for goals, statuses and sets, the same in the window and in a report.
import { countOf, formatNumber, listNames } from '../support/text.ts';
import type { Constraints, ObjectiveName, Problem } from '../optimization/problem.ts';
import type { Status } from '../optimization/result.ts';

export const goalLabels: Record<ObjectiveName, string> = {
  agreement: 'Make the segments agree',
  disagreement: 'Set the segments apart',
  promotion: 'Make one option the favourite',
};

export const statusLabels: Record<Status, string> = {
  optimal: 'Proved best',
  approximate: 'Within ε of the best',
  feasible: 'Not proved best',
  infeasible: 'Limits cannot be met',
  unknown: 'No answer',
};

/** What a result's value measures. */
export function measureOf({ objective, weighted }: Problem): string {
  if (objective !== 'promotion') return 'Disagreement';
  return weighted ? 'Weight won' : 'Segments won';
}

export function describeSet(items: readonly string[] | null): string {
  return items === null ? 'No set' : items.join(', ') || 'Nothing';
}

/** A phrase for each limit that is set. */
export function describeLimits(constraints: Constraints, mostNames?: number): string[] {
  const { maxAdd, require = [], exclude = [], budget, minBaseShare, keepTo } = constraints;
  return [
    maxAdd !== undefined && `at most ${countOf(maxAdd, 'option')}`,
    require.length > 0 && `always ${listNames(require, mostNames)}`,
    exclude.length > 0 && `never ${listNames(exclude, mostNames)}`,
    budget !== undefined && `a budget of ${formatNumber(budget, 10)}`,
    minBaseShare !== undefined && `the base keeps ${formatNumber(100 * minBaseShare)}%`,
    keepTo === 'seen-sizes' && 'no larger than the sets seen',
    keepTo === 'seen-sets' && 'only the sets seen',
  ].filter((phrase) => phrase !== false);
}
