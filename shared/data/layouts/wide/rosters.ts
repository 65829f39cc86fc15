// The lists of items that a table's columns suggest, in the order of those columns.
import { groupedBy } from '../../../support/groups.ts';
import { range, sum } from '../../../support/numbers.ts';
import { allBest, preferring, uniqueBy } from '../../arrays.ts';
import { meansNoChoice } from '../../cells.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { areTagged, runsOf, stemKey, stemsOf, type Family, type Member } from '../families.ts';
import { statesAvailability } from '../yes-no.ts';
import { looksLikeRatings } from './batteries.ts';
import { hasChoiceOfSeveral, type Trial } from './trial.ts';

export interface Roster {
  /** Each with the column that shows where it was offered. */
  items: Member[];
  /** Columns that are called availability, other yes/no columns, or an attribute's. */
  kind: 'availability' | 'flags' | 'attribute';
  /** Nothing but one family of small scores speaks for it, which may be a survey's questions. */
  mayBeRatings?: boolean;
}

const areFlags = ({ members }: Family): boolean =>
  members.every(({ field }) => statesAvailability(field));

function attributeFamilies({ families }: Trial): Family[] {
  return families.filter(
    ({ members }) =>
      members.length > 1 &&
      members.every(
        ({ field, stem }) => field.kind === 'number' && !suggests('measure', { name: stem }),
      ),
  );
}

/** Items that are always available may have attributes but no column of availability. */
export function availabilityRosters(trial: Trial): Roster[] {
  const named = trial.families.filter(
    (family) => suggests('available', family) && areFlags(family),
  );
  return allBest(named, ({ members }) => members.length).map(({ members }) => {
    const fieldOf = new Map(members.map(({ stem, field }) => [stemKey(stem), field]));
    const fuller = attributeFamilies(trial).filter(
      (family) =>
        family.members.length > members.length &&
        family.members.filter(({ stem }) => fieldOf.has(stemKey(stem))).length === members.length,
    );
    const [family] = allBest(fuller, (each) => each.members.length);
    const items =
      family && trial.chosen.distinct > members.length
        ? family.members.map(({ stem, field }) => ({
            stem,
            field: fieldOf.get(stemKey(stem)) ?? field,
          }))
        : members;
    return { items, kind: 'availability' };
  });
}

export function flagRosters({ chosen, fields, families, rows }: Trial): Roster[] {
  const size = chosen.labels.names.filter((name) => name === '0' || !meansNoChoice(name)).length;
  const kin = families.filter(
    (family) => family.members.length >= Math.max(2, size - 1) && areFlags(family),
  );
  // A column of codes may stand among the items' columns, or they may lie scattered.
  const isFlag = (field: Field): boolean => field !== chosen && statesAvailability(field);
  const others = fields.filter((field) => field !== chosen || chosen.kind === 'flag');
  const flags = chosen.kind === 'flag' ? [] : fields.filter(isFlag);
  const runs = [...runsOf(others, isFlag), ...(flags.length === size ? [flags] : [])].flatMap(
    (run) => [
      run,
      // A yes/no trait of the chooser may stand next to the items.
      ...range(Math.max(0, run.length - size + 1))
        .slice(0, 10)
        .map((start) => run.slice(start, start + size)),
    ],
  );
  const groups = [
    ...kin.map(({ members }) => members.map(({ field }) => field)),
    ...runs.filter(
      (run) =>
        !kin.some(
          ({ members }) =>
            members.length >= size && members.some(({ field }) => run.includes(field)),
        ),
    ),
  ];
  return uniqueBy(groups, (group) => group.map(({ name }) => name).join('\n'))
    .filter((group) => group.length > 1 && hasChoiceOfSeveral(group, rows))
    .map((group) => ({
      items: stemsOf(group).map((stem, index) => ({ stem, field: group[index] })),
      kind: 'flags',
    }));
}

export function attributeRosters(trial: Trial): Roster[] {
  const size = trial.chosen.distinct;
  const fitting = attributeFamilies(trial).filter(
    ({ members }) => Math.abs(members.length - size) <= 1,
  );
  const stemsKey = ({ members }: Family): string =>
    members
      .map(({ stem }) => stemKey(stem))
      .sort()
      .join();
  const kinds = [...groupedBy(fitting, stemsKey).values()];
  const fullest = allBest(
    preferring(kinds, ([family]) => family.members.length >= size),
    (kind) => kind.length,
  );
  const isAlone = (family: Family): boolean =>
    trial.families.every((other) => other === family || stemsKey(other) !== stemsKey(family));
  // Three attributes of three items could as well be read the other way round.
  return preferring(fullest, ([{ members }]) => areTagged(members.map(({ stem }) => stem))).map(
    (kind) => ({
      items: allBest(kind, ({ members }) => sum(members.map(({ field }) => field.missingRows)))[0]
        .members,
      kind: 'attribute',
      mayBeRatings: isAlone(kind[0]) && trial.rows.length >= 20 && looksLikeRatings(kind[0]),
    }),
  );
}
