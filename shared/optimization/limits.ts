// The constraints of a problem, as indexes and plain numbers.
import { InputError } from '../support/errors.ts';
import { findItems, listItems } from '../models/items.ts';
import type { ChoiceModel } from '../families/index.ts';
import { logSumExp, range, sum } from '../support/numbers.ts';
import { countOf, formatNumber, quote } from '../support/text.ts';
import type { BaseLogProbabilities } from './objectives.ts';
import type { Constraints } from './problem.ts';

/** Relative slack, so that 0.1 + 0.2 is within a budget of 0.3 and a share of 1 can be met. */
const ROUNDING = 1e-12;

export interface Limits {
  /** Part of every allowed set. */
  required: number[];
  /** The items left to decide: not in the base set, required or excluded. Ascending. */
  candidates: number[];
  excluded: number[];
  /** Infinity when there is no limit. Required items count. */
  maxAdd: number;
  /** By item. */
  costs: Float64Array;
  /** Infinity when there is no limit. Includes the slack for rounding. */
  budget: number;
  /** 0 when there is no floor. Includes the slack for rounding. */
  minBaseShare: number;
  /** When not null, the only sets that may be added. Each is ascending. */
  listedSets: number[][] | null;
  /** Why no set can be allowed, where that shows without a search. */
  conflict: string | null;
}

export function limitsOf(
  model: ChoiceModel,
  base: readonly number[],
  constraints: Constraints,
): Limits {
  const { items } = model;
  const inBase = new Set(base);
  const required = findItems(items, constraints.require ?? [], 'the required items').filter(
    (item) => !inBase.has(item),
  );
  const excluded = findItems(items, constraints.exclude ?? [], 'the excluded items');
  const decided = new Set([...base, ...required, ...excluded]);

  if (constraints.budget !== undefined && !constraints.costs) {
    throw new InputError('bad-problem', 'A budget needs the costs of the items.');
  }
  const costs = new Float64Array(items.length);
  const listedCosts = constraints.costs ?? [];
  findItems(
    items,
    listedCosts.map(({ item }) => item),
    'the costs',
  ).forEach((item, row) => {
    costs[item] = listedCosts[row].cost;
  });

  const roomSeen = constraints.keepTo ? largestSeenByAll(model) - base.length : Infinity;
  const limits = {
    required,
    excluded,
    candidates: range(items.length).filter((item) => !decided.has(item)),
    maxAdd: Math.min(constraints.maxAdd ?? Infinity, roomSeen),
    costs,
    budget: (constraints.budget ?? Infinity) * (1 + ROUNDING),
    minBaseShare: (constraints.minBaseShare ?? 0) * (1 - ROUNDING),
    listedSets: constraints.keepTo === 'seen-sets' ? additionsSeenByAll(model, base) : null,
  };
  return { ...limits, conflict: findConflict(items, base, limits) };
}

export function costOf({ costs }: Pick<Limits, 'costs'>, added: readonly number[]): number {
  return sum(added.map((item) => costs[item]));
}

export function baseShareOf(logProbabilities: Float64Array): number {
  return Math.exp(logSumExp(logProbabilities));
}

export function isListed({ listedSets }: Limits, added: readonly number[]): boolean {
  const isAdded = (item: number): boolean => added.includes(item);
  return listedSets?.some((set) => set.length === added.length && set.every(isAdded)) ?? true;
}

export function withinLimits(
  limits: Limits,
  added: readonly number[],
  logProbabilities: BaseLogProbabilities,
): boolean {
  const isAdded = (item: number): boolean => added.includes(item);
  return (
    limits.conflict === null &&
    added.length <= limits.maxAdd &&
    costOf(limits, added) <= limits.budget &&
    limits.required.every(isAdded) &&
    !limits.excluded.some(isAdded) &&
    isListed(limits, added) &&
    (limits.minBaseShare === 0 ||
      logProbabilities.every((segment) => baseShareOf(segment) >= limits.minBaseShare))
  );
}

export function findConflict(
  items: readonly string[],
  base: readonly number[],
  limits: Omit<Limits, 'conflict'>,
): string | null {
  const names = (set: readonly number[]): string => listItems(items, set);
  const { required, excluded, maxAdd, budget, listedSets } = limits;
  const both = required.filter((item) => excluded.includes(item));
  if (both.length > 0) return `${names(both)} cannot be both required and excluded.`;
  const excludedBase = base.filter((item) => excluded.includes(item));
  if (excludedBase.length > 0)
    return `${names(excludedBase)} cannot be both in the base set and excluded.`;
  if (maxAdd < 0) return 'The base set is already larger than any set that some segment faced.';
  if (required.length > maxAdd) {
    return `${countOf(required.length, 'item is', 'items are')} required, but at most ${maxAdd} may be added.`;
  }
  const cost = costOf(limits, required);
  if (cost > budget) {
    return `The required items cost ${formatNumber(cost, 10)}, which is over the budget of ${formatNumber(budget, 10)}.`;
  }
  if (listedSets?.length === 0)
    return 'No set that every segment faced holds all of the base options.';
  return null;
}

function seenSetsOf(model: ChoiceModel): number[][][] {
  return model.segments.map(({ name, seenSets }) => {
    if (seenSets) return seenSets;
    throw new InputError(
      'sets-not-recorded',
      `The model does not record which sets the segment ${quote(name)} faced, so a search cannot keep to them. Fit it from data.`,
    );
  });
}

function largestSeenByAll(model: ChoiceModel): number {
  return Math.min(
    ...seenSetsOf(model).map((sets) => sets.reduce((most, set) => Math.max(most, set.length), 0)),
  );
}

function additionsSeenByAll(model: ChoiceModel, base: readonly number[]): number[][] {
  const [first, ...others] = seenSetsOf(model).map((sets) =>
    sets
      .filter((set) => base.every((item) => set.includes(item)))
      .map((set) => set.filter((item) => !base.includes(item)).sort((a, b) => a - b)),
  );
  const keys = others.map((sets) => new Set(sets.map((set) => set.join())));
  return first.filter((set) => keys.every((seen) => seen.has(set.join())));
}
