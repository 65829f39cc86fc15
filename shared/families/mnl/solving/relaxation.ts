// MNL: a segment's probabilities depend only on its total exp-utility, which items can only raise.
import { utilityValue } from '../../../models/family.ts';
import type { MnlModel } from '../model.ts';
import { logSumExp, sum } from '../../../support/numbers.ts';
import { frameOf } from '../../../optimization/instance.ts';
import type { Search } from '../../../optimization/search.ts';
import { IN, OUT, type Branch, type Choice } from '../../../optimization/solvers/exact/branch.ts';
import { DisagreementIntervals } from '../../../goals/disagreement/intervals.ts';
import { roundingError } from '../../../optimization/ranges.ts';
import { Knapsack } from '../../../optimization/solvers/exact/knapsack.ts';
import {
  cappedWeight,
  cutoffOf,
  NOTHING_LEFT,
  type Relaxation,
} from '../../../optimization/solvers/exact/relaxation.ts';
import { NearCeiling } from './near-ceiling.ts';
import { JointBound } from './joint.ts';
import { orderedPair, PairBound, type MnlSegment, type OrderedPair } from './pair.ts';
import { CUT_EDGE } from './polygon.ts';

export class MnlRelaxation implements Relaxation {
  work = 0;
  readonly startingWork: number;
  splitOn = NOTHING_LEFT;
  tryFirst: Choice = IN;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly segments: MnlSegment[];
  private readonly pairs: OrderedPair[] = [];
  private readonly pairBound: PairBound;
  private readonly intervals: DisagreementIntervals;
  private readonly knapsack: Knapsack;
  /** The candidates that some segment can choose, heaviest first. */
  private readonly order: number[];
  /** An identical item that costs no more, and so is added first; or −1. */
  private readonly twins: Int32Array;
  /** Each segment's total, by the number of items in. */
  private readonly totals: Float64Array[] = [];
  /** The floor on the base set's share, as a ceiling on a total. */
  private readonly largestTotal: number;
  private readonly nearCeiling: NearCeiling | null;
  private readonly joint: JointBound | null;
  private readonly open: Int32Array;
  private readonly isOpen: Uint8Array;

  constructor(model: MnlModel, search: Search, branch: Branch) {
    const { instance } = search;
    const { base, candidates, costs, required } = instance;
    const itemCount = model.items.length;
    let magnitude = 0;
    const segments = model.segments.map((segment) => {
      const utilities = segment.utilities.map(utilityValue);
      const logBase = logSumExp(base.map((item) => utilities[item]));
      magnitude = Math.max(magnitude, Math.abs(logBase));
      const weights = new Float64Array(itemCount);
      for (let item = 0; item < itemCount; item++)
        weights[item] = cappedWeight(utilities[item] - logBase);
      return { weights, shares: new Float64Array(base.map((item) => weights[item])) };
    });
    const rounding = roundingError(itemCount, magnitude);
    const totalWeights = new Float64Array(itemCount);
    for (const { weights } of segments)
      for (const item of candidates) totalWeights[item] += weights[item];
    this.order = candidates
      .filter((item) => model.segments.some(({ utilities }) => utilities[item] !== null))
      .sort((a, b) => totalWeights[b] - totalWeights[a] || costs[a] - costs[b]);
    this.twins = new Int32Array(itemCount).fill(-1);
    this.order.forEach((item, rank) => {
      const previous = rank > 0 ? this.order[rank - 1] : -1;
      if (
        rank > 0 &&
        instance.groups.length === 0 &&
        instance.isCurrent[item] === instance.isCurrent[previous] &&
        model.segments.every(({ utilities }) => utilities[item] === utilities[previous])
      ) {
        this.twins[item] = previous;
      }
    });
    for (let second = 1; second < segments.length; second++) {
      for (let first = 0; first < second; first++) {
        this.pairs.push(orderedPair(segments, first, second, this.order));
      }
    }
    this.startingWork = 200 * itemCount * (segments.length + this.pairs.length);
    this.search = search;
    this.branch = branch;
    this.segments = segments;
    this.largestTotal = (1 + 2 * rounding) / instance.minBaseShare;
    this.pairBound = new PairBound(branch, instance.measure.sign, this.largestTotal, rounding);
    this.intervals = new DisagreementIntervals(frameOf(instance), rounding, instance.measure.sign);
    this.knapsack = new Knapsack(branch);
    this.joint =
      segments.length > 2 && instance.measure.sign > 0
        ? new JointBound(segments, branch, rounding)
        : null;
    this.nearCeiling =
      segments.length === 2 && instance.measure.sign > 0 && instance.minBaseShare > 0
        ? new NearCeiling(search, branch, this.pairBound, this.intervals)
        : null;
    this.open = new Int32Array(itemCount);
    this.isOpen = new Uint8Array(itemCount);
    this.totals[required.length] = new Float64Array(
      segments.map(({ weights }) => 1 + sum(required.map((item) => weights[item]))),
    );
  }

