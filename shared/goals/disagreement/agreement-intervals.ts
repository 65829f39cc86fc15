// The least that D can be, where it is also known how far each undecided item lowers a probability.
import { DisagreementIntervals } from './intervals.ts';

export class AgreementIntervals extends DisagreementIntervals {
  /**
   * One segment's low end needs an item in, and another's high end needs it out. It cannot be both,
   * so the two ends part by the smaller of its falls.
   */
  override jointBound(falls: readonly Float64Array[], open: number): number {
    const { low, high, places } = this;
    let total = 0;
    for (let a = places; a < low.length; a++) {
      for (let b = a - places; b >= 0; b -= places) {
        let parting = 0;
        for (let index = 0; index < open; index++)
          parting += Math.min(falls[a][index], falls[b][index]);
        const kept = Math.exp(-parting * (1 - 2 * this.rounding));
        total += Math.max(0, low[a] - kept * high[b], low[b] - kept * high[a]);
      }
    }
    return this.safeLoss(total);
  }
}
