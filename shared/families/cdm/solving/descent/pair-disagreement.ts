// Disagreement for two segments and two base items, among everyone. Either one segment leads on
// both items, and D is the difference of the base's shares, or each leads on one.
import { DisagreementJudge } from './disagreement-judge.ts';
import { BASE_LEAST, BASE_MOST, HIGH, LOW, OWN, REST_LEAST, SUMS } from './kernel.ts';

export class PairDisagreement extends DisagreementJudge {
  override bound(size: number, open: number, room: number): number {
    const { weights, floor, found: x } = this;
    const { cells } = weights;
    const table = this.extremes.tableOf(open, room);
    weights.arena.kernel.sumExtremes(x, weights.level(size), table, 0, 2, size, open, room);
    // The first segment's sums are at x and y, and the second's just after them.
    const y = x + SUMS;
    const first = this.mostShare(x, y);
    const second = this.mostShare(x + 1, y + 1);
    if (floor > 0) {
      if (first < floor || second < floor) return Infinity;
      for (let at = x; at <= y; at += SUMS) {
        this.raiseToFloor(at);
        this.raiseToFloor(at + 1);
      }
    }
    const most = Math.max(
      first - Math.max(floor, cells[x + 1 + LOW] + cells[y + 1 + LOW]),
      second - Math.max(floor, cells[x + LOW] + cells[y + LOW]),
      this.mostLead(x, y) + this.mostLead(y + 1, x + 1),
      this.mostLead(y, x) + this.mostLead(x + 1, y + 1),
    );
    return this.intervals.safeLoss(-most);
  }

  override influences(size: number, open: number, room: number, cutoff: number): Float64Array {
    super.bound(size, open, room);
    return super.influences(size, open, room, cutoff);
  }

  private mostShare(x: number, y: number): number {
    const { cells } = this.weights;
    const odds = cells[x + OWN] / cells[x + REST_LEAST] + cells[y + OWN] / cells[y + REST_LEAST];
    return Math.min(1 - 1 / (1 + odds) + this.rounding, cells[x + HIGH] + cells[y + HIGH]);
  }

  private raiseToFloor(at: number): void {
    const { cells } = this.weights;
    const least = (this.floor * cells[at + OWN]) / (cells[at + OWN] + cells[at + BASE_MOST]);
    if (least > cells[at + LOW]) cells[at + LOW] = least;
  }

  /** Pr(x) − Pr(y) is Pr(x) × (1 − y's term), in which the two share one denominator. */
  private mostLead(x: number, y: number): number {
    const { cells } = this.weights;
    const own = cells[x + OWN];
    const rival = cells[x + BASE_LEAST];
    const lead =
      rival < own ? cells[x + HIGH] * (1 - rival / own) : cells[y + LOW] * (own / rival - 1);
    return Math.min(lead, cells[x + HIGH] - cells[y + LOW]);
  }
}
