// Each gives null where the pulls are too extreme for products, or the tables would be too large.
import type { Search } from '../../../../optimization/search.ts';
import type { Branch } from '../../../../optimization/solvers/exact/branch.ts';
import type { Exponents } from '../exponents.ts';
import { Descent } from './descent.ts';
import { DisagreementJudge } from './disagreement-judge.ts';
import { EarningsJudge } from './earnings-judge.ts';
import { planExtremes, type ExtremesPlan } from './extremes.ts';
import { influenceOnDisagreement, influenceOnEarnings, orderBy } from './order.ts';
import { PairJudge } from './pair-judge.ts';
import { Weights, weightsFit } from './weights.ts';

export function disagreementDescent(
  exponents: Exponents,
  search: Search,
  branch: Branch,
): Descent | null {
  const { instance } = search;
  const plan = planOf(exponents, search, branch, instance.base.length);
  if (!plan) return null;
  const order = orderBy(instance, influenceOnDisagreement(exponents, instance));
  const cells = DisagreementJudge.cellsOf(exponents.segments.length, instance.base.length);
  const weights = new Weights(exponents, instance, order, plan.cells + cells);
  const Judge = PairJudge.serves(exponents, instance) ? PairJudge : DisagreementJudge;
  return new Descent(search, branch, weights, new Judge(exponents, search, weights, plan));
}

export function earningsDescent(
  exponents: Exponents,
  search: Search,
  branch: Branch,
): Descent | null {
  const { instance } = search;
  const plan = planOf(exponents, search, branch, 1);
  if (!plan) return null;
  const order = orderBy(instance, influenceOnEarnings(exponents, instance));
  const weights = new Weights(exponents, instance, order, plan.cells);
  return new Descent(
    search,
    branch,
    weights,
    new EarningsJudge(exponents, instance, weights, plan),
  );
}

function planOf(
  exponents: Exponents,
  { instance }: Search,
  { room }: Branch,
  references: number,
): ExtremesPlan | null {
  const { base, required, candidates } = instance;
  if (candidates.length === 0 || !weightsFit(exponents, instance)) return null;
  const slots = base.length + required.length + candidates.length;
  return planExtremes(exponents.segments.length, references, slots, candidates.length, room);
}
