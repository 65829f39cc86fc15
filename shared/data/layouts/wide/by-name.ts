// The chosen column names the items, and so do the stems of the columns: "car", av_car, price_car.
import type { Warning } from '../../../errors.ts';
import { listNames, quote } from '../../../text.ts';
import { allBest, shareOf, uniqueBy } from '../../arrays.ts';
import { meansNoChoice } from '../../cells.ts';
import { quoteNames } from '../../columns.ts';
import { suggests } from '../../guessing/hints.ts';
import { areTagged, matchStems, runsOf, type Family, type Member } from '../families.ts';
import { strengths, type Proposal } from '../layout.ts';
import { offeredByCode, statesAvailability } from './availability.ts';
import type { WideItem } from './read.ts';
import { hasChoiceOfSeveral, type Trial } from './trial.ts';

/** A family whose stems the chosen column names. By label: the member that it names, or −1. */
type Match = Family & { memberOf: number[] };

const { doubtful, likely, certain } = strengths;

export function proposeByName(trial: Trial): Proposal[] {
  const { chosen, isNamed, families } = trial;
  const { names, ofCode } = chosen.labels;
  const rows = trial.rows.filter((row) => !meansNoChoice(chosen.textAt(row)));
  const labelAt = (row: number): number => ofCode[chosen.codes[row]];
  const bare = bareFamily(trial);
  const all = [...families, bare.family]
    .map((family) => ({
      ...family,
      memberOf: matchStems(
        names,
        family.members.map(({ stem }) => stem),
      ),
    }))
    .filter(({ memberOf }) => memberOf.some((member) => member >= 0));
  // The long layout often has a dummy for each item, which matches the item's column.
  const areDummies = ({ members }: Match): boolean =>
    members.every(({ field }) => statesAvailability(field)) &&
    !hasChoiceOfSeveral(
      members.map(({ field }) => field),
      rows,
    );
  const matches = all.filter(
    (match) =>
      match.memberOf.filter((member) => member >= 0).length >= Math.min(2, names.length) &&
      (isNamed || !areDummies(match)),
  );
  const isKnown = (label: number): boolean => all.some(({ memberOf }) => memberOf[label] >= 0);
  if (
    matches.length === 0 ||
    shareOf(rows, (row) => isKnown(labelAt(row))) <
      (isNamed ? (chosen.isNumeric ? 0.55 : 0.4) : 0.8)
  )
    return [];

  const missesOf = ({ members, memberOf }: Match): number => {
    const offered = members.map(({ field }) => offeredByCode(field));
    return rows.filter((row) => {
      const member = memberOf[labelAt(row)];
      return member >= 0 && offered[member][members[member].field.codes[row]] === 0;
    }).length;
  };
  const flagged = all.filter((match) => {
    const fields = match.members.map(({ field }) => field);
    if (!fields.every(statesAvailability) || suggests('unavailable', match)) return false;
    if (suggests('available', match)) return missesOf(match) <= rows.length / 3;
    return (
      matches.includes(match) &&
      missesOf(match) <= Math.max(1, 0.05 * rows.length) &&
      hasChoiceOfSeveral(fields, rows)
    );
  });
  const gappy = matches.filter(
    (match) =>
      match.members.every(({ field }) => !statesAvailability(field)) &&
      match.members.some(({ field }) => field.missingRows > 0) &&
      missesOf(match) === 0,
  );
  const sources =
    flagged.length > 0
      ? allBest(flagged, (match) => Number(suggests('available', match)))
      : allBest(gappy, ({ members }) => members.length).slice(0, 1);
  // Availability columns that the choices contradict mean that something is misunderstood.
  if (
    flagged.length === 0 &&
    all.some(
      (match) =>
        suggests('available', match) &&
        match.members.every(({ field }) => statesAvailability(field)),
    )
  )
    return [];

  const isGeneric = areTagged(matches[0].members.map(({ stem }) => stem));
  const isBacked = flagged.some(({ members }) =>
    members.some(({ field }) => Array.from(offeredByCode(field)).includes(0)),
  );
  let strength: Proposal['strength'] = isBacked || (!isGeneric && isNamed) ? certain : likely;
  if (
    isGeneric &&
    !isNamed &&
    !isBacked &&
    (matches.length < 2 || names.length < matches[0].members.length)
  )
    strength = doubtful;
  if (!isNamed && flagged.some((match) => missesOf(match) > Math.max(1, 0.1 * rows.length)))
    strength = doubtful;
  return (sources.length > 0 ? sources : [undefined]).map((source) => {
    const { available, warnings } = itemsOf(
      trial,
      source ?? allBest(matches, ({ members }) => members.length)[0],
      all,
      source !== undefined,
    );
    if (!source) warnings.push(...zeroWarnings(trial, matches, rows));
    if (source?.name === '') warnings.push(...bare.warnings);
    if (source && gappy.includes(source)) {
      const message = `An item was taken as not offered where its ${quote(source.name)} column is empty.`;
      warnings.push({ code: 'availability-guessed', message });
    }
    return { roles: { chosen: chosen.name, available }, strength, warnings };
  });
}

