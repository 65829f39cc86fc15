// Readings in which a column marks one row of each case.
import { groupedBy } from '../../../support/groups.ts';
import { allBest, preferring, shareOf } from '../../arrays.ts';
import type { Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { namesItems, suggests } from '../../guessing/hints.ts';
import type { DataOptions } from '../../options.ts';
import { strengths, type Strength } from '../layout.ts';
import { areTogether, casesOf, distinctShare, isDecidedBy, isNumbering } from './cases.ts';
import { sampleGrouping } from './grouping.ts';
import { bestKey, fitOf, keyFieldsOf, namesCases, searchKeys, type KeyFit } from './keys.ts';
import { fillersOf, markersOf } from './marks.ts';
import { itemsFor, type Reading } from './reading.ts';

const { doubtful, likely, certain } = strengths;

/** A reading with what is known for and against it. */
interface Trial extends Omit<Reading, 'strength'> {
  fit: KeyFit;
  /** Whether the chosen column, and the key, are given or are called what such columns are. */
  isNamed: boolean;
  isKeyNamed: boolean;
  /** Whether the mark is yes, or was given, and so is not just any one of the column's values. */
  isPlain: boolean;
  /** Whether it always marks the same item. */
  isDummy: boolean;
  /** Whether the table has too few columns for one to fit by chance. */
  isNarrow: boolean;
}

/** The readings that the analyst must choose between: one, if all is well. */
export function markedReadings(columns: Columns, given: DataOptions): Reading[] {
  const markers = markersOf(columns, given);
  const grouping = given.case && sampleGrouping(columns.allNamed(given.case));
  const fits = grouping
    ? markers.map((marker) => fitOf(marker, grouping))
    : searchKeys(markers, keyFieldsOf(columns, columns.allNamed(given.item ?? [])));
  const trials = [...groupedBy(fits, ({ marker }) => marker)].flatMap(([marker, own]) => {
    const isNamed = given.chosen !== undefined || suggests('chosen', marker.field);
    const found = casesFor(columns, given, own, isNamed);
    if (!found) return [];
    const { fit, items } = found;
    const trial: Trial = {
      ...found,
      exact: fit.exact,
      isNamed,
      isKeyNamed: given.case !== undefined || found.key.every(namesCases),
      isPlain: marker.roles.mark === given.mark,
      isNarrow: columns.fields.length <= 5,
      isDummy:
        items.values[0]?.length > 0 && isDecidedBy(found.cases, items.values[0], marker.marks),
    };
    return isPossible(trial, given) ? { ...trial, strength: strengthOf(trial, given) } : [];
  });
  return rivalsAmong(trials, columns);
}

type Found = Pick<Trial, 'marker' | 'key' | 'cases' | 'items' | 'fit'>;

/** A customer who buys once in several visits looks like a case, but meets the same item twice. */
function casesFor(
  columns: Columns,
  given: DataOptions,
  fits: KeyFit[],
  isNamed: boolean,
): Found | undefined {
  const bestAmong = (some: KeyFit[]): Found | undefined => {
    const fit = some.length > 0 ? bestKey(some, columns.rowCount, isNamed) : undefined;
    if (!fit) return undefined;
    const found = { marker: fit.marker, key: fit.grouping.fields, cases: casesOf(fit.grouping) };
    return { ...found, fit, items: itemsFor(columns, given, found) };
  };
  const best = bestAmong(fits);
  const hasItems = ({ items, cases }: Found): boolean =>
    !items.isUnsure && distinctShare(cases, items.values[0]) >= 0.9;
  if (!best) return undefined;
  const bestNamed = (least: number): Found | undefined =>
    bestAmong(
      fits.filter(({ grouping }) => grouping.fields.some((field) => namesCases(field) >= least)),
    );
  // Among a few cases, some of them faulty, a trait of the chooser can fit better than the key.
  if (best.cases.length < 10 && best.key.every((field) => namesCases(field) === 0)) {
    const named = bestNamed(0.1);
    if (named && hasItems(named) && named.cases.length >= best.cases.length) return named;
  }
  if (!best.items.isUnsure) return best;
  const named = bestNamed(1);
  return named && !named.items.isUnsure && named.fit.several <= best.fit.several ? named : best;
}

function isPossible(trial: Trial, given: DataOptions): boolean {
  const { marker, cases, items, fit, isNamed, isPlain, isDummy } = trial;
  const { field, roles } = marker;
  if (fit.marked === 0 && !(given.chosen && roles.chosenAs === 'mark' && isPlain)) return false;
  if (roles.item || roles.chosenAs?.startsWith('position')) {
    const fillers = fillersOf(field);
    const answersIn = (rows: number[]): number[] =>
      rows.map((row) => field.codes[row]).filter((code) => !fillers[code]);
    if (shareOf(cases, (rows) => new Set(answersIn(rows)).size < 2) < 0.9) return false;
    const leastDistinct = items.values[0]?.some(namesItems) ? 0.3 : 0.6;
    if (roles.item && !given.item && distinctShare(cases, items.values[0]) < leastDistinct)
      return false;
    // A count may stand on any row, and on the first by chance in a few cases.
    const isOnFirstRows =
      cases.length >= 5 && cases.every((rows) => answersIn(rows.slice(1)).length === 0);
    if (!roles.item && !given.chosenAs && !isOnFirstRows) return false;
  }
  const marksNoItem = isDummy || items.values.length === 0;
  if (isPlain) return isNamed || !marksNoItem || cases.length >= 5;
  // Each value marks one row if the column numbers the rows, or tells the two of a pair apart.
  const arePairs = cases.every((rows) => rows.length < 3);
  if (fit.exact < 0.5 || (!arePairs && isNumbering(cases, field))) return false;
  if (!given.case && items.values.every(([item]) => item && namesCases(item) > 0)) return false;
  return isNamed || !(arePairs || marksNoItem || namesCases(field));
}

function strengthOf(trial: Trial, given: DataOptions): Strength {
  const { marker, cases, items, fit, exact, isNamed, isKeyNamed, isPlain, isDummy } = trial;
  if (marker.roles.chosenAs === 'count' && !given.chosenAs) {
    // Neither a price on the chosen row alone, nor an answer on a case's first or last row, is a count.
    const isOnlyAt = (place: number): boolean =>
      cases.every((rows) =>
        rows.every((row) => row === rows.at(place) || !(marker.marks(row) > 0)),
      );
    if (
      !(isNamed || suggests('count', marker.field)) ||
      (cases.length >= 5 && [0, -1].some(isOnlyAt))
    )
      return doubtful;
  }
  if (items.isUnsure && !isNamed && exact < 1) return doubtful;
  const isBeyondChance = cases.length >= 8 || (isKeyNamed && exact === 1);
  if (!isDummy && exact >= 0.9 && isBeyondChance) {
    return isNamed || (isPlain && !items.isUnsure && cases.length >= 20) ? certain : likely;
  }
  const isTidy = isPlain && areTogether(cases);
  if (!isNamed) {
    // A yes/no attribute marks exactly one row in at most half of the cases.
    const beatsChance = isPlain && exact >= 0.5 + 1.5 / Math.sqrt(cases.length);
    const isPlainlyLong = isTidy && cases.length >= 8 && items.values[0]?.[0]?.kind === 'text';
    const fits =
      beatsChance ||
      (isPlainlyLong && exact >= 0.75) ||
      (isTidy && exact === 1 && cases.length >= (trial.isNarrow ? 2 : 4));
    return fits && !isDummy && !items.isUnsure ? likely : doubtful;
  }

  // In a shop's log most visits end with no purchase, but hardly any with two.
  if (isKeyNamed && !isDummy && exact >= 0.95 * fit.marked && exact * cases.length >= 15)
    return certain;
  const fitsMostly = exact >= (isTidy ? 0.5 : 0.75) && (isTidy || isKeyNamed || cases.length >= 8);
  return given.case || fitsMostly || (isKeyNamed && fit.several <= fit.marked / 2)
    ? likely
    : doubtful;
}

/** An item's dummy marks one row of each case. An opt-out's does so wherever the opt-out stands. */
function describesItem(
  { marker, cases, isDummy, isNamed }: Trial,
  fields: readonly Field[],
): boolean {
  if (isDummy && cases.length >= 8) return true;
  if (isNamed) return false;
  const rows = cases.flat().filter((row) => marker.marks(row) > 0);
  const isBlank = ({ missing, codes }: Field): boolean => rows.every((row) => missing[codes[row]]);
  return (
    suggests('optOut', marker.field) ||
    (cases.length >= 8 &&
      (cases.every((own) => marker.marks(own[own.length - 1]) > 0) ||
        fields.some((field) => field.missingRows <= field.codes.length / 2 && isBlank(field))))
  );
}

function rivalsAmong(trials: (Trial & Reading)[], { sample, fields }: Columns): Reading[] {
  const isFlag = ({ marker, isPlain }: Trial): boolean =>
    marker.roles.chosenAs === 'mark' && isPlain;
  // A column that is called the choice is not passed over for one that only fits better.
  const isContender = (trial: Trial): boolean =>
    trial.isNamed && isFlag(trial) && trial.fit.exact >= 0.8 * trial.fit.marked;
  // Where every case offers the same items, the column of items marks one row too.
  const isItemColumn = (trial: Trial): boolean =>
    trials.some(
      (other) =>
        other.items.values[0]?.includes(trial.marker.field) &&
        isFlag(other) &&
        (!isFlag(trial) || (other.isNamed && !trial.isNamed)),
    );
  const fitting = preferring(trials, (trial) => trial.strength > doubtful || isContender(trial));
  const sound = preferring(
    preferring(fitting, (trial) => !describesItem(trial, fields)),
    (trial) =>
      !isItemColumn(trial) &&
      (trial.isNamed || !(trial.items.isUnsure || suggests('reaction', trial.marker.field))),
  );
  const ranked = [...groupedBy(sound, ({ marker }) => marker.field).values()]
    .flatMap((ofField) => allBest(ofField, ({ exact }) => exact))
    .sort(
      (a, b) =>
        b.exact - a.exact ||
        Number(isFlag(b)) - Number(isFlag(a)) ||
        Number(b.isNamed) - Number(a.isNamed),
    );
  const areAlike = (a: Trial, b: Trial): boolean =>
    sample.every(
      (row) => Math.sign(a.marker.marks(row) || 0) === Math.sign(b.marker.marks(row) || 0),
    );
  const [top] = ranked;
  const [strongest] = allBest(ranked, ({ strength }) => strength);
  // In a few cases, chance can make any yes/no column fit as well as the one called the choice.
  // A segment that is called after an item names one row of each case too.
  const isRival = ({ exact, cases, marker }: Trial): boolean =>
    top.isNamed
      ? exact >= top.exact && cases.length >= 10 && !(isFlag(top) && marker.roles.item)
      : exact >= 0.9 * top.exact;
  return ranked
    .filter((trial, index) => !ranked.slice(0, index).some((better) => areAlike(better, trial)))
    .filter((trial) => trial.isNamed || isRival(trial))
    .map((trial) => ({ ...trial, strength: strongest.strength }));
}
