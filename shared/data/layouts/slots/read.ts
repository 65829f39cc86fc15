import { quote } from '../../../support/text.ts';
import { meansNoChoice } from '../../cells.ts';
import { quoteNames, type Columns } from '../../columns.ts';
import { Offer, type Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import { labelOf } from '../../guessing/roles.ts';
import type { DataOptions } from '../../options.ts';
import { Vocabulary } from '../../vocabulary.ts';
import { attributesOf, matchStems, stemsOf } from '../families.ts';
import { required, type Contents } from '../layout.ts';
import { baseOf, wholeNumbersOf } from '../positions.ts';
import { slotItems } from '../slot-columns.ts';

/** By code: the slot that it points to, by its number or as "left" or "B" does. */
export function placesOf(chosen: Field, slotFields: Field[], base: number): Float64Array {
  const texts = Array.from(chosen.missing, (_, code) => chosen.text(code));
  const named = matchStems(texts, stemsOf(slotFields));
  return wholeNumbersOf(chosen).map((number, code) =>
    Number.isNaN(number) ? named[code] : number - base,
  );
}

export function readSlots(columns: Columns, options: DataOptions, draft: Draft): Contents {
  const fields = columns.allNamed(required(options.slots));
  const chosen = columns.named(required(options.chosen));
  const vocabulary = new Vocabulary(quoteNames(fields));
  const items = slotItems(fields, vocabulary);
  const base = baseOf(options.chosenAs);
  const places = base === undefined ? null : placesOf(chosen, fields, base);
  const named = Array.from(chosen.missing, (_, code) => vocabulary.find(chosen.text(code)));
  const itemAt = (slot: number, row: number): number =>
    items[slot]?.[fields[slot].codes[row]] ?? -1;

  const offer = new Offer();
  draft.forEachRow(columns.rowCount, (row) => {
    offer.size = 0;
    for (let slot = 0; slot < fields.length; slot++) {
      if (itemAt(slot, row) >= 0) offer.add(itemAt(slot, row), slot);
    }
    const code = chosen.codes[row];
    const item = places ? itemAt(places[code], row) : named[code];
    if (item < 0 && !(places && places[code] in fields) && meansNoChoice(chosen.text(code))) {
      draft.account.dropCase(row, 'no-choice');
    } else draft.add(row, offer, item);
  });
  draft.warnOfMerged(vocabulary.merged);
  const others = columns.fields.filter((field) => field !== chosen && !fields.includes(field));
  return {
    items: vocabulary.names,
    attributes: attributesOf(others, stemsOf(fields)),
    reading: `Each row is one case. The offered options are in ${quoteNames(fields, 12)}, and ${quote(chosen.name)} holds ${labelOf('chosenAs', options)}.`,
  };
}
