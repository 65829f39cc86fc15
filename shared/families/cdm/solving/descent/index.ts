// Each gives null where the pulls are too extreme for products, or the tables would be too large.
import { AMONG_EVERYONE } from '../../../../goals/disagreement/measure.ts';
import type { Instance } from '../../../../optimization/instance.ts';
import type { Search } from '../../../../optimization/search.ts';
import type { Branch } from '../../../../optimization/solvers/exact/branch.ts';
import type { Exponents } from '../exponents.ts';
import { Descent } from './descent.ts';
import { DisagreementJudge } from './disagreement-judge.ts';
import { EarningsJudge } from './earnings-judge.ts';
import { planExtremes, type ExtremesPlan } from './extremes.ts';
import { influenceOnDisagreement, influenceOnEarnings, orderBy } from './order.ts';
import { PairAgreement } from './pair-agreement.ts';
import { PairDisagreement } from './pair-disagreement.ts';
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
  const Judge = judgeFor(exponents, instance);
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

function judgeFor({ segments, rows }: Exponents, instance: Instance): typeof DisagreementJudge {
  const { base, measure, minBaseShare } = instance;
  const isPair =
    segments.length === 2 && base.length === 2 && AMONG_EVERYONE.includes(measure.name);
  if (isPair && measure.sign < 0) return PairDisagreement;
  return isPair && rows.length === 4 && minBaseShare === 0 ? PairAgreement : DisagreementJudge;
}

function planOf(
  exponents: Exponents,
  { instance }: Search,
  { room }: Branch,
  references: number,
): ExtremesPlan | null {
  const { base, required, candidates } = instance;
  const slots = base.length + required.length + candidates.length;
  const plan = planExtremes(exponents.segments.length, references, slots, candidates.length, room);
  return plan && candidates.length > 0 && weightsFit(exponents, instance) ? plan : null;
}
