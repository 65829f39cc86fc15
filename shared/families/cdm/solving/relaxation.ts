// Agreement and Disagreement under a CDM that is too large or too extreme for the descent. Each
// branch is bounded afresh from its exponents, and enumerated where few sets are left.
import { countSubsets } from '../../../support/numbers.ts';
import type { Search } from '../../../optimization/search.ts';
import { IN, type Branch } from '../../../optimization/solvers/exact/branch.ts';
import { NOTHING_LEFT, type Relaxation } from '../../../optimization/solvers/exact/relaxation.ts';
import { Completions } from './completions.ts';
import type { Exponents } from './exponents.ts';
import { Influence } from './influence.ts';
import { Terms } from './terms.ts';
import { Trials } from './trials.ts';

/** A branch is enumerated when that takes at most this many times the work of bounding it. */
const ENUMERATION_RATIO = 8;

export class CdmRelaxation implements Relaxation {
  work = 0;
  readonly startingWork: number;
  splitOn = NOTHING_LEFT;
  readonly tryFirst = IN;
  private readonly exponents: Exponents;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly terms: Terms;
  private readonly influence: Influence;
  private readonly completions: Completions;
  private readonly open: Int32Array;

  constructor(exponents: Exponents, search: Search, branch: Branch) {
    this.exponents = exponents;
    this.startingWork = exponents.work;
    this.search = search;
    this.branch = branch;
    this.terms = new Terms(exponents, search.instance, branch);
    this.influence = new Influence(exponents, this.terms, search.instance);
    this.completions = new Completions(exponents, new Trials(exponents, search, branch), branch);
    this.open = new Int32Array(exponents.itemCount);
  }

  bound(cutoff: number): number {
    const { terms, branch, influence, search } = this;
    const { rows, segments } = this.exponents;
    const count = branch.findOpen(search.instance.candidates, this.open);
    const open = this.open.subarray(0, count);
    const size = search.instance.base.length + branch.extras.length;
    const measuring = 8 * rows.length * (size + count) ** 2;
    const enumerating = 2 * countSubsets(count, branch.room) * segments.length * (size + 10);
    this.splitOn = NOTHING_LEFT;
    if (count === 0 || enumerating <= ENUMERATION_RATIO * measuring) {
      this.work = enumerating;
      return this.completions.tryAll(open);
    }
    this.work = measuring;
    // Nodes this dear may reach no leaf in time.
    search.offer(branch.extras);
    terms.measure(open, branch.room < count || branch.budgetLeft < Infinity);
    let loss = terms.intervals.lossBound();
    if (loss < cutoff && terms.intervals.sharesMatter) {
      terms.capShares();
      loss = terms.intervals.lossBound();
    }
    if (loss >= cutoff) return loss;
    influence.score(terms.items, size, size + count, cutoff);
    const { scores } = influence;
    this.splitOn = open.reduce((best, item) => (scores[item] > scores[best] ? item : best));
    return loss;
  }
}
