// The start of every integer program: a binary for each candidate, and the limits that count them.
import { leastChanged } from '../../changes.ts';
import { costOf, countChanges, type Limits } from '../../limits.ts';
import { LinearProgram, type Formulation, type Term } from './linear-program.ts';

/** HiGHS cannot work with smaller coefficients. */
const NEGLIGIBLE = 1e-7;

/** Limits are eased by this much, so that rounding cuts off no allowed set. */
export const EASING = 1e-7;

export function significant(coefficient: number): number {
  return Math.abs(coefficient) < NEGLIGIBLE ? 0 : coefficient;
}

export function formulateDecisions(limits: Limits): Formulation {
  const { base, candidates, required, costs, budget, isCurrent } = limits;
  const program = new LinearProgram();
  const spare = budget * (1 + EASING) - costOf(limits, required);
  const items = candidates.filter((item) => costs[item] <= spare);
  const columns = items.map(() => program.binary());
  const limit = (coefficient: (item: number) => number, most: number): void => {
    const terms = items.map((item, at): Term => [columns[at], coefficient(item)]);
    if (most < Infinity) program.atMost(terms, most);
  };

  const { added, removed } = countChanges(limits, required);
  limit((item) => 1 - isCurrent[item], limits.maxAdd - added);
  if (spare > 0 && spare < Infinity) limit((item) => significant(costs[item] / spare), 1);
  if (leastChanged(limits).length > required.length) {
    limit((item) => -isCurrent[item], limits.maxRemove - removed);
    limit((item) => 1 - 2 * isCurrent[item], limits.maxChange - added - removed);
    limit(() => 1, limits.maxSize - required.length);
  }
  for (const group of limits.groups) {
    const isTaken = group.some((item) => base.includes(item) || required.includes(item));
    limit((item) => Number(group.includes(item)), isTaken ? 0 : 1);
  }
  return { program, items };
}
