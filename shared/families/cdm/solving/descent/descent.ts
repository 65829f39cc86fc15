// Branch and bound on products of factors, for any goal that has a judge. The general search makes the
// first decisions, and a branch with few enough sets is finished here, depth first.
import { fitsCounts, limitsBeyond } from '../../../../optimization/limits.ts';
import { WORK_BETWEEN_CLOCK_READS, type Search } from '../../../../optimization/search.ts';
import {
  IN,
  OUT,
  UNDECIDED,
  type Branch,
  type Choice,
} from '../../../../optimization/solvers/exact/branch.ts';
import {
  cutoffOf,
  NOTHING_LEFT,
  type Relaxation,
} from '../../../../optimization/solvers/exact/relaxation.ts';
import { countSubsets } from '../../../../support/numbers.ts';
import type { Judge } from './judge.ts';
import type { Weights } from './weights.ts';

/** A branch is finished here if it has at most this many sets, and this part of them all. */
const MOST_SETS = 2 ** 26;
const LARGEST_PART = 1 / 64;
/** A proof that is under way is being shared among cores, and needs smaller pieces. */
const LARGEST_SHARED_PART = 1 / 2048;
/** Reordering pays at a depth whose last subtree took at least this many steps. */
const STEPS_PER_REORDER = 512;
/** A bound that closes a branch saves two, so where it closes fewer than this it is left to those two. */
const LEAST_CLOSING_RATE = 0.4;
/** How fast a rate follows the last bound, and how fast it recovers while bounds are left out. */
const [LEARNING, RECOVERY] = [1 / 32, 0.001];

export class Descent implements Relaxation {
  work = 0;
  readonly startingWork: number;
  splitOn = NOTHING_LEFT;
  tryFirst: Choice = OUT;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly weights: Weights;
  private readonly judge: Judge;
  private readonly mostSets: number;
  private readonly hasOnlyRoom: boolean;
  /** By the number of open slots, the count of steps when a branch was last split there. */
  private readonly lastSplit: Float64Array;
  /** By the number of open slots, the part of the latest branches that were closed there. */
  private readonly closingRates: Float64Array;
  private readonly arranged: Int32Array;
  /** By slot: whether the side that has it is searched first. */
  private readonly goesInFirst: Uint8Array;
  private best: readonly number[] | null = null;
  /** Whether the open slots are the lowest ones, in order, down to the judge's `keptSlots`. */
  private isInTurn = true;
  /** How many members have their weights in place. */
  private known: number;
  private cutoff = 0;
  /** No set that was passed over has a smaller loss. */
  private lowest = 0;
  private steps = 0;
  private stepsTold = 0;
  private readonly stepsPerClockRead: number;
  private outOfTime = false;

  constructor(search: Search, branch: Branch, weights: Weights, judge: Judge) {
    this.startingWork = 20 * weights.candidates * weights.rowCells;
    this.search = search;
    this.branch = branch;
    this.weights = weights;
    this.judge = judge;
    this.known = weights.fixed;
    this.lastSplit = new Float64Array(weights.candidates + 1).fill(-Infinity);
    this.closingRates = new Float64Array(weights.candidates + 1).fill(1);
    this.goesInFirst = new Uint8Array(weights.candidates).fill(Number(!judge.followsBest));
    this.arranged = new Int32Array(weights.candidates);
    const all = countSubsets(weights.candidates, branch.room);
    this.mostSets = Math.min(
      MOST_SETS,
      all * (search.work > 0 ? LARGEST_SHARED_PART : LARGEST_PART),
    );
    this.stepsPerClockRead = Math.ceil(WORK_BETWEEN_CLOCK_READS / judge.work);
    this.hasOnlyRoom =
      limitsBeyond(search.instance, ['required', 'excluded', 'size', 'floor']).length === 0;
  }

