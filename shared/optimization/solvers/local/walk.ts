// A current set that changes one move at a time, always within the counts, groups and budget.
// The floor on the base share can be crossed, since under a CDM a further item may restore it.
import { InputError } from '../../../support/errors.ts';
import { startingSet } from '../../changes.ts';
import { NONE, type Neighbours } from '../../evaluators/evaluator.ts';
import { costOf, countChanges, countsFit, fitsCounts } from '../../limits.ts';
import { WORK_BETWEEN_CLOCK_READS, type Search } from '../../search.ts';

/** A difference this small may be no more than the evaluator's rounding. */
const ROUNDING = 1e-14;

/** What sets are compared by, in this order. `Neighbours` describes each. */
export interface Merit {
  shortfall: number;
  loss: number;
  gap: number;
}

export interface Move extends Merit {
  leaving: number;
  entering: number;
}

const WORST: Merit = { shortfall: Infinity, loss: Infinity, gap: Infinity };

export function isBetter(a: Merit, b: Merit): boolean {
  if (a.shortfall !== b.shortfall) return a.shortfall < b.shortfall;
  return a.loss < b.loss - ROUNDING || (a.loss <= b.loss && a.gap < b.gap - ROUNDING);
}

export class Walk {
  /** As near today's menu as the limits allow, without the required items. */
  readonly start: number[];
  /** The current set, without the required items. */
  chosen: number[] = [];
  merit = WORST;
  /** The best set visited, without the required items. */
  record: readonly number[] = [];
  recordMerit = WORST;
  /** Sets looked at, in all and when the record was set. */
  looks = 0;
  looksAtRecord = 0;
  outOfTime = false;
  readonly search: Search;
  private readonly neighbours: Neighbours;
  private readonly isChosen: Uint8Array;
  /** By item, how many of its rivals are offered. */
  private readonly blocks: Int32Array;
  private counts = { added: 0, removed: 0 };
  private cost = 0;
  private bestMove: Move | null = null;
  private offered: readonly number[] | null = null;
  private nextOffer = 0;
  private nextClockRead = 0;

  constructor(search: Search, neighbours: Neighbours) {
    const { instance } = search;
    const extras = startingSet(instance);
    this.search = search;
    this.start = extras.slice(instance.required.length);
    this.neighbours = neighbours;
    this.isChosen = new Uint8Array(instance.model.items.length);
    this.blocks = new Int32Array(instance.model.items.length);
    for (const item of [...instance.base, ...instance.required]) this.block(item, 1);
    // Outside `look`, so that the caller hears of it if even this set cannot be evaluated.
    search.offer(extras);
    this.jumpTo(this.start);
  }

  get work(): number {
    return this.neighbours.work;
  }

  jumpTo(chosen: number[]): void {
    this.standAt(chosen);
    const { instance } = this.search;
    const fits = fitsCounts(instance, [...instance.required, ...chosen]);
    const { shortfall, loss, gap } = this.look(NONE) && fits ? this.neighbours : WORST;
    this.arrive({ shortfall, loss, gap });
  }

