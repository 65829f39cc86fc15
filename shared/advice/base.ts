// What a change does to the base options, whatever the cause of its gain.
import type { Change } from '../goals/goal.ts';
import { goalOf } from '../goals/index.ts';
import { baseShareOf } from '../optimization/limits.ts';
import type { Problem } from '../optimization/problem.ts';
import type { Result, ResultWarning } from '../optimization/result.ts';
import { formatNumber, formatPercent, quote } from '../support/text.ts';

/** Below this the base's share is low. A new question in the window starts with it as a floor. */
export const LOW_BASE_SHARE = 0.5;
const ROUNDING = 1e-9;

export type BaseFigures = Pick<Result, 'baseShare' | 'stayers'>;

/** `stayers` is null where nobody of some segment stays. */
export function baseFiguresOf({ instance, before, after }: Change): BaseFigures {
  const baseShare = Math.min(1, ...after.map((segment) => baseShareOf(instance, segment)));
  const goal = goalOf(instance.problem);
  if (!goal.amongStayers) return { baseShare };
  const stayers = { value: goal.amongStayers(after), baseline: goal.amongStayers(before) };
  return { baseShare, stayers: Number.isNaN(stayers.value + stayers.baseline) ? null : stayers };
}

/** None for a goal whose base holds its competitors, where a low share is the very aim. */
export function baseWarnings(change: Change): ResultWarning[] {
  const { instance, after } = change;
  const { needs, sign } = goalOf(instance.problem);
  if (needs.base === 0) return [];
  const warnings: ResultWarning[] = [];
  const shares = after.map((segment) => baseShareOf(instance, segment));
  const least = Math.min(...shares);
  if (least < LOW_BASE_SHARE - ROUNDING) {
    const { name } = instance.model.segments[shares.indexOf(least)];
    const harm = instance.measure.reads.length === 0 ? ', and the goal counts no one else' : '';
    warnings.push({
      code: 'base-share-low',
      message: `Only ${formatPercent(least)} of the segment ${quote(name)} would choose a base option${harm}.`,
    });
  }
  const { stayers } = baseFiguresOf(change);
  if (stayers && sign * (stayers.value - stayers.baseline) > ROUNDING) {
    const [from, to] = [stayers.baseline, stayers.value].map((own) => formatNumber(100 * own, 3));
    warnings.push({
      code: 'stayers-worse',
      message: `Among those who still choose a base option, disagreement ${sign > 0 ? 'rises' : 'falls'} from ${from} to ${to} percentage points. To serve them, measure the goal among stayers.`,
    });
  }
  return warnings;
}

/** Disagreement among everyone is least where nobody is left to disagree. */
function isGainedByEmptying(problem: Problem): boolean {
  const goal = goalOf(problem);
  return goal.sign > 0 && 'amongStayers' in goal;
}

/** The floor that came with one goal leaves with it. Any other was the analyst's, and stays. */
export function withFloorOfNewGoal(problem: Problem, earlier: Problem): Problem {
  const { minBaseShare, ...others } = problem.constraints;
  const cameWithGoal = isGainedByEmptying(earlier) && minBaseShare === LOW_BASE_SHARE;
  return withFloor(cameWithGoal ? { ...problem, constraints: others } : problem);
}

export function withFloor(problem: Problem): Problem {
  if (!isGainedByEmptying(problem) || problem.constraints.minBaseShare !== undefined)
    return problem;
  return { ...problem, constraints: { ...problem.constraints, minBaseShare: LOW_BASE_SHARE } };
}
