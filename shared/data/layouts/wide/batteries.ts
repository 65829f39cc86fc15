// A survey's numbered rating questions, Q5_1 to Q5_7, look like an attribute of numbered items.
import { shareOf } from '../../arrays.ts';
import { meansNoChoice } from '../../cells.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { areTagged, isQuestion, matchStems, type Family } from '../families.ts';

const MOST_POINTS = 11;
/** In fewer rows, an item may well never be chosen. */
const FEWEST_ROWS = 20;

/** Every column holds a few points of one small scale, and the name is not that of a measure. */
export function looksLikeRatings(family: Family): boolean {
  if (isQuestion(family)) return true;
  const isMeasure = suggests('measure', family) && !/rating|score/i.test(family.name);
  if (isMeasure || suggests('item', family) || suggests('available', family)) return false;
  if (family.members.some(({ field }) => field.distinct > MOST_POINTS + 3)) return false;
  const points = new Set(
    family.members
      .flatMap(({ field }) => field.labels.names)
      .filter((name) => !meansNoChoice(name)),
  );
  return points.size <= MOST_POINTS && [...points].every((point) => /^(\d|10)$|\p{L}/u.test(point));
}

/** The numbered families of ratings that have not one column for each of the chosen column's items. */
export function batteriesAmong(
  families: readonly Family[],
  chosen: Field,
  rows: readonly number[],
): Family[] {
  if (rows.length < FEWEST_ROWS || chosen.distinct > 100) return [];
  const numbered = families.filter(
    ({ members }) =>
      members.length > 1 &&
      members.every(({ stem, field }) => field !== chosen && /^(\d+|[a-z])$/i.test(stem)) &&
      areTagged(members.map(({ stem }) => stem)),
  );
  const ratings = numbered.filter(
    (family) => looksLikeRatings(family) && !mayBeAvailability(family, chosen, rows),
  );
  const sizeOf = ({ members }: Family): number => members.length;
  const trueSizes = numbered.filter((family) => !ratings.includes(family)).map(sizeOf);
  const answers = chosen.labels.names.filter((name) => !meansNoChoice(name));
  const codes = answers.filter((name) => Number(name) <= 3 * answers.length + 5);
  const itemCount = (codes.length > 1 ? codes : answers).length;
  const hasZero = chosen.labels.names.includes('0');
  // One more answer than columns may be an opt-out, and 0 may be the first position.
  const fits = (size: number): boolean =>
    trueSizes.length > 0
      ? trueSizes.includes(size)
      : [itemCount, itemCount - 1, itemCount + Number(hasZero)].includes(size);
  const misfits = ratings.filter((family) => !fits(sizeOf(family)));
  // Among batteries of many sizes, some have the right one by chance.
  return ratings.filter(
    (family) =>
      misfits.includes(family) ||
      (trueSizes.length === 0 && (misfits.length > 0 || isQuestion(family))),
  );
}

function mayBeAvailability({ members }: Family, chosen: Field, rows: readonly number[]): boolean {
  if (!members.every(({ field }) => field.kind === 'flag')) return false;
  const { names, ofCode } = chosen.labels;
  const byNumber = matchStems(
    names,
    members.map(({ stem }) => stem),
  );
  const fits = (memberOf: number[]): boolean =>
    shareOf(rows, (row) => {
      const field = members[memberOf[ofCode[chosen.codes[row]]]]?.field;
      return field?.flags[field.codes[row]] === 0;
    }) < 0.2;
  return fits(byNumber) || fits(names.map(Number));
}
