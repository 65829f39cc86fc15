// Any goal that reads only the base, over a mixture. A member's denominator lies between its value
// with the items that are in, and with its own heaviest of the rest added.
import { intervalsOf, type Instance } from '../../../../optimization/instance.ts';
import type { Intervals } from '../../../../optimization/intervals.ts';
import { IN, type Branch, type Choice } from '../../../../optimization/solvers/exact/branch.ts';
import {
  NOTHING_LEFT,
  type Relaxation,
} from '../../../../optimization/solvers/exact/relaxation.ts';
import { sum } from '../../../../support/numbers.ts';
import { addScaled, totalsOf, writeShares, type Market } from './market.ts';

/** How many numbers the tables of heaviest sums may hold. */
const MOST_TABLED = 8_000_000;

export class MarketRelaxation implements Relaxation {
  readonly work: number;
  readonly startingWork: number;
  splitOn = NOTHING_LEFT;
  readonly tryFirst = IN;
  private readonly market: Market;
  private readonly base: readonly number[];
  private readonly branch: Branch;
  private readonly intervals: Intervals;
  /** Heaviest first. Every open item is at or after the first open one. */
  private readonly order: number[];
  /** At [place][k − 1]: by member, the sum of its k heaviest from that place in the order on. */
  private readonly heaviest: Float64Array[][] = [];
  /** At [place]: the sum of them all. */
  private readonly all: Float64Array[] = [];
  // By the number of items in.
  private readonly totals: Float64Array[] = [];
  private readonly highs: (Float64Array | null)[] = [];
  private readonly scratch: Float64Array;

  constructor(market: Market, instance: Instance, branch: Branch) {
    const { base, required, candidates } = instance;
    this.market = market;
    this.base = base;
    this.branch = branch;
    this.work = market.size * (4 + base.length);
    this.intervals = intervalsOf(instance, market.rounding);
    this.scratch = new Float64Array(market.size);
    const totals = (this.totals[required.length] = totalsOf(market, [...base, ...required]));
    const taken = market.weights.map((own) =>
      sum(own.map((weight, at) => (market.parts[at] * weight) / (weight + totals[at]) || 0)),
    );
    this.order = candidates.toSorted((a, b) => taken[b] - taken[a]);
    this.tabulate();
    this.startingWork = 10 * market.size * candidates.length * (2 + this.heaviest[0].length);
  }

  onDecide(item: number, choice: Choice): void {
    if (choice !== IN) return;
    const { totals, market } = this;
    const size = this.branch.extras.length;
    totals[size] ??= new Float64Array(market.size);
    addScaled(totals[size], totals[size - 1], market.weights[item], 1);
    this.highs[size] = null;
  }

  bound(): number {
    const { market, base, branch, intervals, scratch } = this;
    const size = branch.extras.length;
    const totals = this.totals[size];
    const first = this.order.findIndex((item) => branch.canAdd(item));
    this.splitOn = first < 0 ? NOTHING_LEFT : this.order[first];
    const high = this.highs[size];
    if (high) intervals.high.set(high);
    else writeShares(market, base, totals, null, scratch, intervals.high);
    this.highs[size] = high ?? intervals.high.slice();
    if (first < 0) {
      intervals.low.set(intervals.high);
    } else {
      const further = this.heaviest[first].at(branch.room - 1) ?? this.all[first];
      writeShares(market, base, totals, further, scratch, intervals.low);
    }
    return intervals.lossBound();
  }

  /** The k heaviest from a place on either leave out that place's item, or are it and k − 1 more. */
  private tabulate(): void {
    const { market, order, heaviest, all, branch } = this;
    const affordable = Math.floor(MOST_TABLED / (market.size * (order.length + 1)));
    const most = branch.room < order.length ? Math.min(branch.room, affordable) : 0;
    const none = new Float64Array(market.size);
    heaviest[order.length] = new Array<Float64Array>(most).fill(none);
    all[order.length] = none;
    for (let place = order.length - 1; place >= 0; place--) {
      const own = market.weights[order[place]];
      const later = heaviest[place + 1];
      all[place] = addScaled(none.slice(), all[place + 1], own, 1);
      heaviest[place] = later.map((without, rank) => {
        const rest = rank > 0 ? later[rank - 1] : none;
        return without.map((total, member) => Math.max(total, rest[member] + own[member]));
      });
    }
  }
}
