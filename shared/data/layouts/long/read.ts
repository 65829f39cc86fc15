import { InputError } from '../../../support/errors.ts';
import { quote } from '../../../support/text.ts';
import { PairNumbering } from '../../arrays.ts';
import { firstVaryingRow } from '../../case-values.ts';
import { quoteNames, type Columns } from '../../columns.ts';
import { Offer, type Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import { labelOf } from '../../guessing/roles.ts';
import { distinctNames, sortedLabels } from '../../labels.ts';
import { checkLimit } from '../../size-caps.ts';
import { LineList } from '../../line-list.ts';
import type { DataOptions } from '../../options.ts';
import type { Fate } from '../../profile.ts';
import { attributeValue, required, type Contents } from '../layout.ts';
import { addRanking, describeRanks } from '../ranking-choices.ts';
import { offeredByCode, statesAvailability } from '../yes-no.ts';
import { allRows, groupBy, membersOf } from './grouping.ts';
import { marksOf, type Marks } from './marks.ts';

export function readLong(columns: Columns, options: DataOptions, draft: Draft): Contents {
  const key = columns.allNamed(required(options.case));
  const itemFields = columns.allNamed(required(options.item));
  const chosen = columns.named(required(options.chosen));
  const offered = options.offered ? columns.named(options.offered) : null;
  const { items, itemOfRow } = itemsOf(itemFields, draft);
  const marks = marksOf(chosen, options, itemFields[0], key);

  if (offered && !statesAvailability(offered)) {
    throw new InputError(
      'bad-value',
      `Column ${quote(offered.name)} does not say yes or no, so it cannot be the availability.`,
      { remedies: [{ setting: 'where', when: 'To leave out the rows that were not offered' }] },
    );
  }
  const offeredCodes = offered && offeredByCode(offered);
  const offeredAt = (row: number): number =>
    offered && offeredCodes ? offeredCodes[offered.codes[row]] : 1;

  const { account } = draft;
  const rows = allRows(columns.rowCount);
  for (const { missing, codes } of key.filter((field) => field.missingRows > 0)) {
    // One part of a longer key may be empty throughout a case.
    if (key.length > 1 && codes !== key[0].codes) continue;
    for (const row of rows) if (missing[codes[row]]) account.dropRow(row, 'no-case');
  }
  const { starts, members } = membersOf(groupBy(key, rows));
  account.firstRows = rows;
  const reader = new CaseReader(draft, options, {
    itemCount: items.length,
    itemOfRow,
    marks,
    chosen,
    offeredAt,
  });
  for (let group = 0; group + 1 < starts.length; group++) {
    reader.read(members, starts[group], starts[group + 1]);
  }
  if (options.chosenAs === 'mark') warnOfBlankMarks(chosen, columns, draft);

  const taken = [...key, ...itemFields, chosen, offered];
  const meaning =
    options.mark === undefined
      ? labelOf('chosenAs', options)
      : `${quote(options.mark)} on the chosen row`;
  return {
    items,
    attributes: columns.fields
      .filter(
        (field) =>
          field.isNumeric &&
          ((itemFields.length > 1 && itemFields.includes(field)) || !taken.includes(field)),
      )
      .filter((field) => firstVaryingRow(field, account) >= 0)
      .map((field) => ({ name: field.name, valueAt: (_, row) => attributeValue(field, row) })),
    reading: [
      `Each row is one option (${quoteNames(itemFields)}) of one case (${quoteNames(key)}), and ${quote(chosen.name)} holds ${meaning}.`,
      ...(options.chosenAs === 'rank' ? [describeRanks(options)] : []),
      ...(offered ? [`${quote(offered.name)} says whether the option was available.`] : []),
    ].join(' '),
  };
}

interface RowMeanings {
  itemCount: number;
  itemOfRow: Int32Array;
  marks: Marks;
  chosen: Field;
  /** 1 if the row's item was offered, 0 if not, and NaN if that cannot be read. */
  offeredAt: (row: number) => number;
}

class CaseReader {
  readonly #draft: Draft;
  readonly #options: DataOptions;
  readonly #meanings: RowMeanings;
  readonly #offer = new Offer();
  /** By item: the first row of the last case that offered it, and its mark there. */
  readonly #lastCase: Int32Array;
  readonly #markOf: Float64Array;

  constructor(draft: Draft, options: DataOptions, meanings: RowMeanings) {
    this.#draft = draft;
    this.#options = options;
    this.#meanings = meanings;
    this.#lastCase = new Int32Array(meanings.itemCount).fill(-1);
    this.#markOf = new Float64Array(meanings.itemCount);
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
    } else if (this.#lastCase[item] !== first) {
      this.#lastCase[item] = first;
      this.#markOf[item] = mark;
      this.#offer.add(item, row);
    } else if (chosenAs === 'count') this.#markOf[item] += mark;
    else {
      this.#markOf[item] ||= mark;
      account.dropRow(row, 'repeated-item');
    }
    return undefined;
  }

  #addChoices(first: number): void {
    const [draft, offer, markOf] = [this.#draft, this.#offer, this.#markOf];
    const { chosenAs, severalChosen } = this.#options;
    let marked = 0;
    for (let index = 0; index < offer.size; index++) if (markOf[offer.items[index]] > 0) marked++;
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
    for (let index = 0; index < offer.size; index++) {
      const item = offer.items[index];
      if (markOf[item] > 0) draft.add(first, offer, item, markOf[item]);
    }
  }

  #addRanking(first: number): void {
    const offer = this.#offer;
    const entries = Array.from(offer.items.subarray(0, offer.size), (item, index) => ({
      item,
      row: offer.origins[index],
      rank: this.#markOf[item] || Number.MAX_VALUE,
    })).sort((a, b) => a.rank - b.rank);
    offer.size = 0;
    for (const { item, row } of entries) offer.add(item, row);
    const ranks = entries.map(({ rank }) => rank).filter((rank) => rank < Number.MAX_VALUE);
    addRanking(this.#draft, first, offer, ranks, this.#options.ranks);
  }
}

