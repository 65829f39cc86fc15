import type { Remedy, Warning } from '../support/errors.ts';
import { listNames, quote } from '../support/text.ts';
import { Account } from './account.ts';
import { doubled } from './arrays.ts';
import type { Field } from './field.ts';
import { checkLimit } from './size-caps.ts';
import type { Table } from './table.ts';

/** The items on offer in one case. Layouts fill the same one again and again. */
export class Offer {
  size = 0;
  items = new Uint32Array(16);
  /** Where each item's attributes are: its row, or its slot. */
  origins = new Uint32Array(16);

  add(item: number, origin = item): void {
    if (this.size === this.items.length) {
      this.items = doubled(this.items);
      this.origins = doubled(this.origins);
    }
    this.items[this.size] = item;
    this.origins[this.size++] = origin;
  }
}

/** Choices as a layout finds them: with the file's own items, and no segments or weights yet. */
export class Draft {
  readonly account: Account;
  readonly warnings: Warning[] = [];
  size = 0;
  /** By choice: the first row of its case. */
  rows = new Uint32Array(64);
  chosen = new Uint32Array(64);
  counts = new Float64Array(64);
  offsets = new Uint32Array(64);
  offered = new Uint32Array(64);
  /** Parallel to `offered`, and kept only where attributes are wanted. */
  origins: Uint32Array | null;
  readonly #name: string;

  constructor({ lines, source }: Table, keepsOrigins: boolean) {
    this.origins = keepsOrigins ? new Uint32Array(this.offered.length) : null;
    this.account = new Account(lines);
    this.#name = source.name;
  }

  /** Adds the choice of `chosen` from the offer's items, or from those at `start` and after. */
  add(row: number, offer: Offer, chosen: number, count = 1, start = 0): void {
    let end = this.offsets[this.size];
    checkLimit('offers', end + offer.size - start, this.#name);
    while (end + offer.size > this.offered.length) {
      this.offered = doubled(this.offered);
      this.origins &&= doubled(this.origins);
    }
    let isOffered = false;
    for (let index = start; index < offer.size; index++) {
      isOffered ||= offer.items[index] === chosen;
      if (this.origins) this.origins[end] = offer.origins[index];
      this.offered[end++] = offer.items[index];
    }
    if (!isOffered) return this.account.dropCase(row, 'not-offered');
    if (this.size + 1 === this.offsets.length) this.#grow();
    this.rows[this.size] = row;
    this.chosen[this.size] = chosen;
    this.counts[this.size] = count;
    this.offsets[++this.size] = end;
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
    this.chosen = doubled(this.chosen);
    this.counts = doubled(this.counts);
    this.offsets = doubled(this.offsets);
  }
}
