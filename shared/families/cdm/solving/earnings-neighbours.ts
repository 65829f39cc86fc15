// Revenue and share one move away, with no exp. It needs weights that the evaluator never caps.
import { Earnings } from '../../../goals/revenue/measure.ts';
import type { Neighbours } from '../../../optimization/evaluators/evaluator.ts';
import type { Instance } from '../../../optimization/instance.ts';
import type { CdmModel } from '../model.ts';
import { CdmEvaluator } from './evaluator.ts';

export class EarningsNeighbours implements Neighbours {
  loss = 0;
  readonly gap = 0;
  shortfall = 0;
  work = 0;
  private readonly evaluator: CdmEvaluator;
  private readonly measure: Earnings;
  private readonly floor: number;
  private readonly isBase: Float64Array;
  private readonly bySegment: Float64Array;

  constructor(model: CdmModel, instance: Instance) {
    this.evaluator = new CdmEvaluator(model, instance.base);
    this.measure = Earnings.of(instance);
    this.floor = instance.minBaseShare;
    this.isBase = new Float64Array(model.items.length);
    for (const item of instance.base) this.isBase[item] = 1;
    this.bySegment = new Float64Array(model.segments.length);
  }

  moveTo(extras: readonly number[]): void {
    this.evaluator.moveTo(extras);
  }

  setAside(leaving: number): void {
    this.evaluator.setAside(leaving);
  }

  look(entering: number): void {
    const { evaluator, measure, floor, bySegment } = this;
    evaluator.means(entering, measure.prices, bySegment);
    this.work += 10 + 2 * evaluator.work;
    this.loss = this.shortfall = 0;
    for (let segment = 0; segment < bySegment.length; segment++)
      this.loss -= measure.weights[segment] * bySegment[segment];
    if (floor === 0) return;
    evaluator.means(entering, this.isBase, bySegment);
    for (const share of bySegment) if (share < floor) this.shortfall += floor - share;
  }
}
