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
  const offer = new Offer();
  const placeOf = new Int32Array(fields.length);
  draft.forEachRow(chosen.codes.length, (row) => {
    let isReadable = true;
    offer.size = 0;
    for (let origin = 0; origin < codes.length; origin++) {
      const own = codes[origin];
      const state = own ? states[origin][own[row]] : OFFERED;
      if (state === UNREADABLE) isReadable = false;
      const item = state === ABSENT ? -1 : itemAt ? itemAt(row, origin) : origin;
      placeOf[origin] = item < 0 ? -1 : offer.size;
      if (item >= 0) offer.add(item, origin);
    }
    const origins = picks[chosen.codes[row]];
    if (origins.length === 0) draft.account.dropCase(row, 'no-choice');
    else if (!isReadable) draft.account.dropCase(row, 'unreadable');
    else if (origins.length > 1 && severalChosen !== 'each')
      draft.account.dropCase(row, 'several-chosen');
    else for (const origin of origins) draft.add(row, offer, origin < 0 ? -1 : placeOf[origin]);
  });
}
