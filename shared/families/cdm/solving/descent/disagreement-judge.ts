// Agreement and Disagreement, among everyone or among stayers. A probability is the base's share
// times the item's part of it, and each of the three has an interval.
import { DisagreementIntervals } from '../../../../goals/disagreement/intervals.ts';
import { AMONG_STAYERS } from '../../../../goals/disagreement/measure.ts';
import { frameOf } from '../../../../optimization/instance.ts';
import type { Search } from '../../../../optimization/search.ts';
import type { Exponents, Row } from '../exponents.ts';
import { Influence, type Bounded } from '../influence.ts';
import type { Judge } from './judge.ts';
import { Extremes, MOST_LINES, type ExtremesPlan } from './extremes.ts';
import { gapsOf, lostPart, type Gap } from './gap.ts';
import {
  BASE_LEAST,
  BASE_MOST,
  HIGH,
  LANES,
  LOW,
  OWN,
  REST_LEAST,
  SUMS,
  TABLE_ENTRY,
} from './kernel.ts';
import { leastStayersLead, mostStayersLead } from './stayers.ts';
import { sumsOf, type SortedSums } from './sorted-sums.ts';
import { SUBSET_SLOTS, type Weights } from './weights.ts';

/** Branching costs about as much as trying this many sets. */
const WORTH_TRYING = 16;

export class DisagreementJudge implements Judge, Bounded {
  readonly followsBest: boolean;
  readonly work: number;
  readonly keptSlots: number;
  readonly extremes: Extremes;
  readonly intervals: DisagreementIntervals;
  private readonly sums: SortedSums | null;
  private readonly influence: Influence;
  private readonly listed: Int32Array;
  private readonly scores: Float64Array;
  // Of the last bound.
  private table = 0;
  private level = 0;
  protected readonly weights: Weights;
  protected readonly gaps: Gap[];
  private readonly segments: number;
  private readonly places: number;
  private readonly sign: number;
  protected readonly rounding: number;
  private readonly ofStayers: boolean;
  /** Less the allowance for rounding. */
  protected readonly floor: number;
  private readonly isTwoByTwo: boolean;
  /** Where the kernel leaves its sums, and by cell of the intervals, where that one's are. */
  protected readonly found: number;
  private readonly foundAt: Int32Array;

  static cellsOf(segments: number, places: number): number {
    return (segments + 1) * (places + 1) * SUMS;
  }

  constructor(exponents: Exponents, search: Search, weights: Weights, plan: ExtremesPlan) {
    const { instance } = search;
    const { base, measure, minBaseShare } = instance;
    const { candidates } = weights;
    const segments = (this.segments = exponents.segments.length);
    const places = (this.places = base.length);
    this.weights = weights;
    this.sign = measure.sign;
    this.ofStayers = AMONG_STAYERS.includes(measure.name);
    this.rounding = 2 * exponents.rounding;
    this.floor = minBaseShare * (1 - this.rounding);
    this.isTwoByTwo = segments === 2 && places === 2;
    this.followsBest = measure.sign > 0 || minBaseShare > 0;
    // Local search is paid by this count, and matters more, the more items put a proof out of reach.
    this.work = segments * places * Math.ceil(2 + Math.min(candidates, (candidates / 20) ** 2));
    const frame = { ...frameOf(instance), minBaseShare: 0 };
    this.intervals = new DisagreementIntervals(frame, this.rounding, measure.sign);
    const needsGaps = measure.sign > 0 || (this.ofStayers && this.isTwoByTwo);
    // Among everyone, several segments are seldom parted by their odds before their intervals.
    const mostGaps = this.ofStayers || segments === 2 ? MOST_LINES : 1;
    this.gaps = needsGaps ? gapsOf(exponents, weights, base, mostGaps) : [];
    this.sums =
      measure.sign > 0 && this.gaps.length > 0 ? sumsOf(instance, this.gaps[0].slopes) : null;
    this.sums?.restart(search.work / this.work);
    const references = { slots: base.map((_, place) => candidates + place), areOwn: true };
    this.extremes = new Extremes(
      weights,
      plan,
      references,
      this.gaps.map(({ slopes }) => slopes),
    );
    const isLinear = this.ofStayers && minBaseShare === 0;
    this.keptSlots = isLinear ? candidates : this.sums ? SUBSET_SLOTS : 0;
    this.influence = new Influence(exponents, this, instance);
    this.listed = new Int32Array(weights.items.length);
    this.scores = new Float64Array(candidates);
    this.found = weights.arena.take(DisagreementJudge.cellsOf(segments, places));
    this.foundAt = new Int32Array(segments * places).map((_, cell) => {
      const segment = Math.floor(cell / places);
      const column = (segment >> 1) * 2 * plan.couples + (cell % places);
      return this.found + SUMS * column + (segment & 1);
    });
  }

