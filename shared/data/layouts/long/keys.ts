// The search for the columns that identify a case: those within which a marker marks one row.
import { allBest } from '../../arrays.ts';
import type { Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { groupBy, refine, sampleBy, type Grouping } from './grouping.ts';
import type { Marker } from './marks.ts';

export interface KeyFit {
  marker: Marker;
  grouping: Grouping;
  /** Shares of the groups: with exactly one mark among several rows, with any, with several. */
  exact: number;
  marked: number;
  several: number;
}

const [mostKeyFields, longestKey] = [24, 4];

export function keyFieldsOf({ fields, rowCount }: Columns, taken: readonly Field[]): Field[] {
  const isNamed = (field: Field): number => Number(namesCases(field) > 0);
  return fields
    .filter((field) => !taken.includes(field) && field.distinct > 0)
    .filter((field) => field.distinct < rowCount && field.missingRows < rowCount / 2)
    .filter((field) => field.kind !== 'number' || field.isWhole || isNamed(field))
    .filter((field) => field.distinct > 1 || suggests('case', field))
    .sort((a, b) => isNamed(b) - isNamed(a))
    .slice(0, mostKeyFields);
}

/** From 0 to 1: how much a column's name sounds like part of a case's key. */
export function namesCases(field: Field): number {
  if (suggests('item', field) || suggests('measure', field)) return 0;
  if (suggests('case', field)) return 1;
  return suggests('person', field) || /(^|[^a-z])id$/i.test(field.name) ? 0.4 : 0;
}

export function fitOf(marker: Marker, grouping: Grouping): KeyFit {
  const { rows, groups, count } = grouping;
  const [sizes, marks] = [new Uint32Array(count), new Uint32Array(count)];
  for (let index = 0; index < rows.length; index++) {
    sizes[groups[index]]++;
    if (marker.marks(rows[index]) > 0) marks[groups[index]]++;
  }
  let [exact, marked, several] = [0, 0, 0];
  for (let group = 0; group < count; group++) {
    if (marks[group] > 0) marked++;
    if (marks[group] > 1) several++;
    else if (marks[group] === 1 && sizes[group] > 1) exact++;
  }
  return {
    marker,
    grouping,
    exact: exact / count,
    marked: marked / count,
    several: several / count,
  };
}

/** Tries every column, and then adds columns to those keys whose groups hold too many marks. */
export function searchKeys(markers: readonly Marker[], fields: readonly Field[]): KeyFit[] {
  const fitsOf = (groupings: Grouping[]): KeyFit[] =>
    groupings
      .filter(({ count, rows }) => count <= 0.75 * rows.length)
      .flatMap((grouping) =>
        markers
          .filter(({ field }) => !grouping.fields.includes(field))
          .map((marker) => fitOf(marker, grouping)),
      );
  if (markers.length === 0) return [];
  let level = fitsOf(fields.map((field) => groupBy([field], sampleBy(field))));
  const found = [level];
  for (let length = 2; length <= longestKey; length++) {
    const tooCoarse = [...Map.groupBy(level, ({ marker }) => marker).values()].flatMap((fits) =>
      fits.some(({ exact }) => exact === 1) ? [] : mostPromising(fits),
    );
    level = fitsOf(
      [...new Set(tooCoarse)].flatMap((grouping) =>
        fields
          .map((field) => refine(grouping, field))
          .filter(({ count }) => count > grouping.count),
      ),
    );
    found.push(level);
  }
  return found.flat().filter(({ exact }) => exact > 0);
}

/** Part of a true key leaves no group without a mark, and the finest such part is nearest to it. */
function mostPromising(fits: KeyFit[]): Grouping[] {
  const coarse = fits.filter(
    ({ several, marked }) => several > 0.02 * marked || (several > 0 && marked > 0.9),
  );
  const groupsInAll = ({ grouping: { count, rows } }: KeyFit): number => count / rows.length;
  const named = coarse.filter(({ grouping }) => grouping.fields.every(namesCases));
  const covering = coarse.filter(({ marked }) => marked >= 0.8);
  return [
    ...allBest(named, groupsInAll).slice(0, 1),
    ...covering
      .sort((a, b) => groupsInAll(b) * b.marked ** 8 - groupsInAll(a) * a.marked ** 8)
      .slice(0, 3),
  ].map(({ grouping }) => grouping);
}
