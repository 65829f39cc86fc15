// The chosen column names the items, and so do the stems of the columns: "car", av_car, price_car.
import type { Warning } from '../../../support/errors.ts';
import { quote } from '../../../support/text.ts';
import { allBest, preferring, shareOf } from '../../arrays.ts';
import { meansNoChoice } from '../../cells.ts';
import { quoteNames } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { namesItems, suggests } from '../../guessing/hints.ts';
import { withAbbreviations } from '../abbreviations.ts';
import {
  areInSequence,
  areTagged,
  matchStems,
  runsOf,
  stemKey,
  stemMatcher,
  type Family,
} from '../families.ts';
import { strengths, type Proposal, type Strength } from '../layout.ts';
import { offeredByCode, statesAvailability } from '../yes-no.ts';
import { itemLists } from './item-lists.ts';
import { hasChoiceOfSeveral, type Trial } from './trial.ts';
import type { Match } from './match.ts';

const { doubtful, likely, certain } = strengths;

export function proposeByName(trial: Trial): Proposal[] {
  const { chosen, isNamed } = trial;
  const { names, ofCode } = chosen.labels;
  const rows = trial.rows.filter((row) => !meansNoChoice(chosen.textAt(row)));
  const bare = bareFamily(trial);
  const all = matchesOf(trial, [...trial.families, bare.family], rows);
  // The long layout often has a dummy for each item, which matches the item's column.
  const areDummies = (match: Match): boolean =>
    match.statesAvailability && !hasChoiceOfSeveral(match.fields, rows);
  const matches = all.filter(
    (match) => match.named >= Math.min(2, names.length) && (isNamed || !areDummies(match)),
  );
  const known = shareOf(rows, (row) =>
    all.some(({ memberOf }) => memberOf[ofCode[chosen.codes[row]]] >= 0),
  );
  if (matches.length === 0 || known < (isNamed ? (chosen.isNumeric ? 0.55 : 0.4) : 0.8)) return [];

  const stating = all.filter(
    (match) => match.statesAvailability && !suggests('unavailable', match),
  );
  // A few cases may well have a choice that was not offered, however short the file.
  const fewMisses = Math.min(3, rows.length / 2);
  const toleratedBy = (match: Match): number =>
    suggests('available', match) || match.name === ''
      ? Math.max(fewMisses, rows.length / 3)
      : Math.max(1, 0.05 * rows.length);
  const possible = stating.filter(
    (match) => suggests('available', match) || (matches.includes(match) && !areDummies(match)),
  );
  const flagged = possible.filter((match) => match.misses <= toleratedBy(match));
  const passedOver = possible.filter(
    ({ misses, name }) => name === '' || misses <= Math.max(fewMisses, 0.15 * rows.length),
  );
  // Availability columns that the choices contradict mean that something is misunderstood.
  if (flagged.length === 0 && stating.some((match) => suggests('available', match))) return [];
  const gappy = matches.filter(
    ({ fields, misses }) =>
      misses === 0 &&
      !fields.some(statesAvailability) &&
      fields.some((field) => field.missingRows > 0),
  );
  const fullest = (some: Match[]): Match[] =>
    allBest(
      allBest(some, ({ named }) => named),
      ({ fields }) => fields.length,
    );
  const [sources, mains] =
    flagged.length > 0
      ? [flagged, fullest(preferring(flagged, (match) => suggests('available', match)))]
      : [gappy, fullest(gappy.length > 0 ? gappy : matches).slice(0, 1)];

  return mains.flatMap((main) => {
    const { lists, warnings } = itemLists(trial, main, all, sources.includes(main));
    if (sources.length === 0) warnings.push(...passedOver.map(warningOfUnread));
    else if (main.name === '') warnings.push(...bare.warnings);
    else if (sources === gappy) {
      const message = `An option was taken as not offered where its ${quote(main.name)} column is empty.`;
      warnings.push({ code: 'availability-guessed', message });
    }
    const strength = strengthOf(trial, matches, flagged);
    return lists.map((available) => ({
      roles: { chosen: chosen.name, available },
      strength,
      warnings,
    }));
  });
}

