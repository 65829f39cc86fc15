import { sum } from '../../../support/numbers.ts';
import { Offer, type Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import type { DataOptions } from '../../options.ts';
import { offeredByCode } from '../yes-no.ts';

/** An origin is an item as the columns list it. */
export interface RowMeanings {
  chosen: Field;
  /** By code of `chosen`: the origins that it names, with −1 for one that is not known. */
  picks: number[][];
  /** By origin: the column that says where it was offered. */
  fields: (Field | undefined)[];
  /** Where origins are only places: the item in one, or −1. */
  itemAt: ((row: number, origin: number) => number) | null;
}

const [ABSENT, OFFERED, UNREADABLE] = [0, 1, 2];

export function addChoices(
  draft: Draft,
  { chosen, picks, fields, itemAt }: RowMeanings,
  { severalChosen }: DataOptions,
): void {
  const codes = fields.map((field) => field?.codes);
  const states = fields.map((field) =>
    Uint8Array.from(field ? offeredByCode(field) : [], (state) =>
      Number.isNaN(state) ? UNREADABLE : state,
    ),
  );
  const rowCount = chosen.codes.length;
  const entries = fields.map(
    (field, origin) => field?.rowsWhere((code) => states[origin][code] === OFFERED) ?? rowCount,
  );
  draft.reserve(rowCount, sum(entries));
  const offer = new Offer(fields.length);
  draft.forEachRow(rowCount, (row) => {
    const { items, origins: offered } = offer;
    let size = 0;
    let seen = 0;
    for (let origin = 0; origin < codes.length; origin++) {
      const own = codes[origin];
      let state = own ? states[origin][own[row]] : OFFERED;
      seen |= state;
      const item = itemAt && state === OFFERED ? itemAt(row, origin) : origin;
      if (item < 0) state = ABSENT;
      // Every origin is written, and kept by counting it: a branch here is mispredicted half the time.
      items[size] = item;
      offered[size] = origin;
      size += state & OFFERED;
    }
    offer.size = size;
    const origins = picks[chosen.codes[row]];
    if (origins.length === 0) draft.account.dropCase(row, 'no-choice');
    else if (seen & UNREADABLE) draft.account.dropCase(row, 'unreadable');
    else if (origins.length > 1 && severalChosen !== 'each')
      draft.account.dropCase(row, 'several-chosen');
    else for (const origin of origins) draft.add(row, offer, offer.placeOfOrigin(origin));
  });
}
