// A chosen item must be available, so such a column says yes on the chosen rows, and not on all.
import type { Warning } from '../../../support/errors.ts';
import { sum } from '../../../support/numbers.ts';
import { quote } from '../../../support/text.ts';
import { shareOf } from '../../arrays.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { remedyOf } from '../../settings.ts';
import { offeredByCode, statesAvailability } from '../yes-no.ts';
import { isDecidedBy, type Cases } from './cases.ts';
import type { Candidates } from './item-columns.ts';
import type { Marks } from './marks.ts';

/** Where the other roles were spelled out, a doubt is a warning and not a question. */
export function availabilityCandidates(
  cases: Cases,
  { fields, attributes }: Record<'fields' | 'attributes', readonly Field[]>,
  items: readonly Field[],
  marks: Marks,
  isSpelledOut: boolean,
): Candidates<Field | null> {
  const decided = cases.filter((rows) => rows.some((row) => marks(row) > 0));
  const chosenRows = decided.flat().filter((row) => marks(row) > 0);
  const saysYes = (field: Field): ((row: number) => boolean) => {
    const offered = offeredByCode(field);
    return (row) => offered[field.codes[row]] === 1;
  };
  const missesOf = (field: Field): number => 1 - shareOf(chosenRows, saysYes(field));
  const chanceOf = (test: (row: number) => boolean): number =>
    chanceOfSoFewMisses(
      decided.map((rows) => shareOf(rows, test) || 1),
      chosenRows.filter((row) => !test(row)).length,
    );
  const flags = fields.filter(
    (field) =>
      statesAvailability(field) && [0, 1].every((answer) => offeredByCode(field).includes(answer)),
  );

  const called = flags.filter(
    (field) => suggests('available', field) && !suggests('unavailable', field),
  );
  const fewMisses = 3 / chosenRows.length;
  const named = called.filter(
    (field) => missesOf(field) <= Math.max(0.34, Math.min(0.6, fewMisses)),
  );
  if (named.length > 0) {
    const mayBeAttributes =
      !isSpelledOut && named.every((field) => missesOf(field) > Math.max(0.1, fewMisses));
    return { values: mayBeAttributes ? [...named, null] : named };
  }

  const rivalShareOf = (field: Field): number => {
    const isYes = saysYes(field);
    return shareOf(decided, (rows) => rows.some((row) => isYes(row) && marks(row) === 0));
  };
  // Such a column comes with a row for every item in every case, and leaves something to choose.
  const isFullGrid = cases.every((rows) => rows.length === cases[0].length);
  const isShapedSo = (field: Field): boolean => isFullGrid && rivalShareOf(field) >= 0.75;
  const gappy = [...attributes, ...fields].filter(
    (field) =>
      field.kind === 'number' &&
      field.missingRows > 0 &&
      !statesAvailability(field) &&
      missesOf(field) === 0 &&
      !isDecidedBy(cases, items, (row) => field.missing[field.codes[row]]) &&
      isShapedSo(field) &&
      chanceOf(saysYes(field)) < 0.01,
  );
  const blank = gappy.find((field) => gappy.length > 1 || suggests('measure', field));
  if (blank) return { values: [blank], warnings: [warningOfBlank(blank)] };

  const others = flags.filter(
    (field) => !isDecidedBy(cases, items, (row) => field.codes[row]) && !suggests('optOut', field),
  );
  // Whatever was bought was clicked first, but more than that was on offer.
  const possible = others
    .filter((field) => missesOf(field) <= Math.max(0.02, Math.min(0.25, fewMisses)))
    .filter((field) => rivalShareOf(field) > 0 && !suggests('reaction', field))
    .map((field) => ({ field, chance: chanceOf(saysYes(field)), isKept: missesOf(field) === 0 }))
    .filter(({ chance, isKept }) => chance < (isKept ? 1 : 0.5));
  const likely = possible.filter(({ chance, isKept }) => chance < (isKept ? 0.3 : 0.05));
  const plain = possible.filter(({ field, chance, isKept }) => {
    if (!isKept) return isSpelledOut && isShapedSo(field) && chance < 0.05;
    return isShapedSo(field) ? isSpelledOut || chance < 0.1 : chance <= 1e-3;
  });
  if (plain.length === 1 && likely.every((each) => each === plain[0] || !each.isKept))
    return { values: [plain[0].field], warnings: [warningOfGuess(plain[0].field)] };
  if (!isSpelledOut && likely.length > 0)
    return { values: [...likely.map(({ field }) => field), null] };

  const barring = others.filter((field) => {
    const isYes = saysYes(field);
    return (
      missesOf(field) === 1 &&
      (suggests('unavailable', field) || chanceOf((row) => !isYes(row)) < 1e-6)
    );
  });
  const unread = [...called, ...possible.map(({ field }) => field)];
  return {
    values: [null],
    warnings: [...unread.map(warningOfUnread), ...barring.map(warningOfBar)],
  };
}

/** That choices made at random would miss no more often, given each case's chance of a hit. */
function chanceOfSoFewMisses(hitChances: readonly number[], misses: number): number {
  const byMisses = new Float64Array(misses + 1);
  byMisses[0] = 1;
  for (const hit of hitChances) {
    for (let count = misses; count >= 0; count--)
      byMisses[count] = hit * byMisses[count] + (1 - hit) * (byMisses[count - 1] ?? 0);
  }
  return sum(byMisses);
}

function warningOfGuess({ name }: Field): Warning {
  return {
    code: 'availability-guessed',
    message: `Column ${quote(name)} was read as availability, since hardly any option was chosen where it says no.`,
    remedies: [remedyOf({ offered: null }, 'If it is something else')],
  };
}

function warningOfBlank({ name }: Field): Warning {
  return {
    code: 'availability-guessed',
    message: `An option was taken as not offered where its ${quote(name)} is empty, since such options are not chosen.`,
    remedies: [remedyOf({ offered: null }, 'If it was offered')],
  };
}

function warningOfUnread({ name }: Field): Warning {
  return {
    code: 'availability-unread',
    message: 'Every row was taken as offered.',
    remedies: [remedyOf({ offered: name }, `If column ${quote(name)} says which were`)],
  };
}

function warningOfBar({ name }: Field): Warning {
  return {
    code: 'availability-unread',
    message: `No option was chosen where column ${quote(name)} says yes.`,
    remedies: [
      remedyOf(
        { filters: [{ column: name, test: 'is-not', values: ['1'] }] },
        'If such options were not on offer',
      ),
    ],
  };
}
