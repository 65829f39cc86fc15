// In a nested logit an added item acts only by making one branch present under a fork: a node that
// the base set already reaches. So Pr(x) is its value with nothing added, divided at each fork
// above x by 1 + Σ (a present branch's exp-utility ÷ the base set's there). MNL has one fork.
import { ROOT, type FlatTree } from '../../../models/tree.ts';
import { logAddExp } from '../../../support/numbers.ts';
import { logProbabilitiesOf, type Instance } from '../../../optimization/instance.ts';
import { NONE, type Evaluator } from '../../../optimization/evaluators/evaluator.ts';

/** Keeps every ratio of exp-utilities, and sums of them, finite. */
const LARGEST_UTILITY = 300;

export function treeEvaluator(trees: readonly FlatTree[], instance: Instance): Evaluator | null {
  return trees.every(hasModerateUtilities) ? new TreeEvaluator(trees, instance) : null;
}

function hasModerateUtilities({ utilities }: FlatTree): boolean {
  return utilities.every((utility) => utility === -Infinity || Math.abs(utility) < LARGEST_UTILITY);
}

class TreeEvaluator implements Evaluator {
  readonly work: number;
  private readonly segments: SegmentTree[];

  constructor(trees: readonly FlatTree[], instance: Instance) {
    const { base } = instance;
    this.work = trees.length * (8 + 2 * base.length);
    this.segments = logProbabilitiesOf(instance, []).map(
      (alone, segment) => new SegmentTree(trees[segment], base, alone, segment * base.length),
    );
  }

  moveTo(extras: readonly number[]): void {
    for (const segment of this.segments) segment.moveTo(extras);
  }

  setAside(leaving: number): void {
    for (const segment of this.segments) segment.setAside(leaving);
  }

  probabilities(entering: number, into: Float64Array): void {
    for (const segment of this.segments) segment.probabilities(entering, into);
  }

  scores(entering: number, into: Float64Array): void {
    for (const segment of this.segments) segment.scores(entering, into);
  }
}

class SegmentTree {
  private readonly parents: Int32Array;
  private readonly firstCell: number;
  /** By item: the branch it makes present, or NONE. */
  private readonly branches: Int32Array;
  /** By fork: the places of the base items beneath it. */
  private readonly beneath: number[][];
  private readonly forks: number[] = [];
  // By branch: its relative exp-utility, its added items, and its fork's total without it.
  private readonly ratios: Float64Array;
  private readonly counts: Int32Array;
  private readonly totalsWithout: Float64Array;
  /** By fork. */
  private readonly totals: Float64Array;
  // By base item: log-probabilities with nothing added and at the current set, then probabilities.
  private readonly alone: Float64Array;
  private readonly logCurrent: Float64Array;
  private readonly logStaying: Float64Array;
  private readonly staying: Float64Array;
  /** The branch that the item set aside leaves empty, or NONE. */
  private emptied = NONE;

  constructor(tree: FlatTree, base: readonly number[], alone: Float64Array, firstCell: number) {
    const { parents, utilities, leaves } = tree;
    this.parents = parents;
    this.firstCell = firstCell;
    this.alone = alone;
    this.logCurrent = alone.slice();
    this.logStaying = alone.slice();
    this.staying = alone.slice();
    this.ratios = new Float64Array(parents.length);
    this.counts = new Int32Array(parents.length);
    this.totalsWithout = new Float64Array(parents.length);
    this.totals = new Float64Array(parents.length);
    this.beneath = new Array<number[]>(parents.length);

    const logTotals = new Float64Array(parents.length).fill(-Infinity);
    const reached = new Set<number>();
    base.forEach((item, place) => {
      if (alone[place] === -Infinity) return;
      for (let node = leaves[item]; node !== ROOT; node = parents[node]) {
        const fork = parents[node];
        if (logTotals[fork] === -Infinity) this.forks.push(fork);
        if (!reached.has(node)) logTotals[fork] = logAddExp(logTotals[fork], utilities[node]);
        reached.add(node);
        (this.beneath[fork] ??= []).push(place);
      }
    });
    this.branches = leaves.map((leaf) => {
      for (let node = leaf; utilities[node] > -Infinity; node = parents[node]) {
        if (logTotals[parents[node]] === -Infinity) continue;
        this.ratios[node] = Math.exp(utilities[node] - logTotals[parents[node]]);
        return node;
      }
      return NONE;
    });
  }

  moveTo(extras: readonly number[]): void {
    const { parents, branches, forks, ratios, counts, totals, totalsWithout, logCurrent } = this;
    const present: number[] = [];
    counts.fill(0);
    for (const item of extras)
      if (branches[item] !== NONE && counts[branches[item]]++ === 0) present.push(branches[item]);
    // What comes before plus what comes after: subtracting a large ratio would lose the rest.
    for (const fork of forks) totals[fork] = 0;
    for (const branch of present) {
      totalsWithout[branch] = totals[parents[branch]];
      totals[parents[branch]] += ratios[branch];
    }
    for (const fork of forks) totals[fork] = 1;
    for (const branch of present.reverse()) {
      totalsWithout[branch] += totals[parents[branch]];
      totals[parents[branch]] += ratios[branch];
    }
    logCurrent.set(this.alone);
    for (const fork of forks) addAt(logCurrent, 0, this.beneath[fork], -Math.log(totals[fork]));
    this.empty(NONE);
  }

  setAside(leaving: number): void {
    const branch = leaving === NONE ? NONE : this.branches[leaving];
    const emptied = branch !== NONE && this.counts[branch] === 1 ? branch : NONE;
    if (emptied !== this.emptied) this.empty(emptied);
  }

  probabilities(entering: number, into: Float64Array): void {
    const { staying, firstCell } = this;
    for (let place = 0; place < staying.length; place++) into[firstCell + place] = staying[place];
    const branch = this.branchOpenedBy(entering);
    if (branch === NONE) return;
    const kept = this.shareKeptBeside(branch);
    const places = this.beneath[this.parents[branch]];
    for (let index = 0; index < places.length; index++) into[firstCell + places[index]] *= kept;
  }

  scores(entering: number, into: Float64Array): void {
    const { logStaying, firstCell } = this;
    for (let place = 0; place < logStaying.length; place++)
      into[firstCell + place] = logStaying[place];
    const branch = this.branchOpenedBy(entering);
    if (branch === NONE) return;
    const places = this.beneath[this.parents[branch]];
    addAt(into, firstCell, places, Math.log(this.shareKeptBeside(branch)));
  }

  private empty(branch: number): void {
    const { logStaying, staying } = this;
    this.emptied = branch;
    logStaying.set(this.logCurrent);
    if (branch !== NONE) {
      const fork = this.parents[branch];
      const regained = Math.log(this.totals[fork] / this.totalsWithout[branch]);
      addAt(logStaying, 0, this.beneath[fork], regained);
    }
    for (let place = 0; place < staying.length; place++)
      staying[place] = Math.exp(logStaying[place]);
  }

  private branchOpenedBy(entering: number): number {
    const branch = entering === NONE ? NONE : this.branches[entering];
    return branch === NONE || branch === this.emptied || this.counts[branch] === 0 ? branch : NONE;
  }

  private shareKeptBeside(branch: number): number {
    const { parents, emptied } = this;
    const lessened = emptied !== NONE && parents[emptied] === parents[branch];
    const total = lessened ? this.totalsWithout[emptied] : this.totals[parents[branch]];
    return total / (total + this.ratios[branch]);
  }
}

function addAt(values: Float64Array, start: number, places: number[], amount: number): void {
  for (let index = 0; index < places.length; index++) values[start + places[index]] += amount;
}
