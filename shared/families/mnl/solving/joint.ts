// Agreement among three or more MNL segments, all bounded at once. For any signs in [−1, 1],
// D ≥ Σ sign × (p_a − p_b), which is Σ factor ÷ total over the segments. Under each of those lies a
// line: a tangent where the factor is positive, else a chord. Their sum is linear in the decisions.
import { pairCount } from '../../../support/numbers.ts';
import type { Branch } from '../../../optimization/solvers/exact/branch.ts';
import { Knapsack } from '../../../optimization/solvers/exact/knapsack.ts';
import type { MnlSegment } from './pair.ts';

/** Every round gives a sound bound. Later ones have better signs and tangents. */
const ROUNDS = 8;

export class JointBound {
  /** By segment, the range of its total. The caller sets these. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  private readonly segments: readonly MnlSegment[];
  private readonly knapsack: Knapsack;
  private readonly rounding: number;
  /** By pair of segments and base item. These and the tangents start from the last branch's. */
  private readonly signs: Float64Array;
  // By segment.
  private readonly tangents: Float64Array;
  private readonly factors: Float64Array;
  private readonly inverses: Float64Array;
  /** By item: how much adding it lowers the sum of the lines. */
  private readonly gains: Float64Array;

  constructor(segments: readonly MnlSegment[], branch: Branch, rounding: number) {
    const bySegment = (): Float64Array => new Float64Array(segments.length);
    this.segments = segments;
    this.knapsack = new Knapsack(branch);
    this.rounding = rounding;
    this.signs = new Float64Array(pairCount(segments.length) * segments[0].shares.length);
    this.least = bySegment();
    this.most = bySegment();
    this.tangents = bySegment().fill(Infinity);
    this.factors = bySegment();
    this.inverses = bySegment();
    this.gains = new Float64Array(branch.costs.length);
  }

  /** The least D where the first `count` of `open` can be added. Stops once that is `enough`. */
  bound(open: Int32Array, count: number, enough: number): number {
    const { segments, least, most, tangents, knapsack } = this;
    for (let segment = 0; segment < segments.length; segment++)
      tangents[segment] = Math.max(least[segment], Math.min(tangents[segment], most[segment]));
    let best = 0;
    for (let round = 0; round < ROUNDS && best < enough; round++) {
      this.moveSigns();
      best = Math.max(best, this.leastOfLines(open, count));
      for (let segment = 0; segment < segments.length; segment++) {
        const total = least[segment] + knapsack.taken(segments[segment].weights);
        tangents[segment] += (Math.min(total, most[segment]) - tangents[segment]) / (round + 2);
      }
    }
    return best;
  }

  /** The items that made the last round's lines least. */
  lastChoice(): Int32Array {
    return this.knapsack.items.subarray(0, this.knapsack.whole);
  }

  /** Moves each sign toward that of its difference at the tangents, and sums them into the factors. */
  private moveSigns(): void {
    const { segments, signs, least, most, tangents, inverses, factors } = this;
    for (let segment = 0; segment < segments.length; segment++) {
      const chord =
        (least[segment] + (most[segment] - tangents[segment])) / (least[segment] * most[segment]);
      inverses[segment] = factors[segment] < 0 ? chord : 1 / tangents[segment];
      factors[segment] = 0;
    }
    for (let first = 1, term = 0; first < segments.length; first++) {
      const firstShares = segments[first].shares;
      for (let second = 0; second < first; second++) {
        const secondShares = segments[second].shares;
        for (let place = 0; place < firstShares.length; place++, term++) {
          const a = firstShares[place] * inverses[first];
          const b = secondShares[place] * inverses[second];
          if (a + b > 0) signs[term] = Math.max(-1, Math.min(1, signs[term] + (a - b) / (a + b)));
          factors[first] += signs[term] * firstShares[place];
          factors[second] -= signs[term] * secondShares[place];
        }
      }
    }
  }

  private leastOfLines(open: Int32Array, count: number): number {
    const { segments, least, most, tangents, factors, gains } = this;
    let loss = 0;
    for (let index = 0; index < count; index++) gains[open[index]] = 0;
    for (let segment = 0; segment < segments.length; segment++) {
      // The line that meets factor ÷ total at `from` and at `to`.
      const from = factors[segment] > 0 ? tangents[segment] : least[segment];
      const to = factors[segment] > 0 ? tangents[segment] : most[segment];
      const fall = factors[segment] / (from * to);
      loss += fall * (from + to - least[segment]) - this.rounding * Math.abs(fall) * most[segment];
      const { weights } = segments[segment];
      for (let index = 0; index < count; index++) gains[open[index]] += fall * weights[open[index]];
    }
    return loss - this.knapsack.fillTighter(gains, open, count);
  }
}
