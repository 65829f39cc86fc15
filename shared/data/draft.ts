import type { Remedy, Warning } from '../support/errors.ts';
import { listNames, quote } from '../support/text.ts';
import { Account } from './account.ts';
import { doubled } from './arrays.ts';
import type { Field } from './field.ts';
import type { Fate } from './profile.ts';
import { checkLimit, limitOf } from './size-caps.ts';
import type { Table } from './table.ts';

const MOST_OFFERS = limitOf('offers');

/** The items on offer in one case. Layouts fill the same one again and again. */
export class Offer {
  size = 0;
  items: Uint32Array<ArrayBuffer>;
  /** Where each item's attributes are: its row, or its slot. */
  origins: Uint32Array<ArrayBuffer>;

  constructor(room = 16) {
    this.items = new Uint32Array(room);
    this.origins = new Uint32Array(room);
  }

  add(item: number, origin = item): void {
    if (this.size === this.items.length) {
      this.items = doubled(this.items);
      this.origins = doubled(this.origins);
    }
    this.items[this.size] = item;
    this.origins[this.size++] = origin;
  }

  /** The first place from `start` on that holds the item, or −1. */
  placeOf(item: number, start = 0): number {
    for (let place = start; place < this.size; place++)
      if (this.items[place] === item) return place;
    return -1;
  }

  placeOfOrigin(origin: number): number {
    for (let place = 0; place < this.size; place++)
      if (this.origins[place] === origin) return place;
    return -1;
  }
}

/**
 * Choices as a layout finds them: with the file's own items, and no segments or weights yet. Each
 * choice's first entry is the chosen one.
 */
export class Draft {
  readonly account: Account;
  readonly warnings: Warning[] = [];
  size = 0;
  /** By choice: the first row of its case. */
  rows = new Uint32Array(64);
  counts = new Float64Array(64);
  offsets = new Uint32Array(64);
  offered = new Uint32Array(64);
  /** Parallel to `offered`, and kept only where attributes will be looked at. */
  origins: Uint32Array | null;
  readonly #name: string;
  readonly #fitsAttributes: boolean;

  constructor({ lines, source }: Table, fitsAttributes: boolean, keepsOrigins = fitsAttributes) {
    this.origins = keepsOrigins ? new Uint32Array(this.offered.length) : null;
    this.account = new Account(lines);
    this.#name = source.name;
    this.#fitsAttributes = fitsAttributes;
  }

  /** Makes room at the start, where the size is known: doubling would hold up to three times as much. */
  reserve(choices: number, entries: number): void {
    this.rows = new Uint32Array(choices + 2);
    this.counts = new Float64Array(choices + 2);
    this.offsets = new Uint32Array(choices + 2);
    this.offered = new Uint32Array(Math.min(Math.ceil(entries), MOST_OFFERS) + 1);
    this.origins &&= new Uint32Array(this.offered.length);
  }

  /** Adds the choice of a place in the offer (−1 if it is not there), among those from `start` on. */
  add(row: number, offer: Offer, place: number, count = 1, start = 0): void {
    if (place < 0) return this.account.dropCase(row, 'not-offered');
    const first = this.offsets[this.size];
    const end = first + offer.size - start;
    if (end > MOST_OFFERS) checkLimit('offers', end, this.#name);
    while (end > this.offered.length) {
      this.offered = doubled(this.offered);
      this.origins &&= doubled(this.origins);
    }
    copyChosenFirst(offer.items, start, offer.size, place, this.offered, first);
    if (this.origins) copyChosenFirst(offer.origins, start, offer.size, place, this.origins, first);
    if (this.size + 1 === this.offsets.length) this.#grow();
    this.rows[this.size] = row;
    this.counts[this.size] = count;
    this.offsets[++this.size] = end;
  }

  /** Adds the choice of an item. Which of two like entries it was matters only to their attributes. */
  addNamed(row: number, offer: Offer, item: number): void {
    const place = offer.placeOf(item);
    if (this.#fitsAttributes && place >= 0 && offer.placeOf(item, place + 1) >= 0)
      this.account.dropCase(row, 'chosen-twice-offered');
    else this.add(row, offer, place);
  }

  /** Takes out the entries that fail, in order. A choice goes with its chosen entry, to this fate. */
  keepEntries(test: (entry: number, choice: number) => boolean, fate: Fate): void {
    const { rows, counts, offsets, offered, origins } = this;
    let [size, end, from] = [0, 0, 0];
    for (let choice = 0; choice < this.size; choice++) {
      const [first, to] = [from, (from = offsets[choice + 1])];
      if (!test(first, choice)) {
        this.account.dropCase(rows[choice], fate);
        continue;
      }
      for (let entry = first; entry < to; entry++) {
        if (entry > first && !test(entry, choice)) continue;
        if (origins) origins[end] = origins[entry];
        offered[end++] = offered[entry];
      }
      rows[size] = rows[choice];
      counts[size] = counts[choice];
      offsets[++size] = end;
    }
    this.size = size;
  }

  /** Visits the rows that passed the filters. */
  forEachRow(rowCount: number, visit: (row: number) => void): void {
    for (let row = 0; row < rowCount; row++) if (this.account.hasRow(row)) visit(row);
  }

  warn(code: string, message: string, ...remedies: Remedy[]): void {
    this.warnings.push({ code, message, ...(remedies.length > 0 && { remedies }) });
  }

  warnOfMerged(spellings: readonly string[][], field?: Field): void {
    if (spellings.length === 0) return;
    const groups = spellings.map((group) => group.slice(0, 5).map(quote).join(' = '));
    const place = field ? ` in column ${quote(field.name)}` : '';
    this.warn(
      'labels-merged',
      `Labels${place} that differ only in case or spacing were merged: ${listNames(groups, 5)}.`,
    );
  }

  #grow(): void {
    this.rows = doubled(this.rows);
    this.counts = doubled(this.counts);
    this.offsets = doubled(this.offsets);
  }
}

/** Copies a stretch to `to[first]` and on. The chosen place leads, and the others keep their order. */
function copyChosenFirst(
  from: Uint32Array,
  start: number,
  end: number,
  place: number,
  to: Uint32Array,
  first: number,
): void {
  to[first] = from[place];
  for (let index = start + 1; index < end; index++)
    to[first + index - start] = from[index - Number(index <= place)];
}
