// Branch and bound (Land and Doig, 1960) as short depth-first dives, each from the open branch with
// the lowest bound. Dives keep a node cheap and memory small; restarts make the global bound rise.
import { InputError } from '../../../support/errors.ts';
import type { Frontier, OpenBranch, Path } from '../../parts.ts';
import { WORK_BETWEEN_CLOCK_READS, type Search } from '../../search.ts';
import { IN, OUT, type Branch, type Choice } from './branch.ts';
import { cutoffOf, NOTHING_LEFT, type Relaxation } from './relaxation.ts';

/** A dive is measured in work, so the dearer a bound is, the more carefully its branch is picked. */
const SHORTEST_DIVE = 100_000;
/** Dives lengthen with the open list, which so grows only as the square root of the work. */
const WORK_PER_OPEN_BRANCH = 2000;
/** A model gives up on a set only after a long try. */
const WORK_OF_A_REFUSAL = 100_000_000;

export class TreeSearch implements Frontier {
  readonly open: OpenBranch[];
  /** The lowest bound of a discarded branch. It can be under the best loss, by the tolerance. */
  discarded = Infinity;
  refusal: string | undefined;
  private readonly search: Search;
  private readonly branch: Branch;
  readonly relaxation: Relaxation;
  /** The variables decided, in order, and for each the bound of its other side, or NaN once done. */
  private readonly trail: Int32Array;
  private readonly otherSide: Float64Array;
  private work = 0;
  private workAtClockRead = 0;

  constructor(search: Search, branch: Branch, relaxation: Relaxation, open: OpenBranch[]) {
    this.open = open;
    this.search = search;
    this.branch = branch;
    this.relaxation = relaxation;
    this.trail = new Int32Array(branch.choices.length);
    this.otherSide = new Float64Array(branch.choices.length);
  }

  /** Until no branch is open, or the search's count of work reaches `lastWork`. False if time ran out. */
  run(lastWork: number): boolean {
    const { open, search } = this;
    let inTime = true;
    while (open.length > 0) {
      let lowest = 0;
      for (let index = 1; index < open.length; index++) {
        if (open[index].bound <= open[lowest].bound) lowest = index;
      }
      const { bound } = open[lowest];
      if (bound >= cutoffOf(search)) {
        this.discarded = Math.min(this.discarded, bound);
        open.length = 0;
        break;
      }
      search.raiseBound(Math.min(bound, this.discarded, search.bestLoss));
      if (!inTime || search.work >= lastWork) return inTime;
      inTime = this.dive(open.splice(lowest, 1)[0], lastWork - search.work);
    }
    search.raiseBound(Math.min(this.discarded, search.bestLoss));
    return true;
  }

  /** Searches below an open branch for a while, and puts what is left back. False if time ran out. */
  private dive(start: OpenBranch, mostWork: number): boolean {
    const { search, branch, trail, otherSide } = this;
    this.follow(start.path);
    const top = branch.depth;
    const end =
      this.work + Math.min(mostWork, SHORTEST_DIVE + WORK_PER_OPEN_BRANCH * this.open.length);
    let bound = start.bound;
    for (;;) {
      if (bound < cutoffOf(search)) bound = Math.max(bound, this.boundBranch());
      const isBeaten = bound >= cutoffOf(search);
      if (isBeaten) this.discarded = Math.min(this.discarded, bound);
      if (isBeaten || !this.split(bound)) {
        while (branch.depth > top && Number.isNaN(otherSide[branch.depth - 1])) this.undo();
        if (branch.depth === top) return this.countNode();
        const last = trail[branch.depth - 1];
        const choice = opposite(branch.choices[last]);
        bound = otherSide[branch.depth - 1];
        this.undo();
        this.decide(last, choice, NaN);
      }
      const inTime = this.countNode();
      if (!inTime || this.work >= end) {
        this.reopen(start.path, top, bound);
        return inTime;
      }
    }
  }

  private boundBranch(): number {
    return this.branch.roomToRemove < 0 ? Infinity : this.relaxation.bound(cutoffOf(this.search));
  }

  /** Makes the next decision. At a leaf, offers its set and returns false. */
  private split(bound: number): boolean {
    const { branch, relaxation } = this;
    let variable = relaxation.splitOn;
    let choice = relaxation.tryFirst;
    // A limit on removals can need items that the goal does not, and at 0 it decides them all.
    if (variable === NOTHING_LEFT || branch.roomToRemove === 0) {
      const contested = branch.findContestedCurrent();
      if (contested >= 0) [variable, choice] = [contested, IN];
    }
    if (variable === NOTHING_LEFT) {
      this.offerLeaf(bound);
      return false;
    }
    const hasTwoSides = !branch.isItem(variable) || branch.canAdd(variable);
    this.decide(variable, hasTwoSides ? choice : OUT, hasTwoSides ? bound : NaN);
    return true;
  }

  /** A model may refuse a set as too much work. Its bound then stands, and may spoil the proof. */
  private offerLeaf(bound: number): void {
    try {
      this.search.offer(this.branch.extras);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.discarded = Math.min(this.discarded, bound);
      this.refusal = `No proof was possible. ${error.message}`;
      this.work += WORK_OF_A_REFUSAL;
    }
  }

  private follow(path: Path | null): void {
    while (this.branch.depth > 0) this.undo();
    const steps: Path[] = [];
    for (let step = path; step; step = step.parent) steps.push(step);
    for (const { variable, choice } of steps.reverse()) this.decide(variable, choice, NaN);
  }

  private reopen(start: Path | null, top: number, bound: number): void {
    let parent = start;
    for (let depth = top; depth < this.branch.depth; depth++) {
      const variable = this.trail[depth];
      const other = opposite(this.branch.choices[variable]);
      if (!Number.isNaN(this.otherSide[depth])) {
        this.open.push({ path: { variable, choice: other, parent }, bound: this.otherSide[depth] });
      }
      parent = { variable, choice: opposite(other), parent };
    }
    this.open.push({ path: parent, bound });
  }

  private decide(variable: number, choice: Choice, otherSide: number): void {
    this.trail[this.branch.depth] = variable;
    this.otherSide[this.branch.depth] = otherSide;
    this.branch.decide(variable, choice);
    this.relaxation.onDecide?.(variable, choice);
  }

  private undo(): void {
    this.branch.undo(this.trail[this.branch.depth - 1]);
  }

  /** False if time has run out. The clock is read often at first, and never steers the search. */
  private countNode(): boolean {
    this.search.evaluated++;
    this.work += this.relaxation.work;
    const since = this.work - this.workAtClockRead;
    if (since < Math.min(this.workAtClockRead / 2, WORK_BETWEEN_CLOCK_READS)) return true;
    this.workAtClockRead = this.work;
    return !this.search.outOfTime(since);
  }
}

function opposite(choice: number): Choice {
  return choice === IN ? OUT : IN;
}
