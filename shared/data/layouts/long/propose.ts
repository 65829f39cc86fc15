import { allBest, preferring, shareOf } from '../../arrays.ts';
import { namesOf, type Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import type { DataOptions } from '../../options.ts';
import { familiesOf } from '../families.ts';
import { strengths, type Proposal, type Strength } from '../layout.ts';
import { allRows, casesOf, groupBy, isRun, sampleBy } from './grouping.ts';
import {
  availabilityCandidates,
  distinctShare,
  isDecidedBy,
  isNumbering,
  itemCandidates,
  type Candidates,
  type Cases,
} from './item-columns.ts';
import { fitOf, keyFieldsOf, namesCases, searchKeys, type KeyFit } from './keys.ts';
import { holdsCounts, markersOf, marksOf, unreadableMarks, type Marker } from './marks.ts';

/** A way to find the cases and the choices in them. */
interface Reading {
  marker: Marker;
  key: Field[];
  cases: Cases;
  items: Candidates<Field[]>;
  /** The share of cases with exactly one mark. */
  exact: number;
  strength: Strength;
}

const { doubtful, likely, certain } = strengths;

export function proposeLong(columns: Columns, given: DataOptions): Proposal[] {
  const marked = rivalsAmong(columns, markedReadings(columns, given));
  const isSettled = marked.some(({ strength }) => strength > doubtful);
  const readings = isSettled ? marked : [...countedReadings(columns, given), ...marked];
  if (readings.length === 0 && given.case && given.item && given.chosen !== undefined) {
    throw unreadableMarks(columns.named(given.chosen));
  }
  if (readings.length > 0)
    return readings.flatMap((reading) => proposalsOf(columns, given, reading));
  const marks =
    given.chosen === undefined
      ? columns.fields.filter((field) => suggests('chosen', field))
      : [columns.named(given.chosen)];
  return marks.length === 1 && marks[0].kind === 'flag' && !given.case
    ? [{ roles: { chosen: marks[0].name }, strength: strengths.lastResort, unsure: 'case' }]
    : [];
}

function markedReadings(columns: Columns, given: DataOptions): Reading[] {
  const markers = markersOf(columns, given);
  const key = given.case && columns.allNamed(given.case);
  const grouping = key && groupBy(key, sampleBy(allBest(key, (field) => field.distinct)[0]));
  const fits = grouping
    ? markers.map((marker) => fitOf(marker, grouping)).filter(({ marked }) => marked > 0)
    : searchKeys(markers, keyFieldsOf(columns, columns.allNamed(given.item ?? [])));
  return [...Map.groupBy(fits, ({ marker }) => marker)].flatMap(([marker, own]) => {
    const isNamed = given.chosen !== undefined || suggests('chosen', marker.field);
    const fit = bestKey(columns, own, isNamed);
    if (!fit || (marker.roles.mark !== undefined && given.mark === undefined && fit.exact < 0.5))
      return [];
    const {
      exact,
      grouping: { fields, count },
    } = fit;
    const cases = casesOf(fit.grouping);
    const items = itemsFor(columns, given, marker, fields, cases);
    if (marker.roles.item) {
      const { codes, missing } = marker.field;
      const namesOne = (rows: number[]): boolean =>
        new Set(rows.map((row) => codes[row]).filter((code) => !missing[code])).size < 2;
      if (shareOf(cases, namesOne) < 0.9 || distinctShare(cases, items.values[0]) < 0.6) return [];
    }
    const isKeyNamed = key !== undefined || fields.every(namesCases);
    const isItemDummy = items.values
      .slice(0, 1)
      .some((item) => isDecidedBy(cases, item, marker.marks));
    const isPlain = marker.roles.mark === given.mark;
    if (!isPlain && cases.some((rows) => rows.length > 2) && isNumbering(cases, marker.field))
      return [];
    // Either value of a column that tells two rows apart marks one of them.
    if (
      !isNamed &&
      !isPlain &&
      (namesCases(marker.field) || cases.every((rows) => rows.length < 3))
    )
      return [];
    if (!isNamed && (isItemDummy || items.values.length === 0) && (count < 5 || !isPlain))
      return [];
    let strength: Strength = doubtful;
    const isTidy = exact === 1 && count > 1 && isPlain && areTogether(cases);
    if (isTidy && !isItemDummy && !items.isUnsure) strength = likely;
    if (
      isNamed &&
      ((exact >= 0.75 && (count >= 8 || isKeyNamed)) ||
        (exact >= 0.5 && isPlain && areTogether(cases)) ||
        key ||
        (isKeyNamed && fit.several <= fit.marked / 2))
    )
      strength = likely;
    if (!isItemDummy && exact >= 0.9 && (count >= 8 || (isKeyNamed && exact === 1))) {
      strength = isNamed || (isPlain && !items.isUnsure && count >= 20) ? certain : likely;
    }
    // In a shop's log most visits end with no purchase.
    if (isNamed && isKeyNamed && !isItemDummy && exact >= 0.95 * fit.marked && exact * count >= 15)
      strength = certain;
    // An answer such as 3 on the first row of each case is no count of that row's item.
    const isOnFirstRows =
      count >= 5 && cases.every((rows) => !rows.slice(1).some((row) => marker.marks(row) > 0));
    if (marker.roles.chosenAs === 'count' && isOnFirstRows && !given.chosenAs) strength = doubtful;
    // A price that is filled in on the chosen row only is no count.
    if (marker.roles.chosenAs === 'count' && !isNamed && !suggests('count', marker.field))
      strength = doubtful;
    if (items.isUnsure && !isNamed && exact < 1) strength = doubtful;
    return [{ marker, key: fields, cases, items, exact, strength }];
  });
}

/** Samples can miss the few cases that a false key runs together, so close rivals meet all rows. */
function bestKey({ rowCount }: Columns, fits: KeyFit[], isNamed: boolean): KeyFit | undefined {
  const highest = Math.max(...fits.map(({ exact }) => exact));
  if (highest < 0.6 && !isNamed) return undefined;
  const naming = ({ grouping: { fields } }: KeyFit): number =>
    fields.every(namesCases) ? Math.max(...fields.map(namesCases)) : 0;
  const bonus = (fit: KeyFit): number =>
    (highest < 0.95 ? 0.5 * (1 - fit.several / fit.marked) : 0.02) * naming(fit) +
    0.005 * Number(isRun(fit.grouping)) -
    0.002 * fit.grouping.fields.length;
  const score = (fit: KeyFit): number => fit.exact + bonus(fit);
  const ranked = fits.toSorted((a, b) => score(b) - score(a));
  const close = ranked.filter((fit) => score(fit) >= score(ranked[0]) - 0.03).slice(0, 3);
  if (close.length === 1) return close[0];
  const inFull = (fit: KeyFit): number =>
    fitOf(fit.marker, groupBy(fit.grouping.fields, allRows(rowCount))).exact +
    bonus(fit) / (highest < 0.95 ? 1 : rowCount);
  return allBest(close, inFull)[0];
}

function itemsFor(
  columns: Columns,
  given: DataOptions,
  marker: Marker,
  key: Field[],
  cases: Cases,
): Candidates<Field[]> {
  const item = given.item ?? marker.roles.item;
  if (item) return { values: [columns.allNamed(item)] };
  const rest = columns.fields.filter((field) => field !== marker.field && !key.includes(field));
  return itemCandidates(cases, rest.slice(0, 200));
}

/** The readings that the analyst must choose between: one, if all is well. */
function rivalsAmong({ sample }: Columns, readings: Reading[]): Reading[] {
  const isNamed = ({ marker }: Reading): boolean => suggests('chosen', marker.field);
  const isPlain = ({ marker: { roles } }: Reading): boolean =>
    roles.chosenAs === 'mark' && roles.mark === undefined;
  const sound = [
    ...Map.groupBy(
      preferring(readings, ({ strength }) => strength > doubtful),
      ({ marker }) => marker.field,
    ).values(),
  ].flatMap((ofField) => allBest(ofField, ({ exact }) => exact));
  // In sets of two, any two-valued attribute that differs between them marks one row.
  const plausible = preferring(
    sound,
    (reading) =>
      isPlain(reading) || isNamed(reading) || reading.cases.some((rows) => rows.length > 2),
  ).sort(
    (a, b) =>
      b.exact - a.exact ||
      Number(isPlain(b)) - Number(isPlain(a)) ||
      Number(isNamed(b)) - Number(isNamed(a)),
  );
  const isAlike = (a: Reading, b: Reading): boolean =>
    shareOf(sample, (row) => a.marker.marks(row) > 0 === b.marker.marks(row) > 0) === 1;
  const different = plausible.filter(
    (reading, index) => !plausible.slice(0, index).some((better) => isAlike(better, reading)),
  );
  const [top] = different;
  return different
    .filter((reading) => isNamed(reading) || reading.exact >= top.exact * (isNamed(top) ? 1 : 0.9))
    .map((reading) => ({ ...reading, strength: top.strength }));
}

/** Counts and ranks mark many rows of a case, so the cases are found by their items instead. */
function countedReadings(columns: Columns, given: DataOptions): Reading[] {
  if (given.mark !== undefined || !['count', 'rank', undefined].includes(given.chosenAs)) return [];
  const isNamed = (field: Field): boolean =>
    given.chosen !== undefined ||
    (['chosen', 'count', 'rank'] as const).some((hint) => suggests(hint, field));
  const taken = columns.allNamed([given.case ?? [], given.item ?? []].flat());
  const fields = (
    given.chosen === undefined ? columns.fields : [columns.named(given.chosen)]
  ).filter(
    (field) =>
      !taken.includes(field) &&
      (holdsCounts(field) || (given.chosenAs && given.chosen && field.isNumeric)),
  );
  // Columns such as rank_car and rank_bus belong to another layout.
  const kin =
    given.chosen === undefined
      ? familiesOf(fields.filter(isNamed), 3).flatMap(({ members }) =>
          members.map(({ field }) => field),
        )
      : [];
  const candidates = fields.filter(
    (field) =>
      (isNamed(field) && !kin.includes(field)) ||
      (columns.fields.length <= 4 && field === fields.at(-1)),
  );
  return preferring(candidates, isNamed)
    .slice(0, 4)
    .flatMap((field) => {
      const parts = keyFieldsOf(columns, [field, ...taken]).slice(0, 6);
      const keys = given.case
        ? [columns.allNamed(given.case)]
        : [
            ...parts.map((part) => [part]),
            ...parts.flatMap((a, index) => parts.slice(index + 1).map((b) => [a, b])),
          ];
      const readings = keys.flatMap((key): Reading[] => {
        const cases = casesOf(groupBy(key, sampleBy(allBest(key, (part) => part.distinct)[0])));
        const isRanking =
          (isNumbering(cases, field) && !suggests('count', field)) ||
          (suggests('rank', field) && distinctShare(cases, [field]) > 0.5);
        const roles = { chosenAs: given.chosenAs ?? (isRanking ? 'rank' : 'count') } as const;
        const marker = { field, roles, marks: marksOf(field, roles, field) };
        const items = itemsFor(columns, given, marker, key, cases);
        const varies = cases.some((rows) =>
          rows.some((row) => field.codes[row] !== field.codes[rows[0]]),
        );
        const fits = varies && !items.isUnsure && distinctShare(cases, items.values[0]) >= 0.9;
        if (!fits && !(given.case && given.chosen && (varies || given.chosenAs))) return [];
        // One row for each person and task, with the chosen item's code, looks the same.
        const mayBeCodes =
          !isRanking &&
          !suggests('count', field) &&
          field.distinct <= 12 &&
          (!key.some((part) => suggests('case', part)) ||
            items.values.some(([item]) => item.kind !== 'text'));
        if (
          !given.case &&
          !key.some(namesCases) &&
          !areTogether(cases) &&
          !items.values.some(
            ([item]) => suggests('item', item) && item.kind === 'text' && key.length === 1,
          )
        )
          return [];
        const isSpread =
          given.chosenAs !== undefined ||
          cases.some((rows) => rows.slice(1).some((row) => marker.marks(row) > 0));
        const isSure =
          isSpread && (given.case !== undefined || given.chosenAs !== undefined || !mayBeCodes);
        if (!given.item && !given.case && items.values.every(([item]) => namesCases(item) > 0))
          return [];
        return [
          {
            marker,
            key,
            cases,
            items,
            exact: 0,
            strength: isNamed(field) && isSure ? likely : doubtful,
          },
        ];
      });
      // A market's products could as well be a product's markets.
      const merit = ({ key, items, cases }: Reading): number =>
        Math.min(...key.map(namesCases)) +
        Number(items.values.some(([item]) => suggests('item', item))) +
        Number(areTogether(cases)) / 2 -
        key.length / 10;
      return allBest(readings, merit);
    });
}

function areTogether(cases: Cases): boolean {
  return shareOf(cases, (rows) => rows.at(-1) === rows[0] + rows.length - 1) > 0.9;
}

function proposalsOf(columns: Columns, given: DataOptions, reading: Reading): Proposal[] {
  const { marker, key, cases, items, strength } = reading;
  const { chosenAs, mark } = marker.roles;
  const roles: DataOptions = {
    case: given.case ?? namesOf(columns.fields.filter((field) => key.includes(field))),
    chosen: marker.field.name,
    chosenAs,
  };
  if (mark !== undefined) roles.mark = mark;
  if (chosenAs === 'rank') roles.ranks = given.ranks ?? 'successive';
  if (items.values.length === 0) return [{ roles, strength, unsure: 'item' }];
  return items.values.flatMap((item) => {
    const taken = [marker.field, ...key, ...item];
    const rest = columns.fields.filter((field) => !taken.includes(field));
    const availability: Candidates<Field | null> =
      given.offered === undefined
        ? availabilityCandidates(cases, rest, item, marker.marks)
        : { values: [given.offered === null ? null : columns.named(given.offered)] };
    return availability.values.map((offered) => ({
      roles: { ...roles, item: namesOf(item), offered: offered?.name ?? null },
      strength,
      unsure: items.isUnsure ? ('item' as const) : undefined,
      warnings: [...(items.warnings ?? []), ...(availability.warnings ?? [])],
    }));
  });
}
