import { NONE, type Neighbours } from '../../../../optimization/evaluators/evaluator.ts';
import type { Instance } from '../../../../optimization/instance.ts';
import type { Market } from '../market/market.ts';
import { Takings, type Sums } from './takings.ts';

export class EarningsNeighbours implements Neighbours {
  loss = 0;
  readonly gap = 0;
  shortfall = 0;
  work = 0;
  private readonly takings: Takings;
  private extras: readonly number[] = [];
  private whole: Sums;
  private staying: Sums;

  constructor(market: Market, instance: Instance) {
    this.takings = new Takings(market, instance);
    this.whole = this.staying = this.takings.sumsOf([]);
  }

  moveTo(extras: readonly number[]): void {
    this.extras = [...extras];
    this.whole = this.staying = this.sum(extras);
  }

  /** Sums afresh: subtracting a large exp-utility would lose the rest. */
  setAside(leaving: number): void {
    this.staying =
      leaving === NONE ? this.whole : this.sum(this.extras.filter((item) => item !== leaving));
  }

  look(entering: number): void {
    const { takings, staying } = this;
    this.loss = -takings.value(staying, entering);
    this.shortfall = takings.shortfall(staying, entering);
    this.work += 10 + 4 * takings.market.size;
  }

  private sum(extras: readonly number[]): Sums {
    this.work += 100 + (2 * this.takings.market.size + 10) * extras.length;
    return this.takings.sumsOf(extras);
  }
}
