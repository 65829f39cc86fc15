import { groupedBy } from '../../support/groups.ts';
import { mean } from '../../support/numbers.ts';
import { quote } from '../../support/text.ts';
import { allBest, preferring, shareOf } from '../arrays.ts';
import { labelKey, meansNoChoice } from '../cells.ts';
import type { Columns } from '../columns.ts';
import { Offer, type Draft } from '../draft.ts';
import type { Field } from '../field.ts';
import { suggests } from '../guessing/hints.ts';
import { labelOf } from '../guessing/roles.ts';
import type { DataOptions } from '../options.ts';
import { Vocabulary } from '../vocabulary.ts';
import { CellItems, perCell, plainSeparators, separatorsIn, splitCell } from './cell-sets.ts';
import { required, strengths, type Contents, type Layout, type Proposal } from './layout.ts';
import {
  baseOf,
  basesThatFit,
  mayHoldPositions,
  readingOf,
  tracksTheSets,
  wholeNumbersOf,
} from './positions.ts';
import { warnOfUnknownAnswers } from './unknown-answers.ts';

export const list: Layout = {
  roles: ['set', 'separator', 'chosen', 'chosenAs'],
  shape: 'a row for each case, with the offered options in one cell',
  settings: ['setColumn', 'chosen'],
  propose,
  read,
};

const { doubtful, likely, certain } = strengths;
const MOST_COLUMNS = 100;

function propose(columns: Columns, given: DataOptions): Proposal[] {
  const fields = columns.fields.slice(0, MOST_COLUMNS);
  const rows = columns.smallSample;
  const proposals = (given.set === undefined ? fields : [columns.named(given.set)]).flatMap(
    (set) => {
      const found = given.separator === undefined ? separatorsIn(set, rows) : [given.separator];
      const chosenFields =
        given.chosen === undefined
          ? // A small count of voters is found in any ranking of numbers.
            fields.filter(
              (field) => field !== set && (suggests('chosen', field) || !suggests('count', field)),
            )
          : [columns.named(given.chosen)];
      const fits = found.flatMap((separator) => {
        const keysAt = perCell(set, (text) => splitCell(text, separator).map(labelKey));
        return chosenFields.flatMap((chosen) =>
          readingsOf({ set, separator, chosen, keysAt }, rows, given),
        );
      });
      const [best] = allBest(fits, ({ share }) => share);
      return fits.filter(({ roles }) => roles.separator === best.roles.separator);
    },
  );
  if (proposals.length > 0 || given.set === undefined || given.chosen === undefined)
    return proposals;
  const separator = given.separator ?? separatorsIn(columns.named(given.set), rows)[0] ?? ',';
  const roles = {
    set: given.set,
    separator,
    chosen: given.chosen,
    chosenAs: given.chosenAs ?? 'name',
  };
  return [{ roles, strength: likely }];
}

interface Trial {
  set: Field;
  separator: string;
  chosen: Field;
  keysAt: (row: number) => string[];
}

