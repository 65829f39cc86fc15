// The item of each row: named by some columns, numbered by its place, or an opt-out.
import { range } from '../../../support/numbers.ts';
import { unusedName } from '../../../support/text.ts';
import { PairNumbering, shareOf } from '../../arrays.ts';
import { labelKey } from '../../cells.ts';
import { quoteNames } from '../../columns.ts';
import type { Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import { distinctNames, sortedLabels } from '../../labels.ts';
import { checkLimit } from '../../size-caps.ts';
import { OPT_OUT_NAME } from '../places.ts';
import { isNumbering, type Cases } from './cases.ts';
import type { Members } from './grouping.ts';
import type { Marks } from './marks.ts';

export interface RowItems {
  items: string[];
  itemOfRow: Int32Array;
}

/** By row: its item, or −1. Codes are put in order, and names stay as they first appear. */
export function namedItems(fields: Field[], draft: Draft): RowItems {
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

/** With no column to name them, a case's rows are the items 1, 2, 3… */
export function numberedItems({ starts, members }: Members): RowItems {
  const itemOfRow = new Int32Array(members.length);
  let count = 0;
  for (let group = 0; group + 1 < starts.length; group++) {
    for (let at = starts[group]; at < starts[group + 1]; at++)
      itemOfRow[members[at]] = at - starts[group];
    count = Math.max(count, starts[group + 1] - starts[group]);
  }
  checkLimit('items', count, 'The largest case', [
    { setting: 'case', when: 'If other columns identify a case' },
  ]);
  return { items: range(count).map((place) => String(place + 1)), itemOfRow };
}

/**
 * The columns that are empty on a "none" row. There is one such row in a case at most, and whatever
 * else it holds is the same each time: a dummy, a 0 or the number of its place.
 */
export function blankOnOptOut(cases: Cases, fields: readonly Field[]): Field[] {
  const gappy = fields.filter(
    (field) =>
      field.missingRows > 0 &&
      shareOf(
        cases,
        (rows) => new Set(rows.map((row) => field.missing[field.codes[row]])).size > 1,
      ) >= 0.1,
  );
  if (gappy.length === 0) return [];
  const blanks = cases.map((rows) => rows.filter(blankIn(gappy)));
  const rows = blanks.flat();
  const isSame = (field: Field, among: readonly number[]): boolean =>
    new Set(
      among
        .filter((row) => !field.missing[field.codes[row]])
        .map((row) => labelKey(field.textAt(row))),
    ).size < 2;
  const isNoAttribute = (field: Field): boolean =>
    gappy.includes(field) ||
    isSame(field, rows) ||
    cases.every((own) => isSame(field, own)) ||
    (field.isWhole && field.distinct === field.codes.length) ||
    isNumbering(cases, field);
  const isOnePerCase = rows.length > 1 && blanks.every((own) => own.length < 2);
  return isOnePerCase && fields.every(isNoAttribute) ? gappy : [];
}

function blankIn(fields: readonly Field[]): (row: number) => boolean {
  return (row) => fields.every(({ missing, codes }) => missing[codes[row]]);
}

/**
 * The item of the rows on which these columns are empty, if they are an opt-out. Rows that have no
 * name, or only a place's, get one if any was chosen: otherwise they just fill up a case.
 */
export function optOutAmong(
  { items, itemOfRow }: RowItems,
  blank: readonly Field[],
  marks: Marks,
  arePlaces: boolean,
): number | undefined {
  if (blank.length === 0) return undefined;
  const isBlank = blankIn(blank);
  const rows: number[] = [];
  const isDescribed = new Uint8Array(items.length);
  itemOfRow.forEach((item, row) => (isBlank(row) ? rows.push(row) : (isDescribed[item] = 1)));
  const own = new Set(rows.map((row) => itemOfRow[row]));
  const [item] = own;
  if (own.size === 1 && item >= 0 && !isDescribed[item]) return item;
  if (!(arePlaces || (own.size === 1 && item < 0)) || !rows.some((row) => marks(row) > 0))
    return undefined;
  const optOut = items.push(unusedName(OPT_OUT_NAME, (name) => items.includes(name))) - 1;
  for (const row of rows) itemOfRow[row] = optOut;
  return optOut;
}
