import { quote } from '../../text.ts';
import { allBest, preferring, shareOf } from '../arrays.ts';
import { meansNoChoice } from '../cells.ts';
import { namesOf, quoteNames, type Columns } from '../columns.ts';
import { Offer, type Draft } from '../draft.ts';
import type { Field } from '../field.ts';
import { suggests } from '../guessing/hints.ts';
import { labelOf } from '../guessing/roles.ts';
import type { ChosenReading, DataOptions } from '../options.ts';
import { Vocabulary } from '../vocabulary.ts';
import { attributesOf, matchStems, stemsOf } from './families.ts';
import {
  required,
  strengths,
  type Contents,
  type Layout,
  type Proposal,
  type Strength,
} from './layout.ts';
import {
  baseOf,
  basesThatFit,
  mayHoldPositions,
  readingOf,
  tracksTheSets,
  wholeNumbersOf,
} from './positions.ts';
import {
  cellKeys,
  distinctRows,
  isPaddingKey,
  slotGroups,
  slotItems,
  type KeyAt,
} from './slot-columns.ts';

export const slots: Layout = {
  roles: ['slots', 'chosen', 'chosenAs'],
  shape: 'a row for each case, with the offered items in several columns',
  flags: '--slots COL,COL --chosen COL',
  propose,
  read,
};

const { doubtful, likely, certain } = strengths;
const mostColumns = 200;

interface Fit {
  slots: Field[];
  chosen: Field;
  chosenAs: ChosenReading;
  strength: Strength;
}

function propose(columns: Columns, given: DataOptions): Proposal[] {
  const keyAt = cellKeys();
  const groups = given.slots
    ? [columns.allNamed(given.slots)]
    : slotGroups(columns, keyAt).slice(0, 40);
  const fits = groups.flatMap((group) => fitsOf(columns, group, given, keyAt));
  const isPart = (part: Fit, whole: Fit): boolean =>
    whole.strength >= part.strength &&
    part.slots.length < whole.slots.length &&
    part.slots.every((slot) => whole.slots.includes(slot));
  const whole = fits.filter((fit) => !fits.some((other) => isPart(fit, other)));
  const proposals = preferring(whole, ({ chosenAs }) => chosenAs === given.chosenAs).map((fit) => ({
    roles: {
      slots: namesOf(fit.slots),
      chosen: fit.chosen.name,
      chosenAs: given.chosenAs ?? fit.chosenAs,
    },
    strength: fit.strength,
  }));
  if (proposals.length > 0 || !given.slots || given.chosen === undefined) return proposals;
  return [
    {
      roles: { slots: given.slots, chosen: given.chosen, chosenAs: given.chosenAs ?? 'name' },
      strength: likely,
    },
  ];
}

