// The chosen column holds numbers, and nothing but the order of the columns says which item each is.
import { range, sum } from '../../../numbers.ts';
import { listNames } from '../../../text.ts';
import { allBest, preferring, uniqueBy } from '../../arrays.ts';
import { meansNoChoice } from '../../cells.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { areTagged, runsOf, stemKey, stemsOf, type Family } from '../families.ts';
import { strengths, type Proposal, type Strength } from '../layout.ts';
import { basesThatFit, mayHoldPositions, wholeNumbersOf } from '../positions.ts';
import { cheapestAssignments } from './assignments.ts';
import { offeredByCode, saysYesOrNo } from './read.ts';
import { hasChoiceOfSeveral, type Trial } from './trial.ts';

/** Items in the order of their columns, each with the column that shows where it was offered. */
interface Roster {
  items: { stem: string; field: Field }[];
  kind: 'availability' | 'flags' | 'attribute';
}

const { doubtful, likely, certain } = strengths;
const mostPermuted = 40;

export function proposeByPosition(trial: Trial): Proposal[] {
  const proposals = (rosters: Roster[]): Proposal[] =>
    preferring(
      rosters.flatMap((roster) =>
        codingsOf(trial, roster).flatMap((codes) => orderings(trial, roster, codes.map(String))),
      ),
      ({ roles }) => trial.chosen.labels.names.includes(roles.available?.[0].code ?? ''),
    );
  const named = availabilityRosters(trial);
  if (named.length > 0) return proposals(named);
  const flagged = proposals(flagRosters(trial));
  return flagged.some(({ strength }) => strength > doubtful)
    ? flagged
    : [...flagged, ...proposals(attributeRosters(trial))];
}

/** Names that the columns abbreviate or translate are matched by what was available when chosen. */
export function proposeByAvailability(trial: Trial): Proposal[] {
  const names = trial.chosen.labels.names.filter((name) => !meansNoChoice(name));
  return availabilityRosters(trial)
    .filter(({ items }) => items.length === names.length)
    .flatMap((roster) => orderings(trial, roster, names));
}