function itemsOf(
  { chosen }: Trial,
  main: Match,
  all: Match[],
  saysOffered: boolean,
): { available: WideItem[]; warnings: Warning[] } {
  const { names, ofCode } = chosen.labels;
  // A stem that is never chosen is an item if it has availability, or as many columns as the others.
  const isItem = ({ stem }: Member): boolean =>
    (saysOffered && main.members.every(({ field }) => statesAvailability(field))) ||
    all.filter(({ members }) => members.some((member) => member.stem === stem)).length > 1 ||
    areTagged(main.members.map((member) => member.stem));
  const listed = main.members.flatMap((member, index) => {
    const code = names[main.memberOf.indexOf(index)];
    if (code === undefined && !isItem(member)) return [];
    return { code: code ?? member.stem, ...(saysOffered && { column: member.field.name }) };
  });
  const times = (label: number): number => chosen.rowsWhere((code) => ofCode[code] === label);
  const unlisted = names.filter(
    (name, label) =>
      main.memberOf[label] < 0 &&
      (all.some(({ memberOf }) => memberOf[label] >= 0) ||
        (!meansNoChoice(name) &&
          !/[|;,]/.test(name) &&
          times(label) >= Math.max(3, 0.01 * chosen.codes.length))),
  );
  const message = `No column says when ${listNames(unlisted.map(quote))} could be chosen, so that was taken to be always.`;
  return {
    available: uniqueBy([...listed, ...unlisted.map((code) => ({ code }))], ({ code }) =>
      code.toLowerCase(),
    ),
    warnings: saysOffered && unlisted.length > 0 ? [{ code: 'always-offered', message }] : [],
  };
}

/** A price of 0 may stand for an item that was not on offer, but it may also be free. */
function zeroWarnings(
  { chosen }: Trial,
  matches: readonly Match[],
  rows: readonly number[],
): Warning[] {
  const isZero = (member: Member | undefined, row: number): boolean =>
    /^0([.,]0+)?$/.test(member?.field.textAt(row) ?? '');
  const suspect = matches.find(
    ({ members, memberOf }) =>
      members.every(({ field }) => field.kind === 'number') &&
      rows.filter((row) => members.some((member) => isZero(member, row))).length >= 20 &&
      !rows.some((row) => isZero(members[memberOf[chosen.labels.ofCode[chosen.codes[row]]]], row)),
  );
  if (!suspect) return [];
  const message = `No item was chosen where its ${quote(suspect.name)} is 0, yet it was taken as offered. If it was not, empty those cells or add columns of availability.`;
  return [{ code: 'availability-unread', message }];
}

/** Yes/no columns that bear the items' very names, and any that stand among them. */
function bareFamily({ chosen, fields }: Trial): { family: Family; warnings: Warning[] } {
  const flags = fields.filter((field) => field !== chosen && statesAvailability(field));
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
  const members = flags.filter((field) => named.includes(field) || among.includes(field));
  const beside = runs.flat().filter((field) => !members.includes(field));
  const message = `${quoteNames(beside)} never appears in ${quote(chosen.name)}, and so was not taken for an item. If it is one, list all items with --available.`;
  return {
    family: { name: '', members: members.map((field) => ({ field, stem: field.name })) },
    warnings: beside.length > 0 ? [{ code: 'column-not-an-item', message }] : [],
  };
}