  bound(cutoff: number): number {
    const { branch, weights, judge } = this;
    this.cutoff = cutoff;
    this.resume();
    const open = this.arrange();
    const size = this.known;
    const room = Math.max(0, Math.min(open, branch.room)) | 0;
    this.work = 4 * judge.work + 10 * weights.candidates;
    this.steps++;
    let loss = room > 0 ? judge.bound(size, open, room) : -Infinity;
    if (loss < cutoff && !this.outOfTime) {
      if (room <= 1 || countSubsets(open, room) <= this.mostSets) {
        this.lowest = Infinity;
        this.descend(size, open, room, false);
        if (!this.hasRunOut()) loss = Math.max(loss, this.lowest);
      } else {
        this.reorder(size, open, room);
      }
    }
    this.work += this.takeWork();
    this.splitOn = open > 0 ? weights.items[weights.order[open - 1]] : NOTHING_LEFT;
    this.tryFirst = open > 0 && this.goesInFirst[weights.order[open - 1]] === 1 ? IN : OUT;
    return loss;
  }

  /** Puts the branch's decided slots last in the order, and their weights in place. Counts the open. */
  private arrange(): number {
    const { weights, arranged } = this;
    const { choices } = this.branch;
    const { items, members, order } = weights;
    let open = 0;
    for (let place = 0; place < order.length; place++)
      if (choices[items[order[place]]] === UNDECIDED) arranged[open++] = order[place];
    for (let place = 0, end = open; place < order.length; place++)
      if (choices[items[order[place]]] !== UNDECIDED) arranged[end++] = order[place];
    const kept = Math.min(open, this.judge.keptSlots);
    if (!this.isInTurn) arranged.subarray(0, open).sort();
    this.isInTurn = true;
    for (let place = 0; place < kept; place++) if (arranged[place] !== place) this.isInTurn = false;
    this.setOrder(order.length);

    let size = weights.fixed;
    for (let place = order.length - 1; place >= open; place--) {
      if (choices[items[order[place]]] === OUT) continue;
      if (size >= this.known || members[size] !== order[place]) {
        this.add(order[place], size);
        this.known = size + 1;
      }
      size++;
    }
    this.known = size;
    return open;
  }

  /** Takes the first places of the order from `arranged`. */
  private setOrder(places: number): void {
    const { arranged } = this;
    const { order } = this.weights;
    let from = 0;
    let to = places;
    while (from < to && order[from] === arranged[from]) from++;
    while (from < to && order[to - 1] === arranged[to - 1]) to--;
    for (let place = from; place < to; place++) order[place] = arranged[place];
    if (from < to) this.judge.extremes.forget(from, to);
  }

  /** To be called after the branch's bound. */
  private reorder(size: number, open: number, room: number): void {
    const { judge, arranged, lastSplit } = this;
    const { keptSlots } = judge;
    if (open <= keptSlots + 1) return;
    const isDue = this.steps - lastSplit[open] >= STEPS_PER_REORDER;
    lastSplit[open] = this.steps;
    if (!isDue) return;
    const scores = judge.influences(size, open, room, this.cutoff);
    const { order } = this.weights;
    for (let index = 0; index < open; index++) {
      const slot = order[index];
      let place = index;
      for (; place > keptSlots && scores[arranged[place - 1]] > scores[slot]; place--)
        arranged[place] = arranged[place - 1];
      arranged[place] = slot;
    }
    this.setOrder(open);
  }

  /** `mayPass` if the parent was bounded. */
  private descend(size: number, open: number, room: number, mayPass: boolean): void {
    if (this.steps - this.stepsTold >= this.stepsPerClockRead) this.readClock();
    if (this.outOfTime) return;
    const { closingRates } = this;
    const isBounded = !mayPass || room <= 1 || closingRates[open] >= LEAST_CLOSING_RATE;
    if (isBounded) {
      const isClosed = this.closes(size, open, room);
      if (mayPass) closingRates[open] += LEARNING * (Number(isClosed) - closingRates[open]);
      if (isClosed) return;
      this.reorder(size, open, room);
    } else {
      closingRates[open] += RECOVERY;
    }
    const slot = this.weights.order[--open];
    const isInFirst = this.goesInFirst[slot] === 1;
    if (!this.hasOnlyRoom) {
      this.decide(size, open, slot, isInFirst ? IN : OUT);
      this.decide(size, open, slot, isInFirst ? OUT : IN);
      return;
    }
    if (!isInFirst) this.descend(size, open, room < open ? room : open, isBounded);
    this.add(slot, size);
    this.descend(size + 1, open, room - 1, isBounded);
    if (isInFirst) this.descend(size, open, room < open ? room : open, isBounded);
  }

