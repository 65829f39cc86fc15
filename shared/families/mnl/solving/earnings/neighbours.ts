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
  private readonly lessened: Sums;

  constructor(market: Market, instance: Instance) {
    this.takings = new Takings(market, instance);
    this.whole = this.staying = this.takings.sumsOf([]);
    this.lessened = this.takings.sumsOf([]);
  }

  moveTo(extras: readonly number[]): void {
    this.extras = [...extras];
    this.whole = this.staying = this.sum(extras);
  }

  setAside(leaving: number): void {
    const { takings, whole, lessened } = this;
    this.staying = leaving === NONE ? whole : lessened;
    if (leaving === NONE) return;
    takings.add(lessened, whole, leaving, -1);
    this.work += 8 * takings.market.size;
    // Subtracting nearly all of a sum loses the digits of the rest.
    if (lessened.denominators.some((rest, member) => rest < 0.01 * whole.denominators[member]))
      this.staying = this.sum(this.extras.filter((item) => item !== leaving));
  }

  look(entering: number): void {
    const { takings, staying } = this;
    this.loss = -takings.value(staying, entering);
    this.shortfall = takings.shortfall(staying, entering);
    this.work += 40 + 12 * takings.market.size;
  }

  private sum(extras: readonly number[]): Sums {
    this.work += 100 + (6 * this.takings.market.size + 20) * extras.length;
    return this.takings.sumsOf(extras);
  }
}