/** By row: its item, or −1. Codes are put in order, and names stay as they first appear. */
function itemsOf(fields: Field[], draft: Draft): { items: string[]; itemOfRow: Int32Array } {
  const subject = `The number of values in ${quoteNames(fields)}`;
  const advice = [{ setting: 'item', when: 'If other columns name the option' }];
  let items = [''];
  const itemOfRow = new Int32Array(fields[0].codes.length);
  fields.forEach((field, index) => {
    checkLimit('items', field.distinct / 10, subject, advice);
    const { names, ofCode, merged } = field.labels;
    draft.warnOfMerged(merged, field);
    const numbering = new PairNumbering();
    draft.forEachRow(itemOfRow.length, (row) => {
      itemOfRow[row] = numbering.numberOf(itemOfRow[row], ofCode[field.codes[row]]);
    });
    checkLimit('items', numbering.size, subject, advice);
    const earlier = items;
    items = Array.from({ length: numbering.size }, (_, item) => {
      const name = names[numbering.pairs[2 * item + 1]] ?? '';
      return index === 0 ? name : `${earlier[numbering.pairs[2 * item]]} / ${name}`;
    });
  });
  const isNamed = items.map((name) => name !== ' / '.repeat(fields.length - 1));
  const names = distinctNames(items);
  const named = names.filter((_, item) => isNamed[item]);
  const ordered = fields.every((field) => field.isNumeric) ? sortedLabels(named) : named;
  const placeOf = new Map(ordered.map((name, place) => [name, place]));
  const places = names.map((name) => placeOf.get(name) ?? -1);
  for (let row = 0; row < itemOfRow.length; row++) itemOfRow[row] = places[itemOfRow[row]] ?? -1;
  return { items: ordered, itemOfRow };
}

/** Where "no" is spelled out elsewhere, an empty cell may have been meant as "not available". */
function warnOfBlankMarks(chosen: Field, { table }: Columns, draft: Draft): void {
  if (chosen.missingRows === 0 || chosen.labels.names.length < 2) return;
  const blanks = new LineList();
  draft.forEachRow(table.lines.length, (row) => {
    if (chosen.missing[chosen.codes[row]]) blanks.add(table.lines[row]);
  });
  if (blanks.count === 0) return;
  draft.warn(
    'blank-marks',
    `Column ${quote(chosen.name)} is empty on ${blanks.toString()}, which was read as offered but not chosen.`,
  );
}