  onDecide(item: number, choice: Choice): void {
    if (choice === OUT) return;
    const { totals, segments } = this;
    const size = this.branch.extras.length;
    totals[size] ??= new Float64Array(segments.length);
    for (let segment = 0; segment < segments.length; segment++) {
      totals[size][segment] = totals[size - 1][segment] + segments[segment].weights[item];
    }
  }

  bound(cutoff: number): number {
    const { pairs, pairBound, intervals, open } = this;
    const totals = this.totals[this.branch.extras.length];
    const count = this.findOpenItems(totals);
    this.splitOn = count > 0 ? open[0] : NOTHING_LEFT;
    this.work = (this.joint ? 30 : 10) * totals.length * (count + 10);
    const byIntervals = this.boundByIntervals(totals, count);
    if (byIntervals >= cutoff || count === 0) return byIntervals;

    const jointly = intervals.safeLoss(this.joint?.bound(open, count, cutoff) ?? -Infinity);
    if (jointly >= cutoff) return jointly;

    this.work += 40 * pairs.length * count;
    const enough = pairs.length === 1 ? cutoff : Infinity;
    let loss = 0;
    for (const pair of pairs) loss += pairBound.bound(pair, totals, this.isOpen, enough);
    loss = Math.max(byIntervals, jointly, intervals.safeLoss(loss));
    if (loss >= cutoff) return loss;
    if (pairs.length !== 1) {
      this.consider(totals, this.joint?.lastChoice() ?? open.subarray(0, 1), cutoff);
      return loss;
    }
    this.followPolygon(totals, cutoff);
    const { nearCeiling, branch } = this;
    if (!nearCeiling || branch.room < count || branch.budgetLeft < Infinity) return loss;
    // Most sets lie near the middle, so that is where one is likeliest to meet the ceilings closely.
    this.tryFirst = pairBound.leadsToMiddle(pairs[0], totals, this.splitOn) ? IN : OUT;
    const isClosed = nearCeiling.tryToClose(pairs[0], totals, loss);
    this.work += nearCeiling.work;
    return isClosed ? Math.max(loss, cutoffOf(this.search)) : loss;
  }

  private findOpenItems(totals: Float64Array): number {
    const { branch, open, isOpen, twins, segments, largestTotal } = this;
    let count = 0;
    for (const item of this.order) {
      const twin = twins[item];
      let fits =
        branch.canAdd(item) && (twin < 0 || isOpen[twin] > 0 || branch.choices[twin] === IN);
      for (let segment = 0; fits && segment < segments.length; segment++) {
        fits = totals[segment] + segments[segment].weights[item] <= largestTotal;
      }
      isOpen[item] = Number(fits);
      if (fits) open[count++] = item;
    }
    return count;
  }

  private boundByIntervals(totals: Float64Array, count: number): number {
    const { segments, intervals } = this;
    for (let segment = 0; segment < segments.length; segment++) {
      const { shares, weights } = segments[segment];
      const reach = totals[segment] + this.knapsack.mostGain(weights, this.open, count);
      const most = Math.max(totals[segment], Math.min(reach, this.largestTotal));
      if (this.joint) {
        this.joint.least[segment] = totals[segment];
        this.joint.most[segment] = most;
      }
      for (let place = 0; place < shares.length; place++) {
        intervals.low[segment * shares.length + place] = shares[place] / most;
        intervals.high[segment * shares.length + place] = shares[place] / totals[segment];
      }
    }
    return intervals.lossBound();
  }

  /** Offers the real sets next to the polygon's extreme, and splits on an item that parts them. */
  private followPolygon(totals: Float64Array, cutoff: number): void {
    const { polygon, open, count, isCut, knapsack } = this.pairBound;
    let item = polygon.atTag;
    if (isCut) {
      const filling = knapsack.items.subarray(0, knapsack.whole);
      this.consider(totals, filling, cutoff);
      if (item === CUT_EDGE)
        item = this.order.find((heavy) => filling.includes(heavy)) ?? this.splitOn;
    } else {
      for (const corner of [polygon.atEdge, polygon.atEdge + 1]) {
        const items =
          corner <= count ? open.subarray(0, corner) : open.subarray(corner - count, count);
        this.consider(totals, items, cutoff);
      }
    }
    while (this.twins[item] >= 0 && this.isOpen[this.twins[item]]) item = this.twins[item];
    this.splitOn = item;
  }

  private consider(totals: Float64Array, items: Int32Array, cutoff: number): void {
    const { segments, intervals, search, branch } = this;
    for (let segment = 0; segment < segments.length; segment++) {
      const { shares, weights } = segments[segment];
      let total = totals[segment];
      for (let index = 0; index < items.length; index++) total += weights[items[index]];
      for (let place = 0; place < shares.length; place++) {
        const index = segment * shares.length + place;
        intervals.low[index] = intervals.high[index] = shares[place] / total;
      }
    }
    if (items.length <= branch.room && intervals.lossBound() < Math.min(cutoff, search.bestLoss)) {
      search.offer([...branch.extras, ...items]);
    }
  }
}
