import { sum } from '../../../support/numbers.ts';
import { quote } from '../../../support/text.ts';
import { columnsOf, type Attribute } from '../../attributes.ts';
import { meansNoChoice } from '../../cells.ts';
import { quoteNames, type Columns } from '../../columns.ts';
import { Offer, type Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import { labelOf } from '../../guessing/roles.ts';
import type { DataOptions } from '../../options.ts';
import { Vocabulary } from '../../vocabulary.ts';
import { attributesOf } from '../attribute-families.ts';
import { matchStems, stemsOf } from '../families.ts';
import { required, type Contents } from '../layout.ts';
import { areFamilies, PlaceItems } from '../places.ts';
import { baseOf, wholeNumbersOf } from '../positions.ts';
import { slotItems } from '../slot-columns.ts';
import { warnOfUnknownAnswers } from '../unknown-answers.ts';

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
  const others = columns.fields.filter((field) => field !== chosen && !fields.includes(field));
  const attributes = attributesOf(others, stemsOf(fields));
  const own = attributesOf(fields, stemsOf(fields));
  const renamed = areFamilies(columns, options.item)
    ? new PlaceItems([...own, ...attributes], options.item ?? [])
    : null;
  const blanks = new BlankItems(attributes);

  const entries = fields.map((field, slot) => field.rowsWhere((code) => items[slot][code] >= 0));
  draft.reserve(columns.rowCount, sum(entries));
  const offer = new Offer();
  draft.forEachRow(columns.rowCount, (row) => {
    const code = chosen.codes[row];
    let place = -1;
    let holders = 0;
    let areAlike = true;
    offer.size = 0;
    for (let slot = 0; slot < fields.length; slot++) {
      const held = items[slot][fields[slot].codes[row]];
      const item = renamed && held >= 0 ? renamed.at(row, slot) : held;
      if (item < 0) continue;
      if (places ? places[code] === slot : named[code] === held) {
        if (holders++ === 0) place = offer.size;
        else areAlike &&= item === offer.items[place];
      }
      offer.add(item, slot);
      blanks.see(item, row, slot);
    }
    const isAnswer = places ? places[code] in fields : named[code] >= 0;
    if (!isAnswer && meansNoChoice(chosen.text(code))) draft.account.dropCase(row, 'no-choice');
    else if (holders < 2) draft.add(row, offer, place);
    else if (areAlike) draft.addNamed(row, offer, offer.items[place]);
    else draft.account.dropCase(row, 'chosen-twice-offered');
  });
  draft.warnOfMerged(vocabulary.merged);
  warnOfUnknownAnswers(
    chosen,
    (code) => (places ? places[code] in fields : named[code] >= 0),
    draft,
  );
  return {
    items: (renamed ?? vocabulary).names,
    attributes,
    optOuts: blanks.items,
    reading: `Each row is one case. The offered options are in ${quoteNames(fields, 12)}, and ${quote(chosen.name)} holds ${labelOf('chosenAs', options)}.`,
  };
}

/** Finds the items whose attributes are empty wherever they stand, as those of "none" are. */
class BlankItems {
  readonly #attributes: readonly Attribute[];
  readonly #mayBeAny: boolean;
  /** By item: how often it was seen, or −Infinity once it had a value. */
  readonly #times: number[] = [];

  constructor(attributes: readonly Attribute[]) {
    this.#attributes = attributes;
    this.#mayBeAny = attributes.some(
      (each) =>
        each.fields.includes(undefined) || columnsOf(each).some((field) => field.missingRows > 0),
    );
  }

  see(item: number, row: number, slot: number): void {
    if (!this.#mayBeAny || this.#times[item] < 0) return;
    const isBlank = this.#attributes.every(
      ({ fields: { [slot]: field } }) => !field || field.missing[field.codes[row]],
    );
    this.#times[item] = isBlank ? (this.#times[item] ?? 0) + 1 : -Infinity;
  }

  get items(): number[] {
    return this.#times.flatMap((times, item) => (times > 1 ? [item] : []));
  }
}
