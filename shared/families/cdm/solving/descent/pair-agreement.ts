// Agreement for two segments and two base items, among everyone and with no floor. These proofs
// are the longest, so the same bounds are written out here for four numbers, without loops.
import { DisagreementJudge } from './disagreement-judge.ts';
import { lostPart } from './gap.ts';
import { LANES, LOW, SUMS } from './kernel.ts';

export class PairAgreement extends DisagreementJudge {
  private lastStake = 0.5;

  override onAdd(slot: number, size: number): void {
    const { now, slopes } = this.gaps[0];
    now[size + 1] = now[size] + slopes[slot];
  }

  override bound(size: number, open: number, room: number): number {
    const { weights, extremes, found: x } = this;
    const { cells } = weights;
    const table = extremes.tableOf(open, room);
    const apart = weights.arena.kernel.leastApart(x, weights.level(size), table, size, open, room);
    const y = x + SUMS;
    const stake = (this.lastStake = Math.min(
      Math.max(cells[x + LOW], cells[x + LOW + 1]),
      Math.max(cells[y + LOW], cells[y + LOW + 1]),
    ));
    const now = this.gaps[0].now[size];
    const ends = table + extremes.linesAt;
    const gap = positivePart(now + cells[ends]) + positivePart(-now - cells[ends + 1]);
    const byGap = stake * (lostPart(gap) - this.rounding);
    return this.intervals.safeLoss(apart > byGap ? apart : byGap);
  }

  override influences(size: number, open: number, room: number, cutoff: number): Float64Array {
    super.bound(size, open, room);
    return super.influences(size, open, room, cutoff);
  }

  override lossOfSet(): number {
    const { cells, sums: total } = this.weights;
    const x = total + LANES;
    const y = x + LANES;
    const first = 1 / cells[total];
    const second = 1 / cells[total + 1];
    return this.intervals.safeLoss(
      Math.abs(first * cells[x] - second * cells[x + 1]) +
        Math.abs(first * cells[y] - second * cells[y + 1]),
    );
  }

  protected override stake(): number {
    return this.lastStake;
  }
}

function positivePart(value: number): number {
  return 0.5 * (value + Math.abs(value));
}
