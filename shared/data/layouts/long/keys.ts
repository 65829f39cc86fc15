// The search for the columns that identify a case: those within which a marker marks one row.
import { allBest } from '../../arrays.ts';
import type { Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { allRows, groupBy, isRun, refine, sampleGrouping, type Grouping } from './grouping.ts';
import type { Marker } from './marks.ts';

export interface KeyFit {
  marker: Marker;
  grouping: Grouping;
  /** Which of the grouping's rows are marked. */
  indices: number[];
  /** Shares of the groups: with exactly one mark among several rows, with any, with several. */
  exact: number;
  marked: number;
  several: number;
}

const MOST_KEY_FIELDS = 24;
const LONGEST_KEY = 4;
const MOST_ROWS_PER_VALUE = 20_000;

export function keyFieldsOf({ fields, rowCount }: Columns, taken: readonly Field[]): Field[] {
  const isNamed = (field: Field): number => Number(namesCases(field) > 0);
  return fields
    .filter((field) => !taken.includes(field) && field.distinct > 0)
    .filter((field) => field.distinct < rowCount && field.missingRows < rowCount / 2)
    .filter((field) => field.kind !== 'number' || field.isWhole || isNamed(field))
    .filter((field) => field.distinct > 1 || suggests('case', field))
    .sort((a, b) => isNamed(b) - isNamed(a))
    .slice(0, MOST_KEY_FIELDS);
}

/** From 0 to 1: how much a column's name sounds like part of a case's key. */
export function namesCases(field: Field): number {
  if (suggests('item', field) || suggests('measure', field)) return 0;
  if (suggests('case', field)) return 1;
  return suggests('person', field) || /(^|[^a-z])id$/i.test(field.name) ? 0.1 : 0;
}

/** Where among the rows the marker marks one. */
function markedIndices({ marks }: Marker, rows: Uint32Array): number[] {
  const indices: number[] = [];
  for (let index = 0; index < rows.length; index++) if (marks(rows[index]) > 0) indices.push(index);
  return indices;
}

export function fitOf(
  marker: Marker,
  grouping: Grouping,
  indices = markedIndices(marker, grouping.rows),
): KeyFit {
  const { groups, count } = grouping;
  const [sizes, marks] = [new Uint32Array(count), new Uint32Array(count)];
  for (let index = 0; index < groups.length; index++) sizes[groups[index]]++;
  for (const index of indices) marks[groups[index]]++;
  let [exact, marked, several] = [0, 0, 0];
  for (let group = 0; group < count; group++) {
    if (marks[group] > 0) marked++;
    if (marks[group] > 1) several++;
    else if (marks[group] === 1 && sizes[group] > 1) exact++;
  }
  return {
    marker,
    grouping,
    indices,
    exact: exact / count,
    marked: marked / count,
    several: several / count,
  };
}

/** Tries every column, and then adds columns to those keys whose groups hold too many marks. */
export function searchKeys(markers: readonly Marker[], fields: readonly Field[]): KeyFit[] {
  if (markers.length === 0) return [];
  const hasCases = ({ count, rows }: Grouping): boolean => count <= 0.75 * rows.length;
  // Some column of a key must have enough values for a sample of them to be small.
  const singles = fields
    .filter(({ codes, values }) => codes.length <= MOST_ROWS_PER_VALUE * values.length)
    .map((field) => sampleGrouping([field]))
    .filter(hasCases);
  const refinements = new Map<Grouping, Grouping[]>();
  const refinementsOf = (grouping: Grouping): Grouping[] => {
    const finer =
      refinements.get(grouping) ??
      fields
        .map((field) => refine(grouping, field))
        .filter((each) => each.count > grouping.count && hasCases(each));
    refinements.set(grouping, finer);
    return finer;
  };
  // In a few groups, chance can make a wrong key fit.
  const isPerfect = ({ exact, grouping }: KeyFit): boolean => exact === 1 && grouping.count >= 10;
  const firstLevels = markers.map((marker) =>
    singles
      .filter(({ fields: [field] }) => field !== marker.field)
      .map((grouping) => fitOf(marker, grouping)),
  );
  const isNamed = ({ field }: Marker): boolean => suggests('chosen', field);
  const isSettled = firstLevels.some(
    (fits, index) => isNamed(markers[index]) && fits.some(isPerfect),
  );

  return markers.flatMap((marker, index) => {
    const levels = [firstLevels[index]];
    while (levels.length < LONGEST_KEY && (isNamed(marker) || !isSettled)) {
      const last = levels[levels.length - 1];
      if (last.some(isPerfect)) break;
      levels.push(
        mostPromising(last).flatMap(({ grouping, indices }) =>
          refinementsOf(grouping)
            .filter((finer) => !finer.fields.includes(marker.field))
            .map((finer) => fitOf(marker, finer, indices)),
        ),
      );
    }
    return levels.flat().filter(({ exact }) => exact > 0);
  });
}

/** Part of a true key leaves no group without a mark, and the finest such part is nearest to it. */
function mostPromising(fits: KeyFit[]): KeyFit[] {
  const coarse = fits.filter(
    ({ several, marked }) => several > 0.02 * marked || (several > 0 && marked > 0.9),
  );
  const promise = ({ grouping: { count, rows }, marked }: KeyFit): number =>
    (count / rows.length) * marked ** 8;
  const named = coarse.filter(
    ({ marker, grouping }) => suggests('chosen', marker.field) && grouping.fields.every(namesCases),
  );
  const covering = coarse
    .filter(({ marked }) => marked >= 0.8)
    .sort((a, b) => promise(b) - promise(a));
  const finest = allBest(named, ({ grouping }) => grouping.count / grouping.rows.length);
  return [...new Set([...finest.slice(0, 1), ...covering.slice(0, 2)])];
}

/** The key that fits one marker best. Names count for little where some key fits nearly all cases. */
export function bestKey(
  fits: readonly KeyFit[],
  rowCount: number,
  isNamed: boolean,
): KeyFit | undefined {
  const highest = Math.max(...fits.map(({ exact }) => exact));
  if (highest < 0.6 && !isNamed) return undefined;
  const isClear = highest >= 0.95;
  const bonus = ({ grouping, several, marked }: KeyFit): number => {
    const { fields } = grouping;
    const naming = fields.every(namesCases) ? Math.max(...fields.map(namesCases)) : 0;
    const weight = isClear ? 0.02 : 0.75 * (1 - several / (marked || 1));
    return weight * naming + 0.005 * Number(isRun(grouping)) - 0.002 * fields.length;
  };
  const ranked = fits
    .map((fit) => ({ fit, score: fit.exact + bonus(fit) }))
    .sort((a, b) => b.score - a.score);
  const close = ranked
    .filter(({ score }) => score >= ranked[0].score - 0.03)
    .slice(0, 3)
    .map(({ fit }) => fit);
  if (close.length === 1) return close[0];
  // A sample can miss the few cases that a false key runs together, so close rivals meet all rows.
  const scoreInFull = (fit: KeyFit): number =>
    fitOf(fit.marker, groupBy(fit.grouping.fields, allRows(rowCount))).exact +
    bonus(fit) / (isClear ? rowCount : 1);
  return allBest(close, scoreInFull)[0];
}
