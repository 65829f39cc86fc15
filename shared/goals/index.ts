import { InputError } from '../support/errors.ts';
import { listNames, quote } from '../support/text.ts';
import { agreement, disagreement } from './disagreement/index.ts';
import type { Goal } from './goal.ts';
import { promotion } from './promotion/index.ts';
import { revenue } from './revenue/index.ts';
import { share } from './share/index.ts';

/** By the name that a problem's `objective` gives. */
export const goals: Record<string, Goal> = { agreement, disagreement, promotion, revenue, share };

export function goalNames(): string[] {
  return Object.keys(goals);
}

export function goalOf({ objective }: { objective: string }): Goal {
  if (Object.hasOwn(goals, objective)) return goals[objective];
  throw new InputError(
    'bad-problem',
    `Unknown goal ${quote(objective)}. The goals are ${listNames(goalNames())}.`,
    { values: { objective } },
  );
}
