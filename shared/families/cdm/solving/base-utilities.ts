// The base items' utilities after a move: all that Promotion and stayers need, and linear in it.
import { utilityValue } from '../../../models/family.ts';
import { NONE } from '../../../optimization/evaluators/evaluator.ts';
import type { CdmModel } from '../model.ts';

/** Rows are by segment and base item. */
export class BaseUtilities {
  /** A row for NONE, then each item's pulls. */
  private readonly pulls: Float64Array;
  private readonly alone: Float64Array;
  private readonly now: Float64Array;

  constructor({ items, segments }: CdmModel, base: readonly number[]) {
    this.now = new Float64Array(segments.length * base.length);
    this.alone = new Float64Array(this.now.length);
    this.pulls = new Float64Array((items.length + 1) * this.now.length);
    let cell = 0;
    for (const { utilities, pulls } of segments) {
      for (const item of base) {
        this.alone[cell] = utilityValue(utilities[item]);
        for (const source of base) this.alone[cell] += pulls[source][item];
        for (let source = 0; source < items.length; source++)
          this.pulls[this.rowOf(source) + cell] = pulls[source][item];
        cell++;
      }
    }
  }

  moveTo(extras: readonly number[]): void {
    const { now, pulls } = this;
    now.set(this.alone);
    for (const source of extras) {
      const row = this.rowOf(source);
      for (let cell = 0; cell < now.length; cell++) now[cell] += pulls[row + cell];
    }
  }

  write(leaving: number, entering: number, into: Float64Array): void {
    const { now, pulls } = this;
    const lost = this.rowOf(leaving);
    const gained = this.rowOf(entering);
    for (let cell = 0; cell < now.length; cell++)
      into[cell] = now[cell] - pulls[lost + cell] + pulls[gained + cell];
  }

  private rowOf(source: number): number {
    return (source - NONE) * this.now.length;
  }
}