  /** Under any other limit than the room, each decision goes through the branch. */
  private decide(size: number, open: number, slot: number, choice: Choice): void {
    const { branch } = this;
    const item = this.weights.items[slot];
    if (choice === IN && !branch.canAdd(item)) return;
    branch.decide(item, choice);
    if (branch.roomToRemove >= 0) {
      if (choice === IN) this.add(slot, size++);
      this.descend(size, open, Math.max(0, Math.min(open, branch.room)) | 0, false);
    }
    branch.undo(item);
  }

  private closes(size: number, open: number, room: number): boolean {
    const { judge, weights } = this;
    if (room === 0) {
      this.trySet(weights.sumWithSubset(size, 0));
      return true;
    }
    this.steps++;
    const loss = judge.bound(size, open, room);
    if (loss >= this.cutoff) {
      if (loss < this.lowest) this.lowest = loss;
      return true;
    }
    const mayList = this.isInTurn && open <= judge.keptSlots;
    const listed = mayList ? judge.shortlist(size, open, room, this.cutoff) : null;
    if (listed) {
      if (this.cutoff < this.lowest) this.lowest = this.cutoff;
      const { entries, start, end } = listed;
      for (let at = start; at < end; at += 2)
        this.trySet(weights.sumWithSubset(size, entries[at + 1]));
      return true;
    }
    if (room > 1) return false;
    this.trySet(weights.sumWithSubset(size, 0));
    for (let place = 0; place < open; place++) {
      weights.sumWithSlot(size, weights.order[place]);
      this.trySet(size + 1);
    }
    return true;
  }

  private trySet(size: number): void {
    this.steps++;
    const loss = this.judge.lossOfSet(size);
    if (loss < this.cutoff) this.offer(size);
    else if (loss < this.lowest) this.lowest = loss;
  }

  private offer(size: number): void {
    const { search, weights } = this;
    const extras: number[] = [];
    for (let index = search.instance.base.length; index < size; index++)
      extras.push(weights.items[weights.members[index]]);
    // The model's own evaluation is dear, and the clock must know it.
    this.steps += 20;
    if (fitsCounts(search.instance, extras)) search.offer(extras);
    this.resume();
  }

  private add(slot: number, size: number): void {
    this.weights.add(slot, size);
    this.judge.onAdd(slot, size);
  }

  private readClock(): void {
    this.outOfTime ||= this.search.outOfTime(this.takeWork());
    this.resume();
  }

  /** If so, the general search is made to read the clock at once. */
  private hasRunOut(): boolean {
    if (this.outOfTime) this.work += WORK_BETWEEN_CLOCK_READS;
    return this.outOfTime;
  }

  private resume(): void {
    const { search, weights, goesInFirst } = this;
    weights.arena.confirm();
    this.cutoff = Math.min(this.cutoff, cutoffOf(search));
    if (!this.judge.followsBest || this.best === search.best) return;
    this.best = search.best;
    for (let slot = 0; slot < goesInFirst.length; slot++)
      goesInFirst[slot] = Number(this.best?.includes(weights.items[slot]));
  }

  private takeWork(): number {
    const steps = this.steps - this.stepsTold;
    this.stepsTold = this.steps;
    this.search.evaluated += steps;
    return this.judge.work * steps + this.judge.extremes.takeWork();
  }
}