function readingsOf(
  { set, separator, chosen, keysAt }: Trial,
  rows: readonly number[],
  given: DataOptions,
): (Proposal & { share: number })[] {
  const roles = { set: set.name, separator, chosen: chosen.name };
  const isNamed = given.chosen !== undefined || suggests('chosen', chosen);
  const isPlain = plainSeparators.includes(separator) || given.separator !== undefined;
  const isSetNamed = given.set !== undefined || suggests('set', set);
  // The 1 in "2+1 free" is not the choice that a column of 0 and 1 makes.
  if (chosen.kind === 'flag' && !isPlain && !isSetNamed) return [];
  const answered = rows.filter((row) => !meansNoChoice(chosen.textAt(row)));
  const isMember = (row: number): boolean => {
    const [text, keys] = [chosen.textAt(row), keysAt(row)];
    return (
      keys.includes(labelKey(text)) ||
      (isNamed && splitCell(text, separator).every((part) => keys.includes(labelKey(part))))
    );
  };
  const share = shareOf(answered, isMember);
  const found: (Proposal & { share: number })[] = [];
  // The brand in "Nike Air" is always one of its words, and always the same one.
  const isFixed = (): boolean =>
    new Set(answered.map((row) => keysAt(row).indexOf(labelKey(chosen.textAt(row))))).size === 1 ||
    (set.distinct < answered.length / 2 &&
      [...groupedBy(answered, (row) => set.codes[row]).values()].every((alike) =>
        alike.every((row) => chosen.codes[row] === chosen.codes[alike[0]]),
      ));
  if (
    share >= (isNamed ? 0.5 : 0.8) &&
    (isNamed || (isPlain && set.kind === 'text') || !isFixed())
  ) {
    // 2,5 is more often a number than a set.
    const isSure = (isNamed || !isFixed()) && (set.kind === 'text' || isSetNamed);
    const strength = isSure ? certain : set.kind === 'text' || share === 1 ? likely : doubtful;
    found.push({ roles: { ...roles, chosenAs: 'name' }, strength, share });
  }
  // Codes that are always listed in ascending order have no places to speak of.
  const isAscending = (row: number): boolean =>
    keysAt(row).every((key, index, keys) => index === 0 || Number(keys[index - 1]) < Number(key));
  const areCodes = share === 1 && !given.chosenAs && rows.every(isAscending);
  if (areCodes && found.length > 0) return found;
  const longest = Math.max(...rows.map((row) => keysAt(row).length));
  const isSet =
    given.set !== undefined || (set.kind === 'text' && (isPlain || suggests('set', set)));
  if (isSet && mayHoldPositions(chosen, longest) && (isNamed || chosen.distinct >= longest - 1)) {
    const isFilled = (row: number, position: number): boolean => position < keysAt(row).length;
    const bases = basesThatFit(chosen, rows, isFilled);
    const firsts = new Set(rows.map((row) => keysAt(row)[0]));
    const isBacked = bases.some((base) => tracksTheSets(chosen, base, rows, isFilled));
    // In "Austin, TX" no word ever changes its place.
    const areItems =
      isSetNamed ||
      isBacked ||
      rows.some((row) =>
        keysAt(row)
          .slice(1)
          .some((key) => firsts.has(key)),
      );
    const strength =
      isNamed && (isSetNamed || isBacked)
        ? certain
        : (isNamed && areItems) || isBacked
          ? likely
          : doubtful;
    for (const base of bases)
      found.push({ roles: { ...roles, chosenAs: readingOf(base) }, strength, share: 0.5 });
  }
  return preferring(found, (each) => each.roles.chosenAs === given.chosenAs).map((each) => ({
    ...each,
    roles: { ...each.roles, chosenAs: given.chosenAs ?? each.roles.chosenAs },
  }));
}

function read(columns: Columns, options: DataOptions, draft: Draft): Contents {
  const [set, chosen] = [
    columns.named(required(options.set)),
    columns.named(required(options.chosen)),
  ];
  const separator = required(options.separator);
  const vocabulary = new Vocabulary(`column ${quote(set.name)}`);
  const cells = new CellItems(set, separator, vocabulary);
  const base = baseOf(options.chosenAs);
  const positions =
    base === undefined ? null : wholeNumbersOf(chosen).map((number) => number - base);
  const known = new Int32Array(chosen.values.length).fill(-1);
  const namedIn = (code: number): number[] => {
    const text = chosen.text(code);
    if (meansNoChoice(text)) return [];
    return [...new Set(splitCell(text, separator).map((name) => vocabulary.find(name)))];
  };

  const sizes = columns.smallSample.map((row) => splitCell(set.textAt(row), separator).length);
  draft.reserve(columns.rowCount, 1.1 * mean(sizes) * columns.rowCount);
  const offer = new Offer();
  draft.forEachRow(columns.rowCount, (row) => {
    const code = chosen.codes[row];
    const first = cells.startOf(row) + 1;
    const { items } = cells;
    let place = -1;
    offer.size = 0;
    for (let position = 0; position < items[first - 1]; position++) {
      if (items[first + position] < 0) continue;
      if (positions?.[code] === position) place = offer.size;
      offer.add(items[first + position]);
    }
    if (positions) {
      if (place < 0 && meansNoChoice(chosen.text(code))) draft.account.dropCase(row, 'no-choice');
      else draft.add(row, offer, place);
      return;
    }
    if (known[code] < 0) known[code] = vocabulary.find(chosen.text(code));
    if (known[code] >= 0) return draft.add(row, offer, offer.placeOf(known[code]));
    const picks = namedIn(code);
    if (picks.length === 0) draft.account.dropCase(row, 'no-choice');
    else if (picks.length > 1 && options.severalChosen !== 'each')
      draft.account.dropCase(row, 'several-chosen');
    else for (const item of picks) draft.add(row, offer, offer.placeOf(item));
  });
  cells.finish();
  const isKnown = (code: number): boolean =>
    positions
      ? positions[code] >= 0 && !meansNoChoice(String(positions[code] + 1))
      : vocabulary.find(chosen.text(code)) >= 0 || namedIn(code).some((item) => item >= 0);
  warnOfUnknownAnswers(chosen, isKnown, draft);
  draft.warnOfMerged(vocabulary.merged, set);
  return {
    items: vocabulary.names,
    attributes: [],
    reading: `Each row is one case. ${quote(set.name)} lists the offered options, separated by ${JSON.stringify(separator)}, and ${quote(chosen.name)} holds ${labelOf('chosenAs', options)}.`,
  };
}
