import { groupedBy } from '../../../support/groups.ts';
import { allBest, preferring, shareOf } from '../../arrays.ts';
import { holdsText } from '../../attributes.ts';
import { meansNoChoice } from '../../cells.ts';
import { namesOf, type Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { namesItems, suggests } from '../../guessing/hints.ts';
import type { ChosenReading, DataOptions } from '../../options.ts';
import { attributesOf } from '../attribute-families.ts';
import { areInSequence, areSides, familiesOf, isQuestion, runsOf, stemsOf } from '../families.ts';
import { isSound, strengths, type Proposal, type Strength } from '../layout.ts';
import { baseOf, basesThatFit, mayHoldPositions, readingOf, tracksTheSets } from '../positions.ts';
import { cellKeys, distinctRows, paddingIn, slotGroups, type KeyAt } from '../slot-columns.ts';
import { placesOf } from './read.ts';

const { doubtful, likely, certain } = strengths;
const MOST_GROUPS = 40;
const MOST_COLUMNS = 200;

interface Fit {
  slots: Field[];
  chosen: Field;
  chosenAs: ChosenReading;
  strength: Strength;
}

export function proposeSlots(columns: Columns, given: DataOptions): Proposal[] {
  const keyAt = cellKeys();
  const groups = given.slots
    ? [columns.allNamed(given.slots)]
    : slotGroups(columns, keyAt).slice(0, MOST_GROUPS);
  const fitsOf = (group: Field[]): Fit[] => new SlotTrial(columns, group, given, keyAt).fits();
  const fits = groups.flatMap(fitsOf);
  if (!given.slots && !fits.some(isSound)) {
    // A slot that always holds the same item shares no word with the others, but stands beside them.
    const runs = runsOf(columns.fields, ({ kind }) => kind === 'text').filter((run) =>
      groups.some(
        (group) => group.length < run.length && group.every((slot) => run.includes(slot)),
      ),
    );
    fits.push(...runs.flatMap(fitsOf).filter(({ strength }) => strength === certain));
  }
  const isPart = (part: Fit, whole: Fit): boolean =>
    whole.strength >= part.strength &&
    part.slots.length < whole.slots.length &&
    part.slots.every((slot) => whole.slots.includes(slot));
  const widest = fits.filter((fit) => !fits.some((other) => isPart(fit, other)));
  if (widest.length === 0 && given.slots && given.chosen !== undefined) {
    return [{ roles: { chosenAs: given.chosenAs ?? 'name' }, strength: likely }];
  }
  return preferring(widest, ({ chosenAs }) => chosenAs === given.chosenAs).map((fit) => ({
    roles: {
      slots: namesOf(fit.slots),
      chosen: fit.chosen.name,
      chosenAs: given.chosenAs ?? fit.chosenAs,
    },
    strength: fit.strength,
  }));
}

/** One group of columns, on trial as the slots, against every column that might hold the choice. */
class SlotTrial {
  readonly #columns: Columns;
  readonly #slots: Field[];
  readonly #given: DataOptions;
  readonly #keyAt: KeyAt;
  readonly #rows: number[];
  /** By sampled row, and then by value: the slots that hold it. */
  readonly #holders: Map<number, Map<string, Field[]>>;
  readonly #isPadding: (text: string) => boolean;
  readonly #holdsWords: boolean;

  constructor(columns: Columns, slots: Field[], given: DataOptions, keyAt: KeyAt) {
    this.#columns = columns;
    this.#slots = slots;
    this.#given = given;
    this.#keyAt = keyAt;
    this.#rows = columns.smallSample;
    this.#holders = new Map(
      this.#rows.map((row) => [row, groupedBy(slots, (slot) => keyAt(slot, row))]),
    );
    this.#isPadding = paddingIn(slots);
    this.#holdsWords = slots.some(({ kind }) => kind === 'text');
  }

  fits(): Fit[] {
    const [slots, { chosen }] = [this.#slots, this.#given];
    const candidates =
      chosen === undefined
        ? this.#columns.fields.filter(
            (field, index) => index < MOST_COLUMNS || this.#isNamed(field),
          )
        : [this.#columns.named(chosen)];
    const inside = candidates.filter((field) => slots.includes(field));
    const distinct = distinctRows(slots, this.#rows, this.#keyAt);
    if (distinct < 0.8 && !this.#given.slots && !this.#mayRepeat(candidates))
      return slots.length > 2 ? this.#withChosenAmong(inside) : [];

    const ofPositions = this.#strengthOfPositions(distinct);
    const fits = candidates
      .filter((field) => !slots.includes(field))
      .flatMap((field) => {
        const byName = this.#byName(field, ofPositions);
        return byName.length > 0 && !field.isNumeric
          ? byName
          : [...byName, ...this.#byPosition(field, ofPositions)];
      });
    if (fits.length > 0) {
      return preferring(
        fits,
        (fit) => this.#isNamed(fit.chosen) || (fit.chosenAs === 'name' && this.#holdsWords),
      );
    }
    // A winner beside a loser.
    const winners = inside.filter((field) => this.#isNamed(field));
    const isContest = chosen !== undefined || slots.some((slot) => suggests('loser', slot));
    return winners.length === 1
      ? [this.#fit(winners[0], 'name', isContest ? likely : doubtful)]
      : [];
  }

  /** A brand may stand in two places. So may an answer in two questions, so names must vouch for it. */
  #mayRepeat(candidates: Field[]): boolean {
    const slots = this.#slots;
    if (!areInSequence(stemsOf(slots))) return false;
    const namesOne = (field: Field): boolean =>
      !slots.includes(field) && this.#isNamed(field) && this.#nameShare(field) >= 0.85;
    if (this.#holdsWords)
      return this.#areCalledItems() || areSides(namesOf(slots)) || candidates.some(namesOne);
    return (
      this.#areCalledItems() &&
      candidates.some((field) => namesOne(field) && !mayHoldPositions(field, slots.length))
    );
  }

  #areCalledItems(): boolean {
    return this.#slots.every((slot) =>
      this.#holdsWords ? suggests('item', slot) : namesItems(slot),
    );
  }

  /** The chosen column may be named like the slots, or hold the same words. It repeats one of them. */
  #withChosenAmong(inside: Field[]): Fit[] {
    const repeating = allBest(
      preferring(inside, (field) => this.#isNamed(field)),
      (field) => this.#nameShare(field),
    );
    return repeating.slice(0, 3).flatMap((chosen) => {
      const rest = this.#slots.filter((slot) => slot !== chosen);
      const share = this.#nameShare(chosen);
      const mayRepeat = this.#isNamed(chosen) && areInSequence(stemsOf(rest));
      if (share < 0.5 || (!mayRepeat && distinctRows(rest, this.#rows, this.#keyAt) < 0.8))
        return [];
      const fits = new SlotTrial(
        this.#columns,
        rest,
        { ...this.#given, chosen: chosen.name },
        this.#keyAt,
      ).fits();
      return this.#isNamed(chosen) || share >= 0.9
        ? fits
        : fits.map((fit) => ({ ...fit, strength: doubtful }));
    });
  }

  /** Beside other such families, these columns may be one more attribute of numbered items. */
  #strengthOfPositions(distinct: number): Strength {
    const slots = this.#slots;
    if (this.#given.slots || this.#areCalledItems()) return certain;
    const questions = familiesOf(this.#columns.fields)
      .filter(isQuestion)
      .flatMap(({ members }) => members.map(({ field }) => field));
    const others = this.#columns.fields.filter(
      (field) => !slots.includes(field) && !questions.includes(field),
    );
    const hasSiblings = attributesOf(others, stemsOf(slots)).some((each) => !holdsText(each));
    if (this.#holdsWords) return hasSiblings ? likely : certain;
    return hasSiblings || distinct < 0.99 ? doubtful : likely;
  }

  #byName(chosen: Field, ofPositions: Strength): Fit[] {
    const [isNamed, isSmall] = [
      this.#isNamed(chosen),
      mayHoldPositions(chosen, this.#slots.length),
    ];
    // Any small number is found in a row of ranks.
    const isMostlySmall = (): boolean =>
      shareOf(this.#rows, (row) => Number(chosen.textAt(row)) <= this.#slots.length) > 0.8;
    if (!isNamed && (chosen.distinct < 2 || (!this.#holdsWords && (isSmall || isMostlySmall()))))
      return [];
    const share = this.#nameShare(chosen);
    // Columns of a few levels hold a code half of the time, and then hold another row's as often.
    const beatsChance = (): boolean =>
      this.#holdsWords || !!this.#given.slots || share > 1.5 * this.#nameShare(chosen, 1);
    const fits = share >= 0.85 || (share >= 0.5 && isNamed && !isSmall && beatsChance());
    return fits ? [this.#fit(chosen, 'name', isSmall ? ofPositions : certain)] : [];
  }

  #byPosition(chosen: Field, ofPositions: Strength): Fit[] {
    const [slots, rows, isNamed] = [this.#slots, this.#rows, this.#isNamed(chosen)];
    const isFilled = (row: number, position: number): boolean =>
      position < slots.length &&
      this.#keyAt(slots[position], row) !== '' &&
      !this.#isPadding(slots[position].textAt(row));
    const isSetSize = (row: number): boolean =>
      Number(chosen.textAt(row)) === slots.filter((_, position) => isFilled(row, position)).length;
    const isRanking = slots.every((slot) => suggests('rank', slot));
    const numbersRows = chosen.distinct === this.#columns.rowCount;
    if (
      !isNamed &&
      (isRanking ||
        numbersRows ||
        chosen.distinct < Math.max(2, slots.length / 2) ||
        rows.every(isSetSize))
    )
      return [];
    // Any yes/no column would fit any two columns of words.
    const mayBeChance = chosen.kind === 'flag' && !areInSequence(stemsOf(slots));
    const usesAll = ofPositions === certain && chosen.distinct >= slots.length && !mayBeChance;
    // In a long table, the option is now and then the usual one or the last one chosen. No pair is like that.
    const isSupported = isNamed && !(mayBeChance && distinctRows(slots, rows, this.#keyAt) < 0.98);
    const strength = isSupported ? ofPositions : usesAll ? likely : doubtful;

    if (!mayHoldPositions(chosen, slots.length)) {
      if (chosen.kind !== 'text' || chosen.distinct > slots.length + 3) return [];
      const places = placesOf(chosen, slots, 1);
      // A frequent C beside the slots A and B is an opt-out, which only the wide layout can hold.
      const isBeyond = (row: number): boolean =>
        places[chosen.codes[row]] < 0 && /^[a-z]$/i.test(chosen.textAt(row));
      if (!this.#given.slots && shareOf(rows, isBeyond) > 0.05) return [];
      return shareOf(rows, (row) => places[chosen.codes[row]] >= 0) >= 0.6
        ? [this.#fit(chosen, 'position1', strength)]
        : [];
    }
    const { chosenAs } = this.#given;
    const bases = chosenAs
      ? [baseOf(chosenAs) ?? 1]
      : basesThatFit(chosen, this.#columns.sample, isFilled);
    const fits = bases.map((base) => {
      const isBacked = this.#holdsWords && tracksTheSets(chosen, base, rows, isFilled);
      // Many positions that point at nothing suggest that some slot has been overlooked.
      const misses = rows.filter(
        (row) =>
          Number(chosen.textAt(row)) >= base && !isFilled(row, Number(chosen.textAt(row)) - base),
      );
      const isIncomplete =
        !this.#given.slots &&
        !areInSequence(stemsOf(slots)) &&
        misses.length > Math.max(2, 0.03 * rows.length);
      return this.#fit(
        chosen,
        readingOf(base),
        isIncomplete ? doubtful : isBacked ? certain : strength,
      );
    });
    // In a column such as left_won, 1 points to the first slot.
    const mayBeReversed =
      slots.length === 2 &&
      chosen.kind === 'flag' &&
      !this.#given.slots &&
      /won|win|left|first|home|1|(\b|_)a(\b|_)/i.test(chosen.name);
    return mayBeReversed
      ? fits.flatMap((fit) => [fit, { ...fit, slots: slots.toReversed() }])
      : fits;
  }

  /** The share of answers that some slot holds: of the same row, or of one so many further on. */
  #nameShare(chosen: Field, shift = 0): number {
    const rows = this.#rows.filter((row) => !meansNoChoice(chosen.textAt(row)));
    const isHeld = (index: number): boolean =>
      this.#holders
        .get(rows[(index + shift) % rows.length])
        ?.get(this.#keyAt(chosen, rows[index]))
        ?.some((slot) => slot !== chosen) ?? false;
    return shareOf([...rows.keys()], isHeld);
  }

  #isNamed(field: Field): boolean {
    return this.#given.chosen !== undefined || suggests('chosen', field);
  }

  #fit(chosen: Field, chosenAs: ChosenReading, strength: Strength): Fit {
    return { slots: this.#slots, chosen, chosenAs, strength };
  }
}
