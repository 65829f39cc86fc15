// The one place where a model's family and a problem's goal meet the search.
import { predictorsOf, type ChoiceModel } from '../families/index.ts';
import type { Goal, GoalSetting } from '../goals/goal.ts';
import { goalNames, goalOf, goals } from '../goals/index.ts';
import { findItems } from '../models/items.ts';
import { requireChoosable } from '../models/predict.ts';
import { findConflict } from '../optimization/conflicts.ts';
import { evaluate, type Instance } from '../optimization/instance.ts';
import type { Problem } from '../optimization/problem.ts';
import { readLimits } from '../optimization/read-limits.ts';
import type { Result } from '../optimization/result.ts';
import { InputError } from '../support/errors.ts';
import { listNames } from '../support/text.ts';
import { withListedPrices } from './prices.ts';

/** How a refusal names each setting, and whether a problem gives it. */
const settings: Record<GoalSetting, [does: string, isGiven: (problem: Problem) => boolean]> = {
  target: ['can take a target', ({ target }) => target !== null],
  weighted: ['counts segments by weight', ({ weighted }) => weighted],
  targets: ['takes several targets', ({ targets }) => targets !== undefined],
  prices: ['takes prices', ({ prices }) => prices !== undefined],
  pricesFrom: ['takes prices', ({ pricesFrom }) => pricesFrom !== undefined],
  among: ['can be measured among stayers', ({ among }) => among === 'stayers'],
};

export function createInstance(model: ChoiceModel, problem: Problem): Instance {
  const goal = goalOf(problem);
  requireSettingsOf(goal, problem);
  const base = findItems(model.items, problem.base, 'the base set');
  const predictors = predictorsOf(model);
  // A goal that needs no base has a value even where some segment never chooses from it.
  if (goal.needs.base > 0) requireChoosable(model, predictors, base);
  const measure = goal.measure(model, withListedPrices(model, problem));
  const limits = readLimits(model, base, problem);
  const conflict = findConflict(model.items, limits);
  const instance = { model, problem, predictors, measure, ...limits, conflict };
  if (limits.current.length > 0 && Number.isNaN(evaluate(instance, limits.current).value)) {
    throw new InputError(
      'bad-problem',
      `With today's menu there is no ${goal.words.noun(problem)} to measure: some segment never chooses a base option.`,
    );
  }
  return instance;
}

/** What is offered beside the base after these changes to today's menu. Null without a set. */
export function extrasAfter(
  problem: Problem,
  changes: { added: readonly string[]; removed?: readonly string[] | null },
): string[];
export function extrasAfter(
  problem: Problem,
  changes: Pick<Result, 'added' | 'removed'>,
): string[] | null;
export function extrasAfter(
  { base, current = [] }: Problem,
  { added, removed }: { added: readonly string[] | null; removed?: readonly string[] | null },
): string[] | null {
  const kept = current.filter((item) => !base.includes(item) && !removed?.includes(item));
  return added && [...kept, ...added];
}

function requireSettingsOf(goal: Goal, problem: Problem): void {
  if (goal.needs.base > 0 && problem.base.length === 0) {
    throw new InputError('bad-problem', `Name at least one base option for ${problem.objective}.`, {
      remedies: [{ setting: 'base' }],
    });
  }
  for (const setting of Object.keys(settings) as GoalSetting[]) {
    const [does, isGiven] = settings[setting];
    if (goal.takes.includes(setting) || !isGiven(problem)) continue;
    // One flag gives both a target and targets.
    const alike: GoalSetting[] = setting === 'target' ? ['target', 'targets'] : [setting];
    const takers = goalNames().filter((name) =>
      alike.some((one) => goals[name].takes.includes(one)),
    );
    throw new InputError(
      'bad-problem',
      `Only ${listNames(takers)} ${does}, not ${problem.objective}.`,
      {
        values: { setting },
      },
    );
  }
}
