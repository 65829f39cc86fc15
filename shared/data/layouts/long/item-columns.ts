// Given the cases, which columns name the item, and which says whether it was available.
import type { Warning } from '../../../errors.ts';
import { quote } from '../../../text.ts';
import { allBest, preferring, shareOf } from '../../arrays.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { flagText } from '../../question.ts';
import { isMostlyFlags, type Marks } from './marks.ts';

/** Each case's rows. */
export type Cases = readonly number[][];

export interface Candidates<Value> {
  values: Value[];
  /** Whether even a single candidate needs confirming. */
  isUnsure?: boolean;
  warnings?: Warning[];
}

const variesIn = (cases: Cases, { codes }: Field): boolean =>
  cases.some((rows) => rows.some((row) => codes[row] !== codes[rows[0]]));

/** The share of cases in which no two rows are alike in these columns. */
export function distinctShare(cases: Cases, fields: readonly Field[]): number {
  const keyOf = (row: number): string => fields.map(({ codes }) => codes[row]).join();
  return shareOf(
    cases.filter((rows) => rows.length > 1),
    (rows) => new Set(rows.map(keyOf)).size === rows.length,
  );
}

/** Whether `value` is the same wherever the columns are. */
export function isDecidedBy(
  cases: Cases,
  fields: readonly Field[],
  value: (row: number) => number,
): boolean {
  const seen = new Map<string, number>();
  return cases.flat().every((row) => {
    const key = fields.map(({ codes }) => codes[row]).join();
    if (!seen.has(key)) seen.set(key, value(row));
    return Object.is(seen.get(key), value(row));
  });
}

/** Whether each case numbers its rows 1, 2, 3… or 0, 1, 2… */
export function isNumbering(cases: Cases, field: Field): boolean {
  if (!field.isWhole) return false;
  const isRun = (rows: number[]): boolean => {
    const numbers = rows.map((row) => field.numbers[field.codes[row]]).sort((a, b) => a - b);
    return numbers[0] <= 1 && numbers.every((number, index) => number === numbers[0] + index);
  };
  return shareOf(cases, isRun) >= 0.9;
}

/** An item's column differs between the rows of a case, and its values come back in other cases. */
export function itemCandidates(cases: Cases, fields: readonly Field[]): Candidates<Field[]> {
  const rowCount = fields[0]?.codes.length;
  const varying = fields.filter(
    (field) =>
      (field.kind !== 'number' || field.isWhole) &&
      field.missingRows < rowCount / 4 &&
      (field.distinct < rowCount || cases.length === 1 || suggests('item', field)) &&
      variesIn(cases, field),
  );
  const shares = new Map(varying.map((field) => [field, distinctShare(cases, [field])]));
  const share = (field: Field): number => shares.get(field) ?? 0;
  const isLabel = (field: Field): boolean => field.kind === 'text' || suggests('item', field);
  const highest = Math.max(0.9, ...shares.values());
  const fitting = varying.filter((field) =>
    isLabel(field)
      ? share(field) >= (suggests('item', field) ? 0.6 : 0.9)
      : share(field) >= highest && !suggests('measure', field) && field.kind !== 'date',
  );
  const parts = varying.filter(
    (field) => field.distinct <= 50 && !fitting.includes(field) && !suggests('measure', field),
  );
  const together = parts.length > 1 && distinctShare(cases, parts) >= 0.6 ? [parts] : [];
  if (fitting.length === 0) {
    const closest = allBest(varying, share).slice(0, 3);
    return { values: [...together, ...closest.map((field) => [field])], isUnsure: true };
  }

  // Of a code and a name for the same thing, the name is kept.
  const isSame = (a: Field, b: Field): boolean =>
    isDecidedBy(cases, [a], (row) => b.codes[row]) &&
    isDecidedBy(cases, [b], (row) => a.codes[row]);
  const merit = (field: Field): number =>
    4 * Number(field.kind === 'text') +
    2 * Number(suggests('item', field)) -
    Number(/id$|code|sku/i.test(field.name));
  const ranked = fitting.toSorted((a, b) => merit(b) - merit(a)).slice(0, 12);
  const different = ranked.filter(
    (field, index) => !ranked.slice(0, index).some((better) => isSame(better, field)),
  );
  const isNamed = (field: Field): boolean =>
    ranked.some(
      (twin) => suggests('item', twin) && !suggests('measure', twin) && isSame(twin, field),
    );
  const isPlace = (field: Field): boolean => isNumbering(cases, field);
  const labels = different.filter(
    (field) => field.kind === 'text' || (isNamed(field) && !isPlace(field)),
  );
  const recurs = (field: Field): boolean => field.distinct <= rowCount / 2;
  const best = preferring(preferring(labels.length > 0 ? labels : different, isNamed), recurs);
  const values = best.map((field) => [field]);
  if (best.length > 1 || !isPlace(best[0])) return { values };

  // 1, 2, 3 in every case may be the items, or only the places in which other things were shown.
  const [place] = best;
  const describers = parts.filter(
    (field) => !isDecidedBy(cases, [place], (row) => field.codes[row]),
  );
  const sizesDiffer = shareOf(cases, (rows) => rows.length === cases[0].length) < 0.9;
  const isDoubtful =
    suggests('position', place) ||
    (!isNamed(place) && describers.some((field) => field.kind === 'text' || sizesDiffer));
  const others = [
    ...different.filter((field) => field !== place).map((field) => [field]),
    ...together,
  ];
  if (isDoubtful) return { values: [...others, ...values], isUnsure: true };
  const message = `The items are the numbers in column ${quote(place.name)}. If those are only places on a card or page, give the columns that describe an item as --item.`;
  const mayBePlaces = different.length > 1 || describers.some((field) => field.kind === 'text');
  return { values, warnings: mayBePlaces ? [{ code: 'items-are-positions', message }] : [] };
}