const areFlags = ({ members }: Family): boolean => members.every(({ field }) => saysYesOrNo(field));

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
function availabilityRosters(trial: Trial): Roster[] {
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

function flagRosters({ chosen, fields, families, rows }: Trial): Roster[] {
  const size = chosen.labels.names.filter((name) => name === '0' || !meansNoChoice(name)).length;
  const kin = families.filter(
    (family) => family.members.length >= Math.max(2, size - 1) && areFlags(family),
  );
  const runs = runsOf(fields, (field) => field !== chosen && saysYesOrNo(field)).flatMap((run) => [
    run,
    // A yes/no trait of the chooser may stand next to the items.
    ...range(Math.max(0, run.length - size + 1))
      .slice(0, 10)
      .map((start) => run.slice(start, start + size)),
  ]);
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

function attributeRosters(trial: Trial): Roster[] {
  const size = trial.chosen.distinct;
  const fitting = attributeFamilies(trial).filter(
    ({ members }) => Math.abs(members.length - size) <= 1,
  );
  const stemsKey = ({ members }: Family): string =>
    members
      .map(({ stem }) => stemKey(stem))
      .sort()
      .join();
  const kinds = [...Map.groupBy(fitting, stemsKey).values()];
  return allBest(
    preferring(kinds, ([family]) => family.members.length >= size),
    (kind) => kind.length,
  ).map((kind) => ({
    items: allBest(kind, ({ members }) => sum(members.map(({ field }) => field.missingRows)))[0]
      .members,
    kind: 'attribute',
  }));
}

/** The codes of the roster's items, in ascending order: from 0, from 1, or such as 10, 20, 30. */
function codingsOf({ chosen, rows, base }: Trial, { items }: Roster): number[][] {
  const from = (first: number): number[] => items.map((_, index) => first + index);
  if (base !== undefined) return [from(base)];
  if (chosen.kind === 'flag' && chosen.flags.includes(0) && items.length > 2 && rows.length > 20)
    return [];
  if (mayHoldPositions(chosen, items.length)) {
    const offered = items.map(({ field }) => offeredByCode(field));
    const isOffered = (row: number, item: number): boolean =>
      item < items.length && offered[item][items[item].field.codes[row]] !== 0;
    const inRange = basesThatFit(chosen, rows, (_, item) => item < items.length);
    const inOrder = basesThatFit(chosen, rows, isOffered);
    const hasLast = wholeNumbersOf(chosen).includes(items.length);
    return (inOrder.length > 0 && !(hasLast && inRange.length === 1) ? inOrder : inRange).map(from);
  }
  const codes = chosen.labels.names.filter((name) => !meansNoChoice(name)).map(Number);
  return codes.length === items.length && codes.every(Number.isInteger)
    ? [codes.sort((a, b) => a - b)]
    : [];
}

function orderings(trial: Trial, { items, kind }: Roster, codes: string[]): Proposal[] {
  const { chosen, isNamed, rows } = trial;
  const { names, ofCode } = chosen.labels;
  const rowsOf = Map.groupBy(rows, (row) =>
    names[ofCode[chosen.codes[row]]]?.replace(/^0+(?=\d)/, ''),
  );
  const offered = items.map(({ field }) => offeredByCode(field));
  const absences = (among: readonly number[], item: number): number =>
    among.filter((row) => offered[item][items[item].field.codes[row]] === 0).length;
  const costs = codes.map((code) => items.map((_, item) => absences(rowsOf.get(code) ?? [], item)));
  const inOrder = range(items.length);
  const orderCost = sum(inOrder.map((item) => costs[item][item]));
  const { cost, found } =
    items.length <= mostPermuted ? cheapestAssignments(costs) : { cost: orderCost, found: [] };
  // How many rows would choose something not offered if the codes had nothing to do with these columns.
  const expected = (order: number[]): number =>
    sum(
      codes.map(
        (code, index) =>
          ((rowsOf.get(code)?.length ?? 0) * absences(rows, order[index])) / rows.length,
      ),
    );
  const tolerated = Math.max(1, (kind === 'availability' ? 0.1 : 0.02) * rows.length);
  const keepsOrder =
    chosen.isNumeric && (orderCost <= Math.max(1, cost) || orderCost <= 0.1 * expected(inOrder));
  if (Math.min(cost, orderCost) > tolerated && kind !== 'attribute') return [];

  const stems = items.map(({ stem }) => stem);
  const proposal = (order: number[], strength: Strength): Proposal => {
    const isInformative = (item: number, index: number): boolean =>
      kind !== 'attribute' || costs[index][item] === 0;
    const available = order.map((item, index) => ({
      code: codes[index],
      ...(isInformative(item, index) && { column: items[item].field.name }),
      ...(chosen.isNumeric && { item: stems[item] }),
    }));
    return { roles: { chosen: chosen.name, available }, strength };
  };
  const strengthOf = (order: number[], misses: number): Strength => {
    const isBacked = expected(order) >= 8 && misses <= 0.1 * expected(order);
    if (isNamed)
      return kind === 'availability' || (isBacked && chosen.kind !== 'flag')
        ? certain
        : kind === 'attribute' || misses === 0
          ? likely
          : doubtful;
    const usesAll = codes.every((code) => rowsOf.has(code));
    return usesAll &&
      (isBacked || (kind === 'availability' && misses === 0)) &&
      chosen.kind !== 'flag'
      ? likely
      : doubtful;
  };

  const otherOrders = ordersElsewhere(trial, stems).filter(
    (order) => sum(order.map((item, index) => costs[index][item])) <= cost,
  );
  const showsAvailability =
    kind !== 'attribute' || (cost === 0 && expected(found[0] ?? inOrder) >= 8);
  if (!keepsOrder && showsAvailability) {
    if (kind !== 'availability' && strengthOf(found[0] ?? inOrder, cost) === doubtful) return [];
    const orders = uniqueBy([...otherOrders, ...found], String);
    const isUnsure = cost > 0 || orderCost < 5;
    return [...orders, ...(isUnsure ? [inOrder] : [])].map((order) =>
      proposal(order, strengthOf(orders[0] ?? inOrder, cost)),
    );
  }
  // Between two items, 1 may say that the first was chosen, or the second.
  const isYesOrNo =
    chosen.kind === 'flag' && items.length === 2 && found.length > 1 && codes[0] === '0';
  const orders = uniqueBy([inOrder, ...otherOrders, ...(isYesOrNo ? [[1, 0]] : [])], String);
  const legend = listNames(codes.map((code, item) => `${code} is ${stems[item]}`));
  const message = `The codes were matched to the items in the order of their columns: ${legend}. If that is wrong, give --available CODE=COL,CODE=COL.`;
  const warnings =
    (found.length !== 1 || orderCost > cost) && !areTagged(stems)
      ? [{ code: 'codes-in-column-order', message }]
      : [];
  return orders.map((order) => ({
    ...proposal(order, strengthOf(inOrder, orderCost)),
    warnings,
  }));
}

/** The orders in which other families of columns list the same items. */
function ordersElsewhere({ families }: Trial, stems: readonly string[]): number[][] {
  const keys = stems.map(stemKey);
  return families
    .map(({ members }) => members.map(({ stem }) => keys.indexOf(stemKey(stem))))
    .filter(
      (order) =>
        order.length === keys.length && new Set(order).size === keys.length && !order.includes(-1),
    );
}
