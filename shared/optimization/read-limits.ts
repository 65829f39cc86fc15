// A problem's limits, checked against its model and turned into indexes.
import type { BaseModel } from '../models/family.ts';
import { findItems } from '../models/items.ts';
import { InputError } from '../support/errors.ts';
import { range } from '../support/numbers.ts';
import { quote } from '../support/text.ts';
import type { Limits } from './limits.ts';
import type { Constraints, Problem } from './problem.ts';

/** Relative slack, so that 0.1 + 0.2 is within a budget of 0.3 and a share of 1 can be met. */
const ROUNDING = 1e-12;

export function readLimits(model: BaseModel, base: number[], problem: Problem): Limits {
  const { items } = model;
  const { constraints } = problem;
  // The base always stays, so naming one of its items in these lists changes nothing.
  const beyondBase = (names: string[] = [], role: string): number[] =>
    findItems(items, names, role).filter((item) => !base.includes(item));
  const required = beyondBase(constraints.require, 'the required options');
  const excluded = beyondBase(constraints.exclude, 'the excluded options');
  const current = beyondBase(problem.current, "today's menu").sort((a, b) => a - b);
  const isCurrent = new Uint8Array(items.length);
  for (const item of current) isCurrent[item] = 1;
  const decided = new Set([...base, ...required, ...excluded]);
  const groups = (constraints.oneOf ?? [])
    .map((names) => findItems(items, names, 'a group'))
    .filter((group) => group.length > 1);
  const { maxAdd = Infinity, maxRemove = Infinity, maxChange = Infinity } = constraints;
  const maxSize = constraints.keepTo ? largestSeenByAll(model) - base.length : Infinity;
  return {
    base,
    current,
    isCurrent,
    required,
    excluded,
    candidates: range(items.length).filter((item) => !decided.has(item)),
    maxAdd: Math.min(maxAdd, maxChange, maxSize),
    maxRemove,
    maxChange,
    maxSize,
    costs: costsOf(items, constraints).map((cost, item) => (isCurrent[item] ? 0 : cost)),
    budget: (constraints.budget ?? Infinity) * (1 + ROUNDING),
    minBaseShare: (constraints.minBaseShare ?? 0) * (1 - ROUNDING),
    groups,
    rivals: rivalsIn(groups, items.length),
    listedSets: constraints.keepTo === 'seen-sets' ? extrasSeenByAll(model, base) : null,
  };
}

function costsOf(items: readonly string[], { budget, costs }: Constraints): Float64Array {
  if (budget !== undefined && !costs)
    throw new InputError('bad-problem', 'A budget needs the costs of the options.');
  const byItem = new Float64Array(items.length);
  const listed = costs ?? [];
  const names = listed.map(({ item }) => item);
  findItems(items, names, 'the costs').forEach((item, row) => (byItem[item] = listed[row].cost));
  return byItem;
}

function rivalsIn(groups: readonly number[][], itemCount: number): number[][] {
  const rivals = range(itemCount).map((): number[] => []);
  for (const group of groups) {
    for (const item of group)
      rivals[item] = [...new Set([...rivals[item], ...group])].filter((other) => other !== item);
  }
  return rivals;
}

function seenSetsOf(model: BaseModel): number[][][] {
  return model.segments.map(({ name, seenSets }) => {
    if (seenSets) return seenSets;
    throw new InputError(
      'sets-not-recorded',
      `The model does not record which sets the segment ${quote(name)} faced, so a search cannot keep to them. Fit it from data.`,
    );
  });
}

function largestSeenByAll(model: BaseModel): number {
  return Math.min(
    ...seenSetsOf(model).map((sets) => sets.reduce((most, set) => Math.max(most, set.length), 0)),
  );
}

function extrasSeenByAll(model: BaseModel, base: readonly number[]): number[][] {
  const [first, ...others] = seenSetsOf(model).map((sets) =>
    sets
      .filter((set) => base.every((item) => set.includes(item)))
      .map((set) => set.filter((item) => !base.includes(item)).sort((a, b) => a - b)),
  );
  const keys = others.map((sets) => new Set(sets.map((set) => set.join())));
  return first.filter((set) => keys.every((seen) => seen.has(set.join())));
}
