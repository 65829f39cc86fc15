// Promotion under a CDM. The denominator cancels, so "the target beats y" is a linear inequality in
// the decisions. The search decides which segments to win, then looks for items that win them all.
import { countSubsets, sum } from '../../../support/numbers.ts';
import { SegmentsWon, TIE_MARGIN } from '../../../goals/promotion/measure.ts';
import type { Search } from '../../../optimization/search.ts';
import { IN, OUT, type Branch, type Choice } from '../../../optimization/solvers/exact/branch.ts';
import { Knapsack } from '../../../optimization/solvers/exact/knapsack.ts';
import { NOTHING_LEFT, type Relaxation } from '../../../optimization/solvers/exact/relaxation.ts';
import type { Exponents } from './exponents.ts';
import { Inequalities, type Inequality } from './inequalities.ts';
import { Terms } from './terms.ts';

const MOST_PASSES = 20;

/** The target's lead over one rival. `constant` is for the items that are in. */
interface Lead extends Inequality {
  atRoot: number;
}

export class CdmPromotion implements Relaxation {
  work = 0;
  readonly startingWork: number;
  splitOn = NOTHING_LEFT;
  tryFirst: Choice = IN;
  private readonly measure: SegmentsWon;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly rounding: number;
  /** By segment; null if it never chooses the target. */
  private readonly leads: (Lead[] | null)[];
  /** A segment's variable is in where it is won, and out where it is lost. */
  private readonly firstSegmentVariable: number;
  private readonly isWinnable: Uint8Array;
  private readonly system: Inequalities;
  private readonly knapsack: Knapsack;
  /** Only with a floor on the base set's share. */
  private readonly terms: Terms | null;
  private readonly sizeSlopes: Float64Array;
  private readonly costSlopes: Float64Array;
  private readonly openSpace: Int32Array;
  private open: Int32Array;

  constructor(exponents: Exponents, search: Search, branch: Branch) {
    const { instance } = search;
    const { itemCount, segments, rows, rounding } = exponents;
    this.measure = SegmentsWon.of(instance);
    const target = instance.base[this.measure.targetPlace];
    this.startingWork = exponents.work;
    this.search = search;
    this.branch = branch;
    this.rounding = rounding;
    this.leads = segments.map(({ utilities, pullsOn }) => {
      if (utilities[target] === -Infinity) return null;
      return instance.base
        .filter((rival) => rival !== target && utilities[rival] > -Infinity)
        .map((rival) => ({
          constant: 0,
          atRoot: utilities[target] - utilities[rival] - TIE_MARGIN,
          slopes: pullsOn[target].map((pull, item) => pull - pullsOn[rival][item]),
        }));
    });
    this.firstSegmentVariable = branch.addVariables(segments.length);
    this.isWinnable = new Uint8Array(segments.length);
    this.system = new Inequalities(rows.length + 2, itemCount);
    this.knapsack = new Knapsack(branch);
    this.terms = instance.minBaseShare > 0 ? new Terms(exponents, instance, branch) : null;
    this.sizeSlopes = new Float64Array(itemCount).fill(-1);
    this.costSlopes = branch.costs.map((cost) => -cost);
    this.open = this.openSpace = new Int32Array(itemCount);
  }

  bound(cutoff: number): number {
    const { branch, isWinnable, leads, firstSegmentVariable, openSpace } = this;
    const { instance } = this.search;
    this.open = openSpace.subarray(0, branch.findOpen(instance.candidates, openSpace));
    this.work = 4 * leads.length * instance.base.length * openSpace.length;
    if (!this.findWinnable() || this.breaksFloor()) return Infinity;
    const loss = this.measure.lossIfWon((segment) => isWinnable[segment] > 0);
    this.splitOn = NOTHING_LEFT;
    if (loss >= cutoff || this.open.length === 0) return loss;

    const needed: Inequality[] = [];
    const optional: number[] = [];
    let ifRefuted = Infinity;
    leads.forEach((own, segment) => {
      if (!own || !isWinnable[segment]) return;
      if (branch.choices[firstSegmentVariable + segment] !== IN) {
        const ifLost = this.measure.lossIfWon((one) => one !== segment && isWinnable[one] > 0);
        if (ifLost < cutoff) return void optional.push(segment);
        ifRefuted = Math.min(ifRefuted, ifLost);
      }
      needed.push(...own);
    });
    if (this.refute(needed)) return ifRefuted;
    this.offerRounded();
    this.chooseSplit(optional, cutoff - loss);
    return loss;
  }