  /**
   * Weighs the moves that take out `leaving` (or NONE) and bring in one of `items` (or nothing).
   * A move that `isBarred` counts only if it would set a record.
   */
  weigh(
    leaving: number,
    items: readonly number[],
    isBarred?: (leaving: number, entering: number) => boolean,
  ): void {
    const { neighbours, isChosen, blocks } = this;
    const { instance } = this.search;
    const { costs, budget, isCurrent } = instance;
    const added = this.counts.added - Number(leaving !== NONE && !isCurrent[leaving]);
    const removed = this.counts.removed + Number(leaving !== NONE && isCurrent[leaving]);
    const mayLeave = leaving !== NONE && countsFit(instance, added, removed);
    const mayAdd = countsFit(instance, added + 1, removed);
    const mayRestore = removed > 0 && countsFit(instance, added, removed - 1);
    if (!mayLeave && !mayAdd && !mayRestore) return;
    const funds = budget - this.cost + (leaving === NONE ? 0 : costs[leaving]);
    neighbours.setAside(leaving);
    this.block(leaving, -1);
    for (let place = mayLeave ? -1 : 0; place < items.length; place++) {
      const entering = place < 0 ? NONE : items[place];
      if (entering !== NONE) {
        if (isChosen[entering] === 1 || blocks[entering] > 0 || costs[entering] > funds) continue;
        if (!(isCurrent[entering] === 1 ? mayRestore : mayAdd)) continue;
      }
      if (!this.look(entering) || !isBetter(neighbours, this.bestMove ?? WORST)) continue;
      if (isBarred?.(leaving, entering) && !isBetter(neighbours, this.recordMerit)) continue;
      const { shortfall, loss, gap } = neighbours;
      this.bestMove = { shortfall, loss, gap, leaving, entering };
    }
    this.block(leaving, 1);
  }

  /** Makes the best move weighed since the last, if it leads somewhere better than `toBeat`. */
  move(toBeat = WORST): Move | null {
    const move = this.bestMove;
    this.bestMove = null;
    if (!move || !isBetter(move, toBeat)) return null;
    const staying = this.chosen.filter((item) => item !== move.leaving);
    if (move.entering !== NONE) staying.push(move.entering);
    this.standAt(staying);
    this.arrive(move);
    return move;
  }

  /** Gives the search the record set, if it may be news. */
  offerRecord(): void {
    const { search, record, recordMerit } = this;
    if (record === this.offered || recordMerit.shortfall > 0) return;
    this.offered = record;
    this.nextOffer = 1.5 * this.work + WORK_BETWEEN_CLOCK_READS;
    const extras = [...search.instance.required, ...record];
    if (search.wouldKeep(extras, recordMerit.loss)) unlessTooLarge(() => search.offer(extras));
  }

  private standAt(chosen: number[]): void {
    const { instance } = this.search;
    for (const item of this.chosen) this.mark(item, -1);
    for (const item of chosen) this.mark(item, 1);
    this.chosen = chosen;
    const extras = instance.required.concat(chosen);
    this.counts = countChanges(instance, extras);
    this.cost = instance.budget < Infinity ? costOf(instance, extras) : 0;
    this.neighbours.moveTo(extras);
  }

  private mark(item: number, step: number): void {
    this.isChosen[item] += step;
    this.block(item, step);
  }

  private block(item: number, step: number): void {
    if (item === NONE) return;
    for (const rival of this.search.instance.rivals[item]) this.blocks[rival] += step;
  }

  /** An offer takes the model's slow evaluation, so a run of records makes only a few. */
  private arrive(merit: Merit): void {
    const isRecord = isBetter(merit, this.recordMerit);
    this.merit = merit;
    if (isRecord)
      [this.record, this.recordMerit, this.looksAtRecord] = [this.chosen, merit, this.looks];
    if (!isRecord || this.work >= this.nextOffer) this.offerRecord();
  }

  /** False if time has run out or the set is too large to evaluate. */
  private look(entering: number): boolean {
    if (this.neighbours.work >= this.nextClockRead) {
      if ((this.outOfTime ||= this.search.pastTimeLimit())) return false;
      this.nextClockRead = this.neighbours.work + WORK_BETWEEN_CLOCK_READS;
    }
    this.looks++;
    this.search.evaluated++;
    try {
      this.neighbours.look(entering);
      return true;
    } catch (error) {
      this.nextClockRead = 0;
      return passOver(error);
    }
  }
}

/** A model may refuse a set as too much work. A heuristic can do without that set. */
function passOver(error: unknown): false {
  if (error instanceof InputError) return false;
  throw error;
}

function unlessTooLarge(attempt: () => boolean): boolean {
  try {
    return attempt();
  } catch (error) {
    return passOver(error);
  }
}
