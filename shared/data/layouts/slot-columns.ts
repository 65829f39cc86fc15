// Columns that each hold an item: the slots of a set, or the places of a ranking.
import { shareOf, uniqueBy } from '../arrays.ts';
import { labelKey } from '../cells.ts';
import { namesOf, type Columns } from '../columns.ts';
import type { Field } from '../field.ts';
import { suggests } from '../guessing/hints.ts';
import { sortedLabels } from '../labels.ts';
import type { Vocabulary } from '../vocabulary.ts';
import { perCell } from './cell-sets.ts';
import { areTagged, familiesOf, runsOf, stemsOf } from './families.ts';

const padding = /^(0|-\d*|9{3,})(\.0+)?$/;
const MOST_TEXT_COLUMNS = 200;

/** A row's value as it is compared between columns, or '' if it has none. */
export type KeyAt = (field: Field, row: number) => string;

export function cellKeys(): KeyAt {
  const readers = new Map<Field, (row: number) => string>();
  return (field, row) => {
    if (!readers.has(field)) readers.set(field, perCell(field, labelKey));
    return field.missing[field.codes[row]] ? '' : (readers.get(field)?.(row) ?? '');
  };
}

/** Groups of columns that are named alike, or that draw on the same words. */
export function slotGroups({ fields, smallSample }: Columns, keyAt: KeyAt): Field[][] {
  const mayHoldItems = (field: Field): boolean =>
    field.kind === 'text' ||
    field.kind === 'empty' ||
    (field.isWhole && (field.kind !== 'flag' || field.distinct === 1));
  const wordsIn = (field: Field): string[] =>
    [...new Set(smallSample.map((row) => keyAt(field, row)))].filter((key) => key !== '');
  // product_id and product_size are named alike, but hold different things.
  const holdOneThing = (group: Field[]): boolean => {
    const filled = group.filter(({ kind }) => kind !== 'empty');
    const known = new Set(filled.slice(0, 1).flatMap(wordsIn));
    return areTagged(stemsOf(group))
      ? filled.every(({ isNumeric }) => isNumeric === filled[0].isNumeric)
      : filled.every(
          (field) =>
            field.kind === filled[0].kind &&
            shareOf(wordsIn(field), (word) => known.has(word)) >= 0.5,
        );
  };
  const named = familiesOf(fields)
    .filter((family) => !suggests('measure', family))
    .map(({ members }) => members.map(({ field }) => field).filter(mayHoldItems))
    .flatMap((group) => [group, group.filter((field) => !suggests('chosen', field))])
    .filter(holdOneThing);

  const clusters: { fields: Field[]; words: Set<string> }[] = [];
  for (const field of fields.filter(({ kind }) => kind === 'text').slice(0, MOST_TEXT_COLUMNS)) {
    const words = new Set(wordsIn(field));
    const home = clusters.find(
      (cluster) =>
        [...words].filter((word) => cluster.words.has(word)).length >=
        0.3 * Math.min(words.size, cluster.words.size),
    );
    home?.fields.push(field);
    for (const word of words) home?.words.add(word);
    if (!home) clusters.push({ fields: [field], words });
  }
  const contest = [
    ...fields.filter((field) => suggests('chosen', field)),
    ...fields.filter((field) => suggests('loser', field)),
  ];
  const lettered = runsOf(fields, ({ name, kind }) => kind === 'text' && /^[a-h]$/i.test(name));
  const groups = [
    ...named,
    ...lettered.filter((run) =>
      clusters.some((cluster) => cluster.fields.filter((field) => run.includes(field)).length > 1),
    ),
    ...clusters.map((cluster) => cluster.fields),
    ...(fields.some((field) => suggests('loser', field))
      ? [[...new Set(contest)].filter(mayHoldItems)]
      : []),
  ];
  return uniqueBy(
    groups
      .filter((group) => group.filter(({ kind }) => kind !== 'empty').length > 1)
      .map(inOrderOfTags),
    (group) => namesOf(group).join('\n'),
  );
}

/** Position 1 is brand1, wherever in the file that column stands. */
function inOrderOfTags(group: Field[]): Field[] {
  const stems = stemsOf(group);
  return areTagged(stems) ? sortedLabels(stems).map((stem) => group[stems.indexOf(stem)]) : group;
}

/** The share of rows in which no item stands twice. */
export function distinctRows(
  slots: readonly Field[],
  rows: readonly number[],
  keyAt: KeyAt,
): number {
  return shareOf(rows, (row) => {
    const keys = slots
      .map((slot) => keyAt(slot, row))
      .filter((key) => key !== '' && !padding.test(key));
    return new Set(keys).size === keys.length;
  });
}

/** A 0, −1, 999 or dash only fills up a row, unless it stands in the first slot as an item could. */
export function paddingIn([first]: readonly Field[]): (text: string) => boolean {
  const items = new Set(
    first
      .firstValues(Infinity)
      .filter((text) => padding.test(text) && (first.kind !== 'text' || /^(0|-)$/.test(text)))
      .map(labelKey),
  );
  return (text) => padding.test(text) && !items.has(labelKey(text));
}

/** By slot and code: its item, or −1. */
export function slotItems(
  slots: readonly Field[],
  vocabulary: Vocabulary,
  isNoItem: (text: string) => boolean = () => false,
): Int32Array[] {
  const isPadding = paddingIn(slots);
  return slots.map((slot) =>
    Int32Array.from(slot.tally, (times, code) =>
      isPadding(slot.text(code)) || isNoItem(slot.text(code))
        ? -1
        : vocabulary.add(slot.text(code), times),
    ),
  );
}
