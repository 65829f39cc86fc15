// One goal put to many base sets, and perhaps to several solvers.
import { z } from 'zod';
import { InputError, type Warning } from '../support/errors.ts';
import { findItems } from '../models/items.ts';
import { predictorsOf, type ChoiceModel } from '../families/index.ts';
import { goalOf } from '../goals/index.ts';
import { canChoose } from '../models/predict.ts';
import { pairCount } from '../support/numbers.ts';
import { countOf, formatCount, listNames, quote } from '../support/text.ts';
import {
  problemSchema,
  solverNames,
  type ProblemAndSettings,
  type SolverSettings,
} from '../optimization/problem.ts';
import { prepare } from './solve.ts';

const MAX_SWEEP_PROBLEMS = 1_000_000;

export const sweepPlanSchema = problemSchema.omit({ base: true }).extend({
  bases: z.union([z.literal('pairs'), z.array(problemSchema.shape.base).min(1)]),
  /** Take every nth base set, for a quick look. */
  every: z.int().positive().default(1),
  /** Put each problem to all of these, in place of the one solver in the settings. */
  solvers: z.array(z.enum(solverNames)).min(1).optional(),
});
export type SweepPlan = z.infer<typeof sweepPlanSchema>;

/** The problems of a sweep, in order. A goal that lacks its target tries each base item as one. */
export function poseSweep(
  model: ChoiceModel,
  { bases, every, solvers, ...goal }: SweepPlan,
  settings: SolverSettings,
): { posed: ProblemAndSettings[]; warnings: Warning[] } {
  const { sets, warnings } =
    bases === 'pairs' ? usablePairs(model, goal) : { sets: bases, warnings: [] };
  const targetsOf = (base: string[]): (string | null)[] =>
    goalOf(goal).takes.includes('target') && goal.target === null ? base : [goal.target];
  const settingsBySolver = (solvers ?? [settings.solver]).map((solver) => ({
    ...settings,
    solver,
  }));

  const taken = sets.filter((_, index) => index % every === 0);
  const problemCount = taken.reduce((total, base) => total + targetsOf(base).length, 0);
  requireFewEnough(problemCount * settingsBySolver.length);
  if (problemCount === 0)
    throw new InputError('bad-problem', 'The model has no pair of options to sweep over.');
  const posed = taken.flatMap((base) =>
    targetsOf(base).flatMap((target) =>
      settingsBySolver.map((settings) => ({
        problem: { ...goal, base, target },
        settings,
      })),
    ),
  );
  // Listed sets can each be wrong in a way of their own. Pairs that were picked here cannot.
  const checked = bases === 'pairs' ? posed.slice(0, settingsBySolver.length) : posed;
  for (const { problem, settings } of checked) prepare(model, problem, settings);
  return { posed, warnings };
}

/** The pairs that hold the target, if there is one, and in which the goal has a value. */
function usablePairs(
  model: ChoiceModel,
  { objective, target }: Pick<SweepPlan, 'objective' | 'target'>,
): { sets: string[][]; warnings: Warning[] } {
  const { items } = model;
  if (target === null) requireFewEnough(pairCount(items.length));
  else findItems(items, [target], 'the target');

  const choosers = goalOf({ objective }).needs.base > 0 ? predictorsOf(model) : [];
  const sets: string[][] = [];
  const leftOut: string[] = [];
  for (let first = 0; first < items.length; first++) {
    for (let second = first + 1; second < items.length; second++) {
      const pair = [items[first], items[second]];
      if (target !== null && !pair.includes(target)) continue;
      const usable = choosers.every((predictor) => canChoose(predictor, [first, second]));
      if (usable) sets.push(pair);
      else leftOut.push(pair.map(quote).join(' with '));
    }
  }
  const message = `Left out ${countOf(leftOut.length, 'pair')} from which some segment can choose nothing: ${listNames(leftOut, 3)}.`;
  return { sets, warnings: leftOut.length > 0 ? [{ code: 'pairs-left-out', message }] : [] };
}

function requireFewEnough(problems: number): void {
  if (problems <= MAX_SWEEP_PROBLEMS) return;
  throw new InputError(
    'too-large',
    `This sweep has ${countOf(problems, 'problem')}, over the limit of ${formatCount(MAX_SWEEP_PROBLEMS)}. List the base sets that matter.`,
  );
}
