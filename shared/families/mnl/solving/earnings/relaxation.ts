// Revenue and share over a mixture of MNLs. docs/contributing/proofs.md says why the bound holds.
import { fitsCounts } from '../../../../optimization/limits.ts';
import type { Search } from '../../../../optimization/search.ts';
import {
  IN,
  OUT,
  type Branch,
  type Choice,
} from '../../../../optimization/solvers/exact/branch.ts';
import { Knapsack } from '../../../../optimization/solvers/exact/knapsack.ts';
import {
  cutoffOf,
  NOTHING_LEFT,
  type Relaxation,
} from '../../../../optimization/solvers/exact/relaxation.ts';
import { stepDown } from '../../../../optimization/solvers/greedy.ts';
import { Walk } from '../../../../optimization/solvers/local/walk.ts';
import { range } from '../../../../support/numbers.ts';
import type { Market } from '../market/market.ts';
import { Completions } from './completions.ts';
import { Legacies, type Legacy } from './legacies.ts';
import { MemberBound, SPAN_ROUNDING, type MemberView } from './member-bound.ts';
import { EarningsNeighbours } from './neighbours.ts';
import { Selection } from './selection.ts';
import { clipped, coverOf } from './spans.ts';
import { Takings, type Sums } from './takings.ts';
import { Tolls } from './tolls.ts';
import { findTwins, type Twins } from './twins.ts';

const [STEPS_AT_ROOT, STEPS_BELOW] = [40, 5];
/** A branch is enumerated when it has at most this many sets for each open item. */
const SETS_PER_OPEN_ITEM = 80;
/** Spans are refined until their slack, all told, is under this part of the gap. */
const SLACK_PER_GAP = 0.3;
/** What a step is multiplied by after one that lowered the bound, and after one that did not. */
const [BOLDER, MORE_CAUTIOUS] = [1.1, 0.9];

export class EarningsRelaxation implements Relaxation {
  work = 0;
  splitOn = NOTHING_LEFT;
  tryFirst: Choice = IN;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly takings: Takings;
  private readonly twins: Twins;
  private readonly completions: Completions;
  private readonly selection: Selection;
  private readonly memberBound: MemberBound;
  private readonly knapsack: Knapsack;
  private readonly legacies = new Legacies();
  private readonly setsPerOpenItem: number;
  /** Made by the first branch that is not enumerated. */
  private prepared?: { tolls: Tolls; members: MemberView[] };

  constructor(
    market: Market,
    search: Search,
    branch: Branch,
    setsPerOpenItem = SETS_PER_OPEN_ITEM,
  ) {
    const { instance } = search;
    this.search = search;
    this.branch = branch;
    this.takings = new Takings(market, instance);
    this.twins = findTwins(this.takings, instance);
    this.completions = new Completions(this.takings, search, branch, this.twins);
    const { prices, scale } = this.takings;
    this.selection = new Selection(instance, branch);
    this.memberBound = new MemberBound(this.selection, prices, instance.isCurrent, scale);
    this.knapsack = new Knapsack(branch);
    this.setsPerOpenItem = setsPerOpenItem;
  }

  onDecide(item: number, choice: Choice): void {
    this.legacies.descend(this.branch.depth, item, choice);
  }

  bound(): number {
    const { takings, branch, completions } = this;
    const sums = takings.sumsOf(branch.extras);
    this.splitOn = NOTHING_LEFT;
    this.work = takings.market.size * takings.prices.length;
    if (takings.surelyBreaksFloor(sums)) return Infinity;
    const inherited = this.legacies.inherit(branch.depth);
    const legacy: Legacy = {
      tolls: new Float32Array(0),
      boldness: 1,
      spans: [],
      ruledOutLoss: Infinity,
      ...inherited,
      isRuledOut: inherited?.isRuledOut.slice() ?? new Uint8Array(takings.prices.length),
    };
    let open = this.findOpen(sums, legacy);
    if (!this.areFew(open)) {
      const loss = this.boundByTolls(sums, legacy, open);
      if (loss >= cutoffOf(this.search)) return Math.min(loss, legacy.ruledOutLoss);
      open = [...this.memberBound.open];
      if (!this.areFew(open)) {
        this.chooseSplit(open);
        this.legacies.leave(branch.depth, legacy);
        return Math.min(loss, legacy.ruledOutLoss);
      }
    }
    this.work += 4 * takings.market.size * completions.count(open);
    return Math.min(completions.tryAll(sums, open), legacy.ruledOutLoss);
  }

  /** Whether the sets that these items make are few enough to try. */
  private areFew(open: readonly number[]): boolean {
    return this.completions.count(open) <= 1 + this.setsPerOpenItem * open.length;
  }

  private findOpen(sums: Sums, { isRuledOut }: Legacy): number[] {
    const { branch, takings } = this;
    const { order, before } = this.twins;
    const open: number[] = [];
    for (const item of order) {
      const twin = before[item];
      if (twin >= 0 && branch.choices[twin] !== IN && open.at(-1) !== twin) continue;
      if (branch.canAdd(item) && !isRuledOut[item] && !takings.surelyBreaksFloor(sums, item))
        open.push(item);
    }
    return open;
  }