function fitsOf(columns: Columns, group: Field[], given: DataOptions, keyAt: KeyAt): Fit[] {
  const rows = columns.smallSample;
  const isNamed = (field: Field): boolean =>
    given.chosen !== undefined || suggests('chosen', field);
  const candidates =
    given.chosen === undefined
      ? columns.fields.filter((field, index) => index < mostColumns || isNamed(field))
      : [columns.named(given.chosen)];
  const distinct = distinctRows(group, rows, keyAt);
  const holders = new Map(rows.map((row) => [row, Map.groupBy(group, (slot) => keyAt(slot, row))]));
  const nameShare = (chosen: Field): number =>
    shareOf(
      rows.filter((row) => !meansNoChoice(chosen.textAt(row))),
      (row) =>
        holders
          .get(row)
          ?.get(keyAt(chosen, row))
          ?.some((slot) => slot !== chosen) ?? false,
    );

  // The chosen column may be named like the slots, or hold the same words.
  if (distinct < 0.8 && !given.slots) {
    const inside = candidates.filter((field) => group.includes(field) && group.length > 2);
    return allBest(preferring(inside, isNamed), nameShare)
      .filter((chosen) => nameShare(chosen) >= 0.5)
      .slice(0, 3)
      .flatMap((chosen) => {
        const rest = group.filter((slot) => slot !== chosen);
        if (distinctRows(rest, rows, keyAt) < 0.8) return [];
        return fitsOf(columns, rest, { ...given, chosen: chosen.name }, keyAt).map((fit) => ({
          ...fit,
          strength: isNamed(chosen) || nameShare(chosen) >= 0.9 ? fit.strength : doubtful,
        }));
      });
  }

  const areWords = group.some(({ kind }) => kind === 'text');
  const areNamed = given.slots !== undefined || group.every((slot) => suggests('item', slot));
  const hasSiblings =
    attributesOf(
      columns.fields.filter((field) => !group.includes(field)),
      stemsOf(group),
    ).length > 0;
  // Beside other such families, these columns may be one more attribute of numbered items.
  const ofPositions = areNamed
    ? certain
    : areWords
      ? hasSiblings
        ? likely
        : certain
      : hasSiblings || distinct < 0.99
        ? doubtful
        : likely;
  const isRanking = group.every((slot) => suggests('rank', slot));
  const isFilled = (row: number, position: number): boolean =>
    position < group.length &&
    !isPaddingKey(keyAt(group[position], row)) &&
    (position === 0 ||
      keyAt(group[position], row) !== '0' ||
      group[0].firstValues(50).includes('0'));

  const fits = candidates
    .filter((field) => !group.includes(field))
    .flatMap((chosen): Fit[] => {
      const found: Fit[] = [];
      const fit = (chosenAs: ChosenReading, strength: Strength): number =>
        found.push({ slots: group, chosen, chosenAs, strength });
      const isPosition = mayHoldPositions(chosen, group.length);
      // Any small number is found in a row of ranks.
      if (isNamed(chosen) || (chosen.distinct > 1 && (areWords || !isPosition))) {
        if (nameShare(chosen) >= (isNamed(chosen) && !isPosition ? 0.5 : 0.85))
          fit('name', isPosition ? ofPositions : certain);
      }
      if (!isNamed(chosen) && (isRanking || chosen.distinct < Math.max(2, group.length / 2)))
        return found;
      const strength = isNamed(chosen)
        ? ofPositions
        : ofPositions === certain && chosen.distinct >= group.length
          ? likely
          : doubtful;
      const isSetSize = (row: number): boolean =>
        Number(chosen.textAt(row)) ===
        group.filter((_, position) => isFilled(row, position)).length;
      if (isPosition && (isNamed(chosen) || !rows.every(isSetSize))) {
        const bases = given.chosenAs
          ? [baseOf(given.chosenAs) ?? 1]
          : basesThatFit(chosen, columns.sample, isFilled);
        for (const base of bases) {
          const isBacked = areWords && tracksTheSets(chosen, base, rows, isFilled);
          fit(readingOf(base), isBacked ? certain : strength);
        }
        // In a column such as left_won, 1 points to the first slot.
        if (
          group.length === 2 &&
          chosen.kind === 'flag' &&
          !given.slots &&
          /won|win|left|first|home|1|(\b|_)a(\b|_)/i.test(chosen.name)
        ) {
          found.push({ slots: group.toReversed(), chosen, chosenAs: 'position0', strength });
        }
      } else if (
        found.length === 0 &&
        chosen.kind === 'text' &&
        chosen.distinct <= group.length + 3
      ) {
        const places = placesOf(chosen, group, 1);
        if (shareOf(rows, (row) => places[chosen.codes[row]] >= 0) >= 0.6)
          fit('position1', strength);
      }
      return found;
    });
  if (fits.length > 0)
    return preferring(
      fits,
      ({ chosen, chosenAs }) => isNamed(chosen) || (chosenAs === 'name' && areWords),
    );

  // A winner beside a loser.
  const winners = candidates.filter((field) => group.includes(field) && isNamed(field));
  if (winners.length !== 1) return [];
  const isContest = given.chosen !== undefined || group.some((slot) => suggests('loser', slot));
  return [
    { slots: group, chosen: winners[0], chosenAs: 'name', strength: isContest ? likely : doubtful },
  ];
}

/** By code: the slot that it points to, by its number or as "left" or "B" does. */
function placesOf(chosen: Field, slotFields: Field[], base: number): Float64Array {
  const texts = Array.from(chosen.missing, (_, code) => chosen.text(code));
  const named = matchStems(texts, stemsOf(slotFields));
  return wholeNumbersOf(chosen).map((number, code) =>
    Number.isNaN(number) ? named[code] : number - base,
  );
}

function read(columns: Columns, options: DataOptions, draft: Draft): Contents {
  const fields = columns.allNamed(required(options.slots));
  const chosen = columns.named(required(options.chosen));
  const vocabulary = new Vocabulary(quoteNames(fields));
  const items = slotItems(fields, vocabulary);
  const base = baseOf(options.chosenAs);
  const places = base === undefined ? null : placesOf(chosen, fields, base);
  const named = Array.from(chosen.missing, (_, code) => vocabulary.find(chosen.text(code)));
  const itemAt = (slot: number, row: number): number =>
    items[slot]?.[fields[slot].codes[row]] ?? -1;

  const offer = new Offer();
  draft.forEachRow(columns.rowCount, (row) => {
    offer.size = 0;
    for (let slot = 0; slot < fields.length; slot++) {
      if (itemAt(slot, row) >= 0) offer.add(itemAt(slot, row), slot);
    }
    const code = chosen.codes[row];
    const item = places ? itemAt(places[code], row) : named[code];
    if (item < 0 && !(places && places[code] in fields) && meansNoChoice(chosen.text(code))) {
      draft.account.dropCase(row, 'no-choice');
    } else draft.add(row, offer, item);
  });
  draft.warnOfMerged(vocabulary.merged);
  const others = columns.fields.filter((field) => field !== chosen && !fields.includes(field));
  return {
    items: vocabulary.names,
    attributes: attributesOf(others, stemsOf(fields)),
    reading: `Each row is one case. The offered items are in ${quoteNames(fields, 12)}, and ${quote(chosen.name)} holds ${labelOf('chosenAs', options)}.`,
  };
}
