// Agreement and Disagreement under a CDM: cheap intervals at most nodes, dearer ones where the size
// limit or the budget bites, and plain enumeration where few sets are left.
import { countSubsets } from '../../../support/numbers.ts';
import type { Search } from '../../../optimization/search.ts';
import { IN, OUT, type Branch, type Choice } from '../../../optimization/solvers/exact/branch.ts';
import {
  cutoffOf,
  NOTHING_LEFT,
  type Relaxation,
} from '../../../optimization/solvers/exact/relaxation.ts';
import { Completions } from './completions.ts';
import type { Exponents } from './exponents.ts';
import { Influence } from './influence.ts';
import { Matching } from './matching.ts';
import { Odds } from './odds.ts';
import { Terms } from './terms.ts';
import { Trials } from './trials.ts';

/**
 * A limit bites when it leaves less than this part of the undecided items, or of their cost.
 * Agreement gains more from its odds than from dearer intervals, so it keeps to them for longer.
 */
const LIMIT_BITES_BELOW = { agreement: 1 / 7, disagreement: 1 / 3 };
/** Reordering pays at a depth whose last subtree had at least this many nodes. */
const NODES_PER_REORDER = 256;
/** A branch is enumerated when that takes at most this many times the work of bounding it afresh. */
const ENUMERATION_RATIO = 8;

export class CdmRelaxation implements Relaxation {
  work = 0;
  splitOn = NOTHING_LEFT;
  tryFirst: Choice = IN;
  private readonly exponents: Exponents;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly terms: Terms;
  private readonly odds: Odds | null;
  private readonly influence: Influence;
  private readonly completions: Completions;
  private readonly matching: Matching | null;
  private readonly isTwoByTwo: boolean;
  private readonly open: Int32Array;
  private nodes = 0;
  /** By depth, the count of nodes when one was last split there. */
  private readonly lastSplit: Float64Array;

  constructor(exponents: Exponents, search: Search, branch: Branch) {
    const { instance } = search;
    this.exponents = exponents;
    this.search = search;
    this.branch = branch;
    this.terms = new Terms(exponents, instance, branch);
    this.odds = instance.measure.sign > 0 ? new Odds(exponents, instance) : null;
    this.influence = new Influence(exponents, this.terms, instance);
    const trials = new Trials(exponents, search, branch);
    this.completions = new Completions(exponents, trials, branch);
    this.matching = this.odds && exponents.segments.length === 2 ? new Matching(trials) : null;
    this.isTwoByTwo =
      exponents.segments.length === 2 && instance.base.length === 2 && exponents.rows.length === 4;
    this.open = new Int32Array(exponents.itemCount);
    this.lastSplit = new Float64Array(exponents.itemCount).fill(-Infinity);
  }

  onDecide(item: number, choice: Choice): void {
    this.terms.decide(item, choice, this.branch.depth - 1);
    this.odds?.decide(item, choice, this.branch.depth - 1);
  }

  bound(cutoff: number): number {
    const { terms, exponents, lastSplit } = this;
    const { depth } = this.branch;
    this.nodes++;
    this.work = 4 * exponents.rows.length * exponents.itemCount;
    let loss = -Infinity;
    if (terms.canMultiply) {
      terms.multiply(depth);
      loss = this.boundByTerms(cutoff);
      if (loss >= cutoff) return loss;
    }
    const limitBites = this.limitBites();
    const startsAfresh = limitBites || !terms.canMultiply;
    const closer = startsAfresh ? this.boundAfresh(cutoff, limitBites) : this.tryMatching(cutoff);
    if (closer > loss) loss = closer;
    if (loss >= cutoff) return loss;

    if (startsAfresh || this.nodes - lastSplit[depth] >= NODES_PER_REORDER) {
      this.influence.reorder(depth, cutoff);
    }
    lastSplit[depth] = this.nodes;
    this.splitOn = depth < terms.order.length ? terms.order[depth] : NOTHING_LEFT;
    // Small sets tend to agree best, but dear nodes find sets only by adding.
    this.tryFirst = this.odds && !startsAfresh ? OUT : IN;
    return loss;
  }

  private boundByTerms(cutoff: number): number {
    const { terms, odds } = this;
    const { intervals } = terms;
    if (this.isTwoByTwo && !odds) intervals.highWhereEachLeads = terms.mostWhereEachLeads();
    let loss = intervals.lossBound();
    if (loss < cutoff && intervals.sharesMatter) {
      terms.capShares();
      loss = intervals.lossBound();
    }
    if (loss >= cutoff || !odds) return loss;
    return Math.max(loss, intervals.safeLoss(odds.leastDisagreement(this.branch.depth, intervals)));
  }

  private boundAfresh(cutoff: number, limitBites: boolean): number {
    const { terms, branch, open } = this;
    const { rows, segments } = this.exponents;
    const count = branch.findOpen(terms.order, open);
    const measuring = 8 * rows.length * (terms.size + count) ** 2;
    const enumerating = 2 * countSubsets(count, branch.room) * segments.length * (terms.size + 10);
    if (enumerating <= ENUMERATION_RATIO * measuring) {
      this.work += enumerating;
      return this.completions.tryAll(open.subarray(0, count));
    }
    this.work += measuring;
    // Nodes this dear may reach no leaf in time.
    this.search.offer(branch.extras);
    terms.measure(open, count, limitBites);
    return this.boundByTerms(cutoff);
  }

  private tryMatching(cutoff: number): number {
    const { matching, terms } = this;
    const { depth } = this.branch;
    const band = matching && this.odds?.band(depth, terms.intervals, cutoff);
    if (!band) return -Infinity;
    const isClosed = matching.tryBand(band, terms.order, depth);
    this.work += matching.work;
    // Sets that were tried may have lowered the cutoff, and the later ones met only that.
    return isClosed ? cutoffOf(this.search) : -Infinity;
  }

  private limitBites(): boolean {
    const { depth, room, budgetLeft, costs } = this.branch;
    const { order } = this.terms;
    const part = this.odds ? LIMIT_BITES_BELOW.agreement : LIMIT_BITES_BELOW.disagreement;
    if (room < part * (order.length - depth)) return true;
    if (budgetLeft === Infinity) return false;
    let cost = 0;
    for (let index = depth; index < order.length; index++) cost += costs[order[index]];
    return budgetLeft < part * cost;
  }
}