  /** Brings the legacy, and the member bound's open items, up to date as it goes. */
  private boundByTolls(sums: Sums, legacy: Legacy, open: readonly number[]): number {
    const { search, takings, memberBound } = this;
    const { tolls, members } = (this.prepared ??= this.prepare());
    const steps = legacy.tolls.length > 0 ? STEPS_BELOW : STEPS_AT_ROOT;
    memberBound.open = Int32Array.from(open);
    memberBound.work = 0;
    if (!this.enter(members, sums, legacy)) return Infinity;
    tolls.values.set(legacy.tolls);
    tolls.begin();
    const worst = -takings.scale;
    let [least, gap] = [Infinity, 0.01 * takings.scale];
    for (let step = 0; step < steps; step++) {
      const slack = (SLACK_PER_GAP * gap) / members.length;
      const tops = members.map((member, index) =>
        memberBound.maximise(member, slack, tolls.rowOf(tolls.taken, index)),
      );
      const spare = takings.margin + tolls.collect(memberBound.open, search.instance.isCurrent);
      const most = tops.reduce((total, top) => total + top, spare);
      legacy.boldness = Math.min(1, legacy.boldness * (most < least ? BOLDER : MORE_CAUTIOUS));
      if (most < least) [least, legacy.tolls] = [most, Float32Array.from(tolls.values)];
      if (-least >= cutoffOf(search)) break;
      this.ruleOut(members, tops, most, spare, legacy);
      gap = least - Math.max(worst, -cutoffOf(search));
      const disagree = tolls.step(memberBound.open, legacy.boldness * (most - least + gap));
      if (!disagree || step % 3 === 2) this.offerConsensus(tolls);
      const left = this.findOpen(sums, legacy);
      memberBound.open = Int32Array.from(left);
      memberBound.work += 12 * members.length * left.length;
      if ((!disagree && step > 2) || this.areFew(left) || search.pastTimeLimit()) break;
    }
    legacy.spans = members.map(({ spans }) => spans);
    this.work += memberBound.work;
    return -least;
  }

  /** Sets each member in the branch. False if one has no span left, so that no better set is here. */
  private enter(members: readonly MemberView[], sums: Sums, { spans }: Legacy): boolean {
    const { takings, knapsack } = this;
    const { market, baseTotals, minBaseShare } = takings;
    const { open } = this.memberBound;
    const isUnmixed = market.size + 1 === market.starts.length;
    return members.every((member, index) => {
      const least = (member.denominator = sums.denominators[index]);
      member.numerator = sums.numerators[index];
      let most = SPAN_ROUNDING * (least + knapsack.mostGain(member.weights, open, open.length));
      if (isUnmixed && minBaseShare > 0)
        most = Math.min(most, (baseTotals[index] * (1 + market.rounding)) / minBaseShare);
      most = Math.max(least, most);
      const lightest = open.reduce(
        (low, item) => Math.min(low, member.weights[item] || low),
        Infinity,
      );
      member.spans =
        spans.length > 0
          ? clipped(spans[index], least, most)
          : coverOf(least, lightest, most, -Math.min(0, this.search.bestLoss));
      return member.spans.length > 0;
    });
  }

  /** Drops the spans and the new items with which no set can reach the cutoff. */
  private ruleOut(
    members: readonly MemberView[],
    tops: readonly number[],
    most: number,
    spare: number,
    legacy: Legacy,
  ): void {
    const { memberBound, search } = this;
    const cutoff = cutoffOf(search);
    const isBeaten = (value: number): boolean => {
      if (-value >= cutoff) legacy.ruledOutLoss = Math.min(legacy.ruledOutLoss, -value);
      return -value >= cutoff;
    };
    const withItem = new Float64Array(legacy.isRuledOut.length).fill(spare);
    members.forEach((member, index) => {
      memberBound.addBoundsWith(member, withItem);
      member.spans = member.spans.filter(
        ({ bound }) => bound === tops[index] || !isBeaten(most - tops[index] + bound),
      );
    });
    for (const item of memberBound.open)
      if (!search.instance.isCurrent[item] && isBeaten(withItem[item])) legacy.isRuledOut[item] = 1;
  }

  /** Offers the best of the sets that take the items in order of the members' consensus. */
  private offerConsensus({ consensus }: Tolls): void {
    const { takings, search, branch } = this;
    const liked = [...this.memberBound.open].filter((item) => consensus[item] > 0.1);
    const set = [...branch.extras];
    const sums = takings.sumsOf(set);
    let [best, most] = [set.length, -Infinity];
    for (const item of liked.sort((a, b) => consensus[b] - consensus[a]).slice(0, branch.room)) {
      if (search.instance.rivals[item].some((rival) => set.includes(rival))) continue;
      takings.add(sums, sums, item);
      const [size, value] = [set.push(item), takings.value(sums)];
      if (value > most) [best, most] = [size, value];
    }
    set.length = best;
    if (-most < cutoffOf(search) && fitsCounts(search.instance, set)) search.offer(set);
  }

  private chooseSplit(open: readonly number[]): void {
    const { before } = this.twins;
    const tolls = this.prepared?.tolls;
    const scoreOf = (item: number): number =>
      tolls ? tolls.dispute[item] + 1e-9 * tolls.consensus[item] : 0;
    let item = open.reduce((best, other) => (scoreOf(other) > scoreOf(best) ? other : best));
    while (open.includes(before[item])) item = before[item];
    this.splitOn = item;
    this.tryFirst = tolls && tolls.consensus[item] < 0.5 ? OUT : IN;
  }

  /** The first tolls need a good set, so Greedy finds one. */
  private prepare(): { tolls: Tolls; members: MemberView[] } {
    const { search, takings } = this;
    const { market, parts } = takings;
    const { required, candidates } = search.instance;
    const walk = new Walk(search, new EarningsNeighbours(market, search.instance));
    while (stepDown(walk));
    const tolls = new Tolls(takings, this.selection);
    tolls.centreOn(search.best ?? [...required, ...walk.chosen], candidates);
    const members = range(market.size).map((member) => ({
      part: parts[member],
      numerator: 0,
      denominator: 0,
      weights: Float64Array.from(market.weights, (own) => own[member]),
      tolls: tolls.rowOf(tolls.values, member),
      spans: [],
    }));
    return { tolls, members };
  }
}
