import { Offer, type Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import type { DataOptions } from '../../options.ts';
import type { Fate } from '../../profile.ts';
import { addRanking } from '../ranking-choices.ts';
import type { Marks } from './marks.ts';

export interface RowMeanings {
  itemCount: number;
  itemOfRow: Int32Array;
  marks: Marks;
  chosen: Field;
  /** 1 if the row's item was offered, 0 if not, and NaN if that cannot be read. */
  offeredAt: (row: number) => number;
  /** Whether two rows are the same in all but the chosen column and a running number. */
  areAlike: (row: number, other: number) => boolean;
}

/** A case in which an item stands more often than this is not searched for copies. */
const MOST_TWINS = 20;

/** Turns the rows of one case after another into choices. */
export class CaseReader {
  readonly #draft: Draft;
  readonly #options: DataOptions;
  readonly #meanings: RowMeanings;
  readonly #offer = new Offer();
  /** By place in the offer: its mark, and the last place before it with the same item, or −1. */
  readonly #markOf: number[] = [];
  readonly #twinOf: number[] = [];
  /** The places whose row is a copy of an earlier one. */
  readonly #copies: number[] = [];
  /** By item: the first row of the last case that offered it, and its last place there. */
  readonly #lastCase: Int32Array;
  readonly #lastPlace: Int32Array;

  constructor(draft: Draft, options: DataOptions, meanings: RowMeanings) {
    this.#draft = draft;
    this.#options = options;
    this.#meanings = meanings;
    this.#lastCase = new Int32Array(meanings.itemCount).fill(-1);
    this.#lastPlace = new Int32Array(meanings.itemCount);
  }

  read(members: Uint32Array, start: number, end: number): void {
    const { account } = this.#draft;
    let at = start;
    while (at < end && !account.hasRow(members[at])) at++;
    if (at === end) return;
    const first = members[at];
    let fault: Fate | undefined;
    this.#offer.size = 0;
    for (at = start; at < end; at++) {
      if (account.firstRows) account.firstRows[members[at]] = first;
      const found = this.#addRow(members[at], first);
      fault ??= found;
    }
    if (this.#copies.length > 0) this.#settleCopies();
    if (fault) account.dropCase(first, fault);
    else if (this.#options.chosenAs === 'rank') this.#addRanking(first);
    else this.#addChoices(first);
  }

  /** Gives the fate of the whole case, if this row spoils it. */
  #addRow(row: number, first: number): Fate | undefined {
    const { account } = this.#draft;
    const { itemOfRow, marks, offeredAt } = this.#meanings;
    const { chosenAs } = this.#options;
    const item = itemOfRow[row];
    const mark = marks(row);
    // Counts and ranks stay true of the other items when one is taken away.
    const isTheChoice = mark > 0 && chosenAs !== 'count' && chosenAs !== 'rank';
    if (!account.hasRow(row)) return isTheChoice ? 'filtered' : undefined;
    const isOffered = offeredAt(row);
    if (isOffered === 0) {
      if (mark > 0) return 'not-offered';
      account.dropRow(row, 'unavailable');
    } else if (Number.isNaN(mark + isOffered)) return 'unreadable';
    else if (item < 0) {
      if (isTheChoice) return 'unreadable';
      account.dropRow(row, 'no-item');
    } else {
      const twin = this.#lastCase[item] === first ? this.#lastPlace[item] : -1;
      if (twin >= 0 && this.#joinsTwin(row, twin, mark)) return undefined;
      const place = this.#offer.size;
      this.#lastCase[item] = first;
      this.#lastPlace[item] = place;
      this.#markOf[place] = mark;
      this.#twinOf[place] = twin;
      this.#offer.add(item, row);
    }
    return undefined;
  }

  /** Whether a row that repeats an item is no entry of its own. Counts of one entry add up. */
  #joinsTwin(row: number, twin: number, mark: number): boolean {
    const { chosenAs, repeats } = this.#options;
    const markOf = this.#markOf;
    let like = twin;
    for (let left = MOST_TWINS; repeats !== 'merge' && like >= 0; left--) {
      const isCopy = chosenAs === 'count' || markOf[like] === mark;
      if (isCopy && this.#meanings.areAlike(row, this.#offer.origins[like])) break;
      like = left > 0 ? this.#twinOf[like] : -1;
    }
    if (like < 0) return false;
    if (chosenAs === 'count') markOf[like] += mark;
    else if (repeats === 'merge') {
      markOf[like] ||= mark;
      this.#draft.account.dropRow(row, 'repeated-item');
    } else this.#copies.push(this.#offer.size);
    return chosenAs === 'count' || repeats === 'merge';
  }

  /** Two like options may be offered, but not both be the choice: then rows were entered twice. */
  #settleCopies(): void {
    const [offer, markOf, copies] = [this.#offer, this.#markOf, new Set(this.#copies.splice(0))];
    const isEnteredTwice =
      this.#options.chosenAs === 'name'
        ? copies.size > 1 && 2 * copies.size >= offer.size
        : [...copies].some((place) => markOf[place] > 0);
    if (!isEnteredTwice) return;
    const { size } = offer;
    offer.size = 0;
    for (let place = 0; place < size; place++) {
      if (copies.has(place)) this.#draft.account.dropRow(offer.origins[place], 'repeated-item');
      else {
        markOf[offer.size] = markOf[place];
        offer.add(offer.items[place], offer.origins[place]);
      }
    }
  }

  #addChoices(first: number): void {
    const draft = this.#draft;
    const offer = this.#offer;
    const markOf = this.#markOf;
    const { chosenAs, severalChosen } = this.#options;
    let marked = 0;
    let last = -1;
    for (let place = 0; place < offer.size; place++) {
      if (!(markOf[place] > 0)) continue;
      // A name marks every row of its item.
      if (chosenAs !== 'name' || offer.items[place] !== last) marked++;
      last = offer.items[place];
    }
    if (marked === 0) {
      const { missing, codes } = this.#meanings.chosen;
      const rows = offer.origins.subarray(0, offer.size);
      const namesAnother =
        chosenAs === 'name' && (!missing[codes[first]] || rows.some((row) => !missing[codes[row]]));
      return draft.account.dropCase(first, namesAnother ? 'not-offered' : 'no-choice');
    }
    if (marked > 1 && chosenAs !== 'count' && severalChosen !== 'each') {
      return draft.account.dropCase(first, 'several-chosen');
    }
    if (chosenAs === 'name' && marked === 1) return draft.addNamed(first, offer, last);
    for (let place = 0; place < offer.size; place++) {
      if (markOf[place] > 0) draft.add(first, offer, place, markOf[place]);
    }
  }

  #addRanking(first: number): void {
    const offer = this.#offer;
    const entries = Array.from(offer.items.subarray(0, offer.size), (item, place) => ({
      item,
      row: offer.origins[place],
      rank: this.#markOf[place] || Number.MAX_VALUE,
    })).sort((a, b) => a.rank - b.rank);
    offer.size = 0;
    for (const { item, row } of entries) offer.add(item, row);
    const ranks = entries.map(({ rank }) => rank).filter((rank) => rank < Number.MAX_VALUE);
    addRanking(this.#draft, first, offer, ranks, this.#options.ranks);
  }
}