  onAdd(slot: number, size: number): void {
    const { gaps } = this;
    for (let index = 0; index < gaps.length; index++) {
      const { now, slopes } = gaps[index];
      now[size + 1] = now[size] + slopes[slot];
    }
  }

  bound(size: number, open: number, room: number): number {
    const { intervals, foundAt, floor, ofStayers, sign } = this;
    const { cells } = this.weights;
    const { low, high } = intervals;
    if (ofStayers && floor === 0) this.sumExtremes(size, this.places, 0, open, room);
    else this.sumExtremes(size, size, open, open, room);
    for (let cell = 0; cell < foundAt.length; cell++) {
      low[cell] = cells[foundAt[cell] + LOW];
      high[cell] = cells[foundAt[cell] + HIGH];
    }
    if ((floor > 0 || (sign < 0 && !ofStayers && this.segments === 2)) && !this.boundShares())
      return Infinity;
    if (this.isTwoByTwo && ofStayers && this.gaps.length > 0) return this.boundStayers(size);
    const loss = intervals.lossBound();
    return sign < 0 ? loss : Math.max(loss, this.boundByGaps(size));
  }

  /** A gap of g between two of k segments makes D at least (k − 1) × stake × (1 − e⁻ᵍ). */
  shortlist(size: number, open: number, room: number, cutoff: number): SortedSums | null {
    const { intervals, sums } = this;
    if (!sums) return null;
    const part = (cutoff + 2 * intervals.margin) / this.stake();
    if (!(part < 1)) return null;
    // No less than −log(1 − part), by the trapezium rule.
    const width = (part * (1 - part / 2)) / (1 - part) + this.rounding;
    return sums.find(open, room, -this.gaps[0].now[size], width, WORTH_TRYING) ? sums : null;
  }

  influences(size: number, open: number, _room: number, cutoff: number): Float64Array {
    const { listed, scores, influence } = this;
    const { items, members, order } = this.weights;
    for (let index = 0; index < size; index++) listed[index] = items[members[index]];
    for (let index = 0; index < open; index++) listed[size + index] = items[order[index]];
    influence.score(listed, size, size + open, cutoff);
    for (let slot = 0; slot < scores.length; slot++) scores[slot] = influence.scores[items[slot]];
    return scores;
  }

  writeTerms({ segment, cell }: Row, end: number, into: Float64Array): void {
    const { cells, items } = this.weights;
    const level = this.level + this.weights.cellOf(segment, 0);
    const column = this.table + this.extremes.columnOf(segment, cell % this.places) + LANES * end;
    const scale = 1 / cells[this.foundAt[cell] + OWN];
    for (let slot = 0; slot < items.length; slot++)
      into[items[slot]] = scale * cells[level + LANES * slot] * cells[column + TABLE_ENTRY * slot];
  }

  lossOfSet(): number {
    const { segments, places, floor } = this;
    const { cells, sums, sumCells } = this.weights;
    const { low } = this.intervals;
    let total = 0;
    for (let segment = 0, cell = 0; segment < segments; segment++) {
      const at = sums + (segment >> 1) * sumCells + (segment & 1);
      let whole = cells[at];
      if (floor > 0 || this.ofStayers) {
        let staying = 0;
        for (let place = 1; place <= places; place++) staying += cells[at + LANES * place];
        if (staying < floor * whole) return Infinity;
        if (this.ofStayers) whole = staying;
      }
      const scale = 1 / whole;
      for (let place = 1; place <= places; place++, cell++) {
        const probability = (low[cell] = cells[at + LANES * place] * scale);
        for (let other = cell - places; other >= 0; other -= places)
          total += Math.abs(probability - low[other]);
      }
    }
    return this.intervals.safeLoss(this.sign * total);
  }

