// A current set that changes one move at a time, always within the size limit and the budget.
// The floor on the base share can be crossed, since under a CDM a further item may restore it.
import { InputError } from '../../../support/errors.ts';
import { NONE } from '../../evaluators/evaluator.ts';
import { Neighbours } from '../../evaluators/neighbours.ts';
import { costOf } from '../../limits.ts';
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
  private cost = 0;
  private bestMove: Move | null = null;
  private offered: readonly number[] | null = null;
  private nextOffer = 0;
  private nextClockRead = 0;

  constructor(search: Search) {
    this.search = search;
    this.neighbours = new Neighbours(search.instance);
    this.isChosen = new Uint8Array(search.instance.model.items.length);
    // Outside `look`, so that the caller hears of it if even this set cannot be evaluated.
    search.offer(search.instance.required);
    this.jumpTo([]);
  }

  get work(): number {
    return this.neighbours.work;
  }

  jumpTo(chosen: number[]): void {
    this.standAt(chosen);
    const { shortfall, loss, gap } = this.look(NONE) ? this.neighbours : WORST;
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
    const { neighbours, isChosen } = this;
    const { costs, budget, maxAdd, required } = this.search.instance;
    if (leaving === NONE && required.length + this.chosen.length >= maxAdd) return;
    const funds = budget - this.cost + (leaving === NONE ? 0 : costs[leaving]);
    neighbours.setAside(leaving);
    for (let place = leaving === NONE ? 0 : -1; place < items.length; place++) {
      const entering = place < 0 ? NONE : items[place];
      if (entering !== NONE && (isChosen[entering] === 1 || costs[entering] > funds)) continue;
      if (!this.look(entering) || !isBetter(neighbours, this.bestMove ?? WORST)) continue;
      if (isBarred?.(leaving, entering) && !isBetter(neighbours, this.recordMerit)) continue;
      const { shortfall, loss, gap } = neighbours;
      this.bestMove = { shortfall, loss, gap, leaving, entering };
    }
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
    const added = [...search.instance.required, ...record];
    if (search.wouldKeep(recordMerit.loss, added.length)) unlessTooLarge(() => search.offer(added));
  }

  private standAt(chosen: number[]): void {
    const { instance } = this.search;
    for (const item of this.chosen) this.isChosen[item] = 0;
    for (const item of chosen) this.isChosen[item] = 1;
    this.chosen = chosen;
    const added = instance.required.concat(chosen);
    this.cost = instance.budget < Infinity ? costOf(instance, added) : 0;
    this.neighbours.moveTo(added);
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

/** EBA refuses a set whose items overlap too much. A heuristic can do without that set. */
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