function matchesOf(
  { chosen, isNamed, fields: others }: Trial,
  families: readonly Family[],
  rows: readonly number[],
): Match[] {
  const { names, ofCode } = chosen.labels;
  const [byName, byCode] = [names, names.map((name) => chosen.storedCodeOf(name))].map(stemMatcher);
  // "Car", stored as 1, goes with time1, unless other columns say which place "Car" had.
  const mayBeNumbered =
    isNamed &&
    chosen.storedCodes.size > 0 &&
    !others.some(
      (other) => other !== chosen && names.some((name) => other.storedCodes.has(name)),
    ) &&
    !families.some(({ members }) => byName(members.map(({ stem }) => stem)).some((at) => at >= 0));
  const match = mayBeNumbered ? byCode : byName;
  return families.flatMap((family) => {
    const stems = family.members.map(({ stem }) => stem);
    const memberOf = isNamed ? withAbbreviations(names, stems, match(stems)) : match(stems);
    const named = memberOf.filter((member) => member >= 0).length;
    if (named === 0) return [];
    const fields = family.members.map(({ field }) => field);
    const offered = fields.map(offeredByCode);
    const isMiss = (row: number): boolean => {
      const member = memberOf[ofCode[chosen.codes[row]]];
      return member >= 0 && offered[member][fields[member].codes[row]] === 0;
    };
    const misses = rows.filter(isMiss).length;
    return {
      ...family,
      fields,
      memberOf,
      named,
      misses,
      statesAvailability: fields.every(statesAvailability),
    };
  });
}

function strengthOf(
  { chosen, isNamed, rows }: Trial,
  matches: Match[],
  flagged: Match[],
): Strength {
  // Many columns hold 1, 2 and 3, so numbered stems are weaker evidence than words.
  const stems = matches[0].members.map(({ stem }) => stem);
  const areNumbered = areTagged(stems) || areInSequence(stems);
  const isBacked = flagged.some(({ fields }) =>
    fields.some((field) => offeredByCode(field).includes(0)),
  );
  if (isNamed) return isBacked || !areNumbered ? certain : likely;
  if (flagged.some(({ misses }) => misses > Math.max(1, 0.1 * rows.length))) return doubtful;
  if (isBacked) return certain;
  const isThin = matches.length < 2 || chosen.labels.names.length < matches[0].fields.length;
  return areNumbered && isThin ? doubtful : likely;
}

function warningOfUnread({ fields }: Match): Warning {
  return {
    code: 'availability-unread',
    message: `Every option was taken as offered, since some were chosen where ${quoteNames(fields)} say no.`,
    remedies: [{ setting: 'available', when: 'If those columns are the availability' }],
  };
}

/** Yes/no columns that bear the items' very names, and any that stand among them. */
function bareFamily({ chosen, fields, families }: Trial): { family: Family; warnings: Warning[] } {
  // Beside a choice in v1, the 2 of v2 is the number of a column and not of an item.
  const unnumbered = ({ name }: Field): string => name.replace(/\d+$/, '#');
  // The 2 of organic2 is an item's, but the column only says something about it.
  const labels = new Set(chosen.labels.names.map(stemKey));
  const areNumbered = areTagged(chosen.labels.names.filter((name) => !meansNoChoice(name)));
  const isTrait = (field: Field): boolean =>
    areNumbered &&
    /\p{L}{3}/u.test(field.name) &&
    areTagged([field.name]) &&
    !labels.has(stemKey(field.name)) &&
    !namesItems(field);
  const flags = fields.filter(
    (field) =>
      unnumbered(field) !== unnumbered(chosen) && statesAvailability(field) && !isTrait(field),
  );
  const named = matchStems(
    chosen.labels.names,
    flags.map(({ name }) => name),
  ).map((index) => flags[index]);
  const runs = runsOf(fields, (field) => flags.includes(field)).filter((run) =>
    run.some((field) => named.includes(field)),
  );
  const among = runs.flatMap((run) =>
    run.slice(
      run.findIndex((field) => named.includes(field)),
      run.findLastIndex((field) => named.includes(field)),
    ),
  );
  const stems = new Set(
    families.flatMap((family) => family.members.map(({ stem }) => stemKey(stem))),
  );
  const withAttributes = runs.flat().filter(({ name }) => stems.has(stemKey(name)));
  const items = new Set([...named, ...among, ...withAttributes]);
  const members = flags.filter((field) => items.has(field));
  const beside = runs.flat().filter((field) => !items.has(field));
  const message = `${quoteNames(beside)} never appears in ${quote(chosen.name)}, and so was not taken for an option.`;
  const remedies = [{ setting: 'available', when: 'If it is one' }];
  return {
    family: { name: '', members: members.map((field) => ({ field, stem: field.name })) },
    warnings: beside.length > 0 ? [{ code: 'column-not-an-item', message, remedies }] : [],
  };
}
