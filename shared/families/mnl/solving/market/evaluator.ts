// A move changes each member's denominator by one exp-utility.
import { NONE, type Evaluator } from '../../../../optimization/evaluators/evaluator.ts';
import { totalsOf, writeShares, type Market } from './market.ts';

export class MarketEvaluator implements Evaluator {
  readonly work: number;
  private readonly market: Market;
  private readonly base: readonly number[];
  private readonly scratch: Float64Array;
  private extras: readonly number[] = [];
  private totals: Float64Array;

  constructor(market: Market, base: readonly number[]) {
    this.market = market;
    this.base = base;
    this.work = market.size * (4 + base.length);
    this.scratch = new Float64Array(market.size);
    this.totals = totalsOf(market, base);
  }

  moveTo(extras: readonly number[]): void {
    this.extras = [...extras];
    this.setAside(NONE);
  }

  /** Sums afresh: subtracting a large exp-utility would lose the rest. */
  setAside(leaving: number): void {
    const staying = this.extras.filter((item) => item !== leaving);
    this.totals = totalsOf(this.market, [...this.base, ...staying]);
  }

  probabilities(entering: number, into: Float64Array): void {
    const further = entering === NONE ? null : this.market.weights[entering];
    writeShares(this.market, this.base, this.totals, further, this.scratch, into);
  }

  scores(entering: number, into: Float64Array): void {
    this.probabilities(entering, into);
    for (let cell = 0; cell < into.length; cell++) into[cell] = Math.log(into[cell]);
  }
}