  /** False if a segment that must be won cannot be. */
  private findWinnable(): boolean {
    const { branch, knapsack, open } = this;
    return this.leads.every((own, segment) => {
      const choice = branch.choices[this.firstSegmentVariable + segment];
      const isWinnable =
        choice !== OUT &&
        own?.every((lead) => {
          lead.constant = lead.atRoot;
          for (const item of branch.extras) lead.constant += lead.slopes[item];
          if (lead.constant > 0) return true;
          const most = lead.constant + knapsack.mostGain(lead.slopes, open, open.length);
          return most + this.rounding > 0;
        });
      this.isWinnable[segment] = isWinnable ? 1 : 0;
      return isWinnable || choice !== IN;
    });
  }

  private breaksFloor(): boolean {
    const { terms, open } = this;
    if (!terms) return false;
    this.work *= 1 + this.branch.extras.length;
    return terms.breaksFloor(open);
  }

  /** True if some sum of the inequalities, with positive multipliers, is out of every set's reach. */
  private refute(needed: readonly Inequality[]): boolean {
    const { system, knapsack, open, branch } = this;
    const rows = [...needed];
    if (branch.room < open.length) rows.push({ constant: branch.room, slopes: this.sizeSlopes });
    if (branch.budgetLeft < Infinity)
      rows.push({ constant: branch.budgetLeft, slopes: this.costSlopes });
    system.load(rows, open);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      this.work += 3 * rows.length * open.length;
      if (system.descend() === 0) return false;
      const most =
        system.combine(needed.length) + knapsack.mostGain(system.gains, open, open.length);
      if (most + 2 * this.rounding * system.multiplierSum < 0) return true;
    }
    return false;
  }

  private offerRounded(): void {
    const { search, branch, leads, system } = this;
    const items = this.open.filter((item) => system.fractions[item] > 0.5);
    const isAhead = ({ constant, slopes }: Lead): boolean => {
      let lead = constant;
      for (let index = 0; index < items.length; index++) lead += slopes[items[index]];
      return lead > 0;
    };
    const loss = this.measure.lossIfWon(
      (segment) => this.isWinnable[segment] > 0 && leads[segment]?.every(isAhead) === true,
    );
    if (loss < search.bestLoss && items.length <= branch.room)
      search.offer([...branch.extras, ...items]);
  }

  /** Segments come first while there are far fewer ways to lose some than to choose the items. */
  private chooseSplit(optional: readonly number[], spare: number): void {
    const { system, open, branch } = this;
    const weights = optional.map((segment) => this.measure.weights[segment]);
    const ways = countSubsets(optional.length, (spare * optional.length) / sum(weights));
    if (optional.length > 0 && ways ** 1.5 < countSubsets(open.length, branch.room)) {
      const leads = optional.map((segment) => this.fractionalLead(segment));
      this.splitOn = this.firstSegmentVariable + optional[leads.indexOf(Math.min(...leads))];
      this.tryFirst = IN;
    } else {
      this.splitOn = system.mostContested();
      this.tryFirst = system.fractions[this.splitOn] > 0.5 ? IN : OUT;
    }
  }

  private fractionalLead(segment: number): number {
    const { fractions } = this.system;
    const leads = (this.leads[segment] ?? []).map(({ constant, slopes }) =>
      this.open.reduce((lead, item) => lead + fractions[item] * slopes[item], constant),
    );
    return Math.min(...leads);
  }
}