/** A chosen item must be available, so such a column says yes on the chosen rows and not on all. */
export function availabilityCandidates(
  cases: Cases,
  fields: readonly Field[],
  items: readonly Field[],
  marks: Marks,
): Candidates<Field | null> {
  const decided = cases.filter((rows) => rows.some((row) => marks(row) > 0));
  const chosenRows = decided.flat().filter((row) => marks(row) > 0);
  const fits = fields
    .filter((field) => isMostlyFlags(field) && field.flags.includes(0))
    .map((field) => {
      const isYes = (row: number): boolean => field.flags[field.codes[row]] === 1;
      // The chance that a choice made at random would always have fallen on a yes.
      const chance = decided.reduce((product, rows) => product * (shareOf(rows, isYes) || 1), 1);
      return { field, isYes, chance, misses: 1 - shareOf(chosenRows, isYes) };
    });
  const named = fits.filter(
    ({ field, misses }) =>
      suggests('available', field) && !suggests('unavailable', field) && misses <= 0.34,
  );
  if (named.length > 0) {
    const values = named.map(({ field }) => field);
    const isAttribute = named.every(({ misses }) => misses * chosenRows.length > 3 && misses > 0.1);
    return { values: isAttribute ? [...values, null] : values };
  }
  const unnamed = fits.filter(
    ({ field, isYes, chance, misses }) =>
      misses <= (chance < 1e-9 ? 0.02 : 0) &&
      chance < 0.1 &&
      // What is bought was clicked first, but so much was on offer.
      !suggests('reaction', field) &&
      !isDecidedBy(cases, items, (row) => field.codes[row]) &&
      decided.some((rows) => rows.some((row) => isYes(row) && marks(row) === 0)),
  );
  const values = unnamed.map(({ field }) => field);
  const [first] = unnamed;
  if (!first) {
    const barring = fits.filter(
      ({ field, isYes, misses }) =>
        misses === 1 &&
        !isDecidedBy(cases, items, (row) => field.codes[row]) &&
        (suggests('unavailable', field) ||
          decided.reduce((chance, rows) => chance * (1 - shareOf(rows, isYes)), 1) < 1e-6),
    );
    const warnings = barring.map(({ field }) => ({
      code: 'availability-unread',
      message: `No item was chosen where column ${quote(field.name)} says yes. If such items were not on offer, leave them out with ${flagText('--where', `${field.name}!=1`)}.`,
    }));
    return { values: [null], warnings };
  }
  if (unnamed.length !== 1 || first.misses > 0 || first.chance > 1e-3) {
    return { values: [...values, null] };
  }
  const message = `Column ${quote(first.field.name)} was read as availability, since no item was chosen where it says no. If it is something else, give --available none.`;
  return { values, warnings: [{ code: 'availability-guessed', message }] };
}
