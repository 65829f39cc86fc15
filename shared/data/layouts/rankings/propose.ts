import { preferring, shareOf, uniqueBy } from '../../arrays.ts';
import { namesOf, type Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import type { DataOptions } from '../../options.ts';
import { remedyOf } from '../../settings.ts';
import { plainSeparators, separatorsIn } from '../cell-sets.ts';
import { areTagged, familiesOf, runsOf, stemsOf } from '../families.ts';
import { strengths, type Proposal } from '../layout.ts';
import { meansUnranked } from '../ranking-choices.ts';
import { cellKeys, distinctRows, slotGroups } from '../slot-columns.ts';
import { ballotsOf } from './ballots.ts';

const { doubtful, likely, certain } = strengths;

export function proposeRankings(columns: Columns, given: DataOptions): Proposal[] {
  return formsOf(columns, given).map(({ roles, strength }) => {
    const { ranks = 'successive', unranked } = given;
    if (unranked) return { roles: { ...roles, ranks, unranked }, strength };
    const guess = strength === doubtful ? { roles: {} } : guessUnranked(columns, roles);
    return { ...guess, roles: { ...roles, ranks, ...guess.roles }, strength };
  });
}

function formsOf(columns: Columns, given: DataOptions): Proposal[] {
  const { slots, rankColumns, set } = given;
  if (columns.table.source.format === 'preflib') {
    return [{ roles: { set: 'ranking', separator: ',', count: 'count' }, strength: certain }];
  }
  if (rankColumns ?? slots)
    return [
      {
        roles: rankColumns ? { rankColumns } : { slots },
        strength: isAsked(given) || rankColumns ? certain : doubtful,
      },
    ];
  const forms = [
    ...inCells(columns, given),
    ...(set === undefined ? [...inRankColumns(columns), ...inSlots(columns)] : []),
  ];
  return forms.map((form) =>
    isAsked(given) && form.strength === doubtful
      ? { ...form, strength: likely }
      : isAsked(given)
        ? { ...form, strength: certain }
        : form,
  );
}

function isAsked({ layout, ranks, unranked }: DataOptions): boolean {
  return layout === 'rankings' || ranks !== undefined || unranked !== undefined;
}

function inCells(columns: Columns, given: DataOptions): Proposal[] {
  const fields =
    given.set === undefined
      ? columns.fields.filter(({ kind }) => kind === 'text')
      : [columns.named(given.set)];
  return fields.flatMap((field) => {
    const isNamed = suggests('rank', field) || /\b(order|ballot)/i.test(field.name);
    const separator = given.separator ?? separatorsIn(field, columns.smallSample)[0];
    if (!separator || !(isNamed || given.set !== undefined || plainSeparators.includes(separator)))
      return [];
    // A shop's log writes categories as "Home > Kitchen".
    const isSure =
      separator === '>'
        ? isNamed || !/categ|path|crumb/i.test(field.name)
        : isNamed && plainSeparators.includes(separator);
    return [{ roles: { set: field.name, separator }, strength: isSure ? likely : doubtful }];
  });
}

function inSlots(columns: Columns): Proposal[] {
  const keyAt = cellKeys();
  return slotGroups(columns, keyAt)
    .slice(0, 40)
    .filter((group) => distinctRows(group, columns.smallSample, keyAt) >= 0.9)
    .flatMap((group) => {
      const isNamed = group.every((slot) => suggests('rank', slot));
      const areWords = group.some(({ kind }) => kind === 'text');
      if (!areWords && !(areTagged(stemsOf(group)) && (isNamed || holdRanks(columns, group))))
        return [];
      // Under rank_a and rank_b, numbers are ranks: places are not lettered.
      const mayBePlaces = areWords || stemsOf(group).every((stem) => /\d/.test(stem));
      return [
        { roles: { slots: namesOf(group) }, strength: isNamed && mayBePlaces ? likely : doubtful },
      ];
    });
}

function inRankColumns(columns: Columns): Proposal[] {
  const isSmall = (field: Field): boolean =>
    field.isWhole &&
    field.distinct <= columns.fields.length + 1 &&
    // A yes counts as 1, but is no rank.
    field.firstValues(5).some((text) => /\d/.test(text));
  const fits = (group: Field[]): boolean => group.length > 1 && holdRanks(columns, group);
  const kin = familiesOf(columns.fields.filter(isSmall))
    .map(({ members }) => members.map(({ field }) => field))
    .filter(fits);
  // An identifier or a trait may stand next to the ranks.
  const runs = runsOf(columns.fields, isSmall)
    .flatMap((run) => [run, run.slice(1), run.slice(0, -1), run.slice(2)])
    .filter(fits);
  const areCalledRanks = (group: Field[]): boolean =>
    group.every((field) => suggests('rank', field));
  const groups = preferring([...kin, ...runs], areCalledRanks);
  return uniqueBy(groups, (group) => namesOf(group).join('\n'))
    .filter(
      (group) => !groups.some((other) => other.length > group.length && other.includes(group[0])),
    )
    .map((group) => {
      // Under q1, q2 and q3, the numbers could as well be the items in first, second and third place.
      const isSure = areCalledRanks(group) || (group.length > 2 && !areTagged(stemsOf(group)));
      return { roles: { rankColumns: namesOf(group) }, strength: isSure ? likely : doubtful };
    });
}

/** Whether the rows hold 1, 2, 3… in some order, each once. */
function holdRanks({ smallSample }: Columns, fields: readonly Field[]): boolean {
  const ranksAt = (row: number): number[] =>
    fields
      .map((field) => Number(field.textAt(row)))
      .filter((rank) => rank > 0 && !meansUnranked(rank, fields.length))
      .sort((a, b) => a - b);
  const rankings = smallSample.map(ranksAt);
  return (
    shareOf(rankings, (ranks) => ranks.every((rank, index) => rank === index + 1)) >= 0.8 &&
    shareOf(rankings, (ranks) => ranks.length > 1) >= 0.5
  );
}

/** Rankings of one length suggest a set that was shown, and of many lengths, ballots cut short. */
function guessUnranked(columns: Columns, roles: DataOptions): Pick<Proposal, 'roles' | 'warnings'> {
  const ballots = ballotsOf(columns, roles);
  const lengths = new Set<number>();
  for (let row = 0; row < columns.rowCount; row++) lengths.add(ballots.at(row).items.length);
  lengths.delete(0);
  const itemCount = ballots.items().names.length;
  if ([...lengths].every((length) => length >= itemCount)) return { roles: { unranked: 'hidden' } };
  const isOneLength = lengths.size === 1;
  const warning = {
    code: 'unranked-guessed',
    message: isOneLength
      ? 'All rankings have the same length, so unranked options were taken as not shown.'
      : 'The rankings differ in length, so unranked options were taken as offered and ranked lower.',
    remedies: [
      isOneLength
        ? remedyOf({ unranked: 'lower' }, 'If they were offered and ranked lower')
        : remedyOf({ unranked: 'hidden' }, 'If they were not shown'),
    ],
  };
  return { roles: { unranked: isOneLength ? 'hidden' : 'lower' }, warnings: [warning] };
}
