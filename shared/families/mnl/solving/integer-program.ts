// The bilinear program of §5.1, made linear. For each segment, s is the share of its choices that
// stay with the base and required items, and r an item's exp-utility over their total. Then
// s + Σ r·x·s = 1, and each product of s and a binary x is exactly its McCormick envelope.
import { utilityValue } from '../../../models/family.ts';
import type { MnlModel } from '../model.ts';
import { logSumExp, sum } from '../../../support/numbers.ts';
import type { Instance } from '../../../optimization/instance.ts';
import {
  EASING,
  formulateDecisions,
  significant,
} from '../../../optimization/solvers/miblp/decisions.ts';
import type {
  Formulation,
  LinearProgram,
  Term,
} from '../../../optimization/solvers/miblp/linear-program.ts';

/** HiGHS cannot work with a wider range of coefficients, so larger ones are capped. */
const LARGEST_RATIO = 1e6;

interface SegmentShare {
  column: number;
  /** Each base item's probability is this times the share. */
  baseWeights: number[];
}

export function formulate({ segments }: MnlModel, instance: Instance): Formulation {
  const { program, items } = formulateDecisions(instance);
  const shares = segments.map(({ utilities }) =>
    addShare(program, instance, items, utilities.map(utilityValue)),
  );
  shares.forEach((first, segment) => {
    for (const second of shares.slice(0, segment)) {
      first.baseWeights.forEach((weight, place) => {
        const difference: Term[] = [
          [first.column, weight],
          [second.column, -second.baseWeights[place]],
        ];
        addAbsoluteValue(program, difference, instance.measure.sign);
      });
    }
  });
  return { program, items };
}

function addShare(
  program: LinearProgram,
  { base, required, minBaseShare }: Instance,
  items: readonly number[],
  utilities: readonly number[],
): SegmentShare {
  const logFixedTotal = logSumExp([...base, ...required].map((item) => utilities[item]));
  const ratioOf = (item: number): number => Math.exp(utilities[item] - logFixedTotal);
  const ratios = items.map((item) => significant(Math.min(ratioOf(item), LARGEST_RATIO)));
  const total = sum(ratios);
  const least = 1 / (1 + total);
  const floor = minBaseShare > 0 ? minBaseShare / sum(base.map(ratioOf)) - EASING : 0;
  const share = program.continuous(Math.min(1, Math.max(least, floor)), 1);

  const balance: Term[] = [[share, 1]];
  ratios.forEach((ratio, decision) => {
    if (ratio === 0) return;
    const [mostIfIn, leastIfOut] = [1 / (1 + ratio), 1 / (1 + total - ratio)];
    const product = program.continuous(0, mostIfIn);
    const lessShare: Term[] = [
      [product, 1],
      [share, -1],
    ];
    program.atMost(
      [
        [product, 1],
        [decision, -mostIfIn],
      ],
      0,
    );
    program.atLeast(
      [
        [product, 1],
        [decision, -least],
      ],
      0,
    );
    program.atMost([...lessShare, [decision, -leastIfOut]], -leastIfOut);
    program.atLeast([...lessShare, [decision, -1]], -1);
    balance.push([product, ratio]);
  });
  program.between(1, balance, 1);

  return { column: share, baseWeights: base.map((item) => significant(ratioOf(item))) };
}

/** Adds sign × |difference| to the objective. To maximise it takes a binary for its sign (§5.1.2). */
function addAbsoluteValue(program: LinearProgram, difference: Term[], sign: 1 | -1): void {
  const largest = Math.max(...difference.map(([, coefficient]) => Math.abs(coefficient)));
  const size: Term = [program.continuous(0, largest, sign), 1];
  const negated = difference.map(([column, coefficient]): Term => [column, -coefficient]);
  if (sign > 0) {
    program.atLeast([size, ...difference], 0);
    program.atLeast([size, ...negated], 0);
    return;
  }
  const isNegative = program.binary();
  program.atMost([size, ...negated, [isNegative, -2 * largest]], 0);
  program.atMost([size, ...difference, [isNegative, 2 * largest]], 2 * largest);
}