  /** After `bound`, for the first gap. */
  protected stake(): number {
    return (this.segments - 1) * this.gaps[0].stake(this.intervals.low);
  }

  /** Only so many members and open slots are summed. */
  private sumExtremes(
    size: number,
    members: number,
    slots: number,
    open: number,
    room: number,
  ): void {
    const { weights, extremes, places } = this;
    const { kernel } = weights.arena;
    let table = (this.table = extremes.tableOf(open, room));
    let into = this.found;
    let level = (this.level = weights.level(size));
    for (let plane = 0; plane < weights.planes; plane++, level += weights.planeCells) {
      for (let place = 0; place < places; place += 2) {
        kernel.sumExtremes(into, level, table, place, places, members, slots, room);
        table += extremes.partCells;
        into += 2 * SUMS;
      }
    }
  }

  /** Narrows the intervals by the base's share. False if that cannot reach the floor. */
  private boundShares(): boolean {
    const { foundAt, places, floor, ofStayers } = this;
    const { cells } = this.weights;
    const { low, high, highShare, lowShare } = this.intervals;
    for (let segment = 0, start = 0; segment < this.segments; segment++, start += places) {
      // The most that the base can weigh against the rest, which is ∞ while no other item is in.
      let odds = 0;
      let sumOfHighs = 0;
      for (let cell = start; cell < start + places; cell++) {
        odds += cells[foundAt[cell] + OWN] / cells[foundAt[cell] + REST_LEAST];
        sumOfHighs += high[cell];
      }
      const share = Math.min(1 / (1 + 1 / odds), sumOfHighs);
      if (share < floor) return false;
      if (!ofStayers) {
        highShare[segment] = share;
        lowShare[segment] = floor;
      }
      if (floor === 0) continue;
      for (let cell = start; cell < start + places; cell++) {
        const own = cells[foundAt[cell] + OWN];
        const least = own / (own + cells[foundAt[cell] + BASE_MOST]);
        if (ofStayers) high[cell] = own / (own + cells[foundAt[cell] + BASE_LEAST]);
        low[cell] = ofStayers ? least : Math.max(low[cell], floor * least);
      }
    }
    return true;
  }

  private termOf(cell: number, end: number): number {
    const { cells } = this.weights;
    return cells[this.foundAt[cell] + end] / cells[this.foundAt[cell] + OWN];
  }

  /** A gap's least (0) or most (1). */
  private gapEnd(gap: number, size: number, end: number): number {
    const at = this.table + this.extremes.linesAt + 2 * gap + end;
    return this.gaps[gap].now[size] + this.weights.cells[at];
  }

  private boundByGaps(size: number): number {
    const { gaps, intervals } = this;
    let total = 0;
    for (let index = 0; index < gaps.length; index++) {
      const least = this.gapEnd(index, size, 0);
      const distance = (least > 0 ? least : -this.gapEnd(index, size, 1)) - this.rounding;
      if (distance > 0) total += gaps[index].stake(intervals.low) * lostPart(distance);
    }
    return intervals.safeLoss(total);
  }

  /** With two base items, D is twice one segment's lead on the first. */
  private boundStayers(size: number): number {
    const least = this.gapEnd(0, size, 0);
    const most = this.gapEnd(0, size, 1);
    const [aLeast, aMost] = [this.termOf(0, BASE_LEAST), this.termOf(0, BASE_MOST)];
    const [bLeast, bMost] = [this.termOf(2, BASE_LEAST), this.termOf(2, BASE_MOST)];
    const lead =
      this.sign > 0
        ? Math.max(
            leastStayersLead(least, aLeast, aMost, bLeast, bMost),
            leastStayersLead(-most, bLeast, bMost, aLeast, aMost),
          )
        : Math.max(mostStayersLead(most, aLeast, bMost), mostStayersLead(-least, bLeast, aMost));
    return this.intervals.safeLoss(2 * this.sign * lead);
  }
}
