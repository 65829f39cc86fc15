// Agreement and Disagreement under a CDM: cheap intervals at most nodes, dearer ones where the size
// limit or the budget bites, and plain enumeration where few sets are left.
import type { CdmModel } from '../../../../models/cdm.ts';
import type { Search } from '../../../search.ts';
import { IN, type Branch, type Choice } from '../branch.ts';
import { NOTHING_LEFT, type Relaxation } from '../relaxation.ts';
import { Completions, countSubsets } from './completions.ts';
import { exponentsOf, type Exponents } from './exponents.ts';
import { Influence } from './influence.ts';
import { Odds } from './odds.ts';
import { CdmPromotion } from './promotion.ts';
import { Terms } from './terms.ts';

/** A limit bites when it leaves less than this part of the undecided items, or of their cost. */
const CRAMPED = 1 / 3;
/** Reordering pays at a depth whose last subtree had at least this many nodes. */
const NODES_PER_REORDER = 16;
/** Enumeration may take this many times the work of the bound that failed to make it needless. */
const ENUMERATION_RATIO = 4;

export function cdmRelaxation(model: CdmModel, search: Search, branch: Branch): Relaxation {
  const exponents = exponentsOf(model, search.instance);
  return search.instance.targetPlace < 0
    ? new CdmRelaxation(exponents, search, branch)
    : new CdmPromotion(exponents, search, branch);
}

class CdmRelaxation implements Relaxation {
  work = 0;
  splitOn = NOTHING_LEFT;
  readonly tryFirst: Choice = IN;
  private readonly exponents: Exponents;
  private readonly branch: Branch;
  private readonly terms: Terms;
  private readonly odds: Odds | null;
  private readonly influence: Influence;
  private readonly completions: Completions;
  private readonly open: Int32Array;
  private nodes = 0;
  /** By depth, the count of nodes when one was last split there. */
  private readonly lastSplit: Float64Array;

  constructor(exponents: Exponents, search: Search, branch: Branch) {
    const { instance } = search;
    this.exponents = exponents;
    this.branch = branch;
    this.terms = new Terms(exponents, instance, branch);
    this.odds = instance.objective.sign > 0 ? new Odds(exponents, instance) : null;
    this.influence = new Influence(exponents, this.terms, instance);
    this.completions = new Completions(exponents, search, branch);
    this.open = new Int32Array(exponents.itemCount);
    this.lastSplit = new Float64Array(exponents.itemCount).fill(-Infinity);
  }

  onDecide(item: number, choice: Choice): void {
    this.terms.decide(item, choice, this.branch.depth - 1);
    this.odds?.decide(item, choice, this.branch.depth - 1);
  }

  bound(cutoff: number): number {
    const { terms, branch, exponents, open } = this;
    const { depth } = branch;
    this.nodes++;
    this.work = 4 * exponents.rows.length * exponents.itemCount;
    let loss = -Infinity;
    if (terms.canMultiply) {
      terms.multiply(depth);
      loss = this.lossBound(cutoff);
      if (loss >= cutoff) return loss;
    }
    const isCramped = this.isCramped();
    if (isCramped || !terms.canMultiply) {
      const count = branch.findOpen(terms.order, open);
      const measuring = 4 * exponents.rows.length * (terms.size + count) ** 2;
      const enumerating =
        countSubsets(count, branch.room) * exponents.segments.length * (terms.size + 10);
      this.work += Math.min(measuring, enumerating);
      if (enumerating > measuring) {
        terms.measure(open, count, isCramped);
        loss = Math.max(loss, this.lossBound(cutoff));
        if (loss >= cutoff) return loss;
      }
      if (enumerating <= ENUMERATION_RATIO * measuring) {
        this.work += enumerating;
        return this.completions.tryAll(open.subarray(0, count));
      }
    }
    if (isCramped || this.nodes - this.lastSplit[depth] >= NODES_PER_REORDER) {
      this.influence.reorder(depth, cutoff);
    }
    this.lastSplit[depth] = this.nodes;
    this.splitOn = depth < terms.order.length ? terms.order[depth] : NOTHING_LEFT;
    return loss;
  }

  private lossBound(cutoff: number): number {
    const { terms, odds } = this;
    const { intervals } = terms;
    const loss = intervals.lossBound();
    if (loss >= cutoff) return loss;
    if (odds) {
      return Math.max(
        loss,
        intervals.safeLoss(odds.leastDisagreement(this.branch.depth, intervals)),
      );
    }
    intervals.highShare.fill(0);
    const hope = intervals.lossBound();
    if (hope < cutoff && hope < Infinity) return loss;
    terms.capShares();
    return intervals.lossBound();
  }

  private isCramped(): boolean {
    const { depth, room, budgetLeft, costs } = this.branch;
    const { order } = this.terms;
    if (room < CRAMPED * (order.length - depth)) return true;
    if (budgetLeft === Infinity) return false;
    let cost = 0;
    for (let index = depth; index < order.length; index++) cost += costs[order[index]];
    return budgetLeft < CRAMPED * cost;
  }
}
