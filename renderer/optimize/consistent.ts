// What the settings allow together, so that changing one never leaves another in error.
import type { ChoiceModel } from '#shared/families/index.ts';
import type { GoalSetting } from '#shared/goals/goal.ts';
import { goalOf } from '#shared/goals/index.ts';
import { priceAttributes } from '#shared/advice/prices.ts';
import type { Problem } from '#shared/optimization/problem.ts';

/** Drops what the goal, the base options or the model no longer allow. */
export function consistent(problem: Problem, model: ChoiceModel): Problem {
  const { base, target, constraints } = problem;
  const known = new Set(model.items);
  const isKnown = (item: string): boolean => known.has(item);
  const addable = (names: string[] | undefined): string[] | undefined =>
    names?.filter((item) => known.has(item) && !base.includes(item));
  const taken = <Value>(setting: GoalSetting, value: Value): Value | undefined =>
    goalOf(problem).takes.includes(setting) ? value : undefined;
  const current = addable(problem.current);
  const { maxAdd = Infinity, maxRemove, maxChange } = constraints;
  // With nothing to drop, every change is an addition.
  const counts = current?.length
    ? { maxRemove, maxChange }
    : {
        maxRemove: undefined,
        maxChange: undefined,
        ...(maxChange !== undefined && { maxAdd: Math.min(maxAdd, maxChange) }),
      };
  return {
    ...problem,
    current: current?.length ? current : undefined,
    target: taken('target', base.find((item) => item === target) ?? base.at(-1)) ?? null,
    weighted: taken('weighted', problem.weighted) ?? false,
    targets: taken('targets', problem.targets?.filter(isKnown)),
    prices: taken(
      'prices',
      problem.prices?.filter(({ item }) => known.has(item)),
    ),
    pricesFrom: taken(
      'pricesFrom',
      priceAttributes(model).find((name) => name === problem.pricesFrom),
    ),
    among: taken('among', problem.among),
    constraints: {
      ...constraints,
      ...counts,
      oneOf: constraints.oneOf
        ?.map((group) => group.filter(isKnown))
        .filter(({ length }) => length > 0),
      require: addable(constraints.require),
      exclude: addable(constraints.exclude),
      costs:
        constraints.costs?.filter(({ item }) => known.has(item)) ??
        (constraints.budget === undefined ? undefined : []),
      keepTo: model.segments.every(({ seenSets }) => seenSets) ? constraints.keepTo : undefined,
    },
  };
}

/** Whether a question put to one model can be put to another. */
export function fits(problem: Problem, { items, segments }: ChoiceModel): boolean {
  const { base, current = [], targets = [], prices = [] } = problem;
  const named = [...base, ...current, ...targets, ...prices.map(({ item }) => item)];
  return (
    segments.length >= goalOf(problem).needs.segments &&
    base.every((item) => items.includes(item)) &&
    named.some((item) => items.includes(item))
  );
}

/** What the analyst must still say before there can be an answer, or null. */
export function whatIsMissing(problem: Problem): string | null {
  const { needs, takes } = goalOf(problem);
  if (needs.base > 0 && problem.base.length === 0)
    return 'Pick the base options: those that are always on offer.';
  if (takes.includes('targets') && !problem.targets?.length)
    return 'Pick your options: those whose share counts.';
  if (takes.includes('prices') && !problem.prices?.length && problem.pricesFrom === undefined)
    return 'Say what each option earns, under “Prices or margins”. Margins give profit.';
  return null;
}
