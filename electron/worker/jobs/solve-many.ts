import type { ChoiceModel } from '#shared/families/index.ts';
import type { ProblemAndSettings } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';
import { solve } from '#shared/advice/solve.ts';
import { breakOff } from '../break-off.ts';
import type { Report } from '../report.ts';

export interface Answered {
  /** In the list of problems. */
  place: number;
  result: Result;
}

interface Input {
  model: ChoiceModel;
  /** The place in the sweep of the first problem here. */
  first: number;
  posed: ProblemAndSettings[];
}

/** Each result is sent as it is found, so that a sweep that is stopped loses none. */
export async function run({ model, first, posed }: Input, report: Report<Answered>): Promise<null> {
  for (const [offset, { problem, settings }] of posed.entries()) {
    const result = await solve(model, problem, settings, { breakOff });
    report({ stage: 'Solving', fraction: null, partial: { place: first + offset, result } });
  }
  return null;
}
