// Nothing but the order of the columns, and what was available, says which item each code is.
import { groupedBy } from '../../../support/groups.ts';
import { range, sum } from '../../../support/numbers.ts';
import { listNames } from '../../../support/text.ts';
import { preferring, uniqueBy } from '../../arrays.ts';
import { meansNoChoice, saysDontKnow } from '../../cells.ts';
import type { Field } from '../../field.ts';
import { sortedLabels } from '../../labels.ts';
import { areInSequence, stemKey } from '../families.ts';
import { strengths, type Proposal, type Strength } from '../layout.ts';
import { basesThatFit, mayHoldPositions, wholeNumbersOf } from '../positions.ts';
import { cheapestAssignments } from './assignments.ts';
import { offeredByCode } from '../yes-no.ts';
import { attributeRosters, availabilityRosters, flagRosters, type Roster } from './rosters.ts';
import type { Trial } from './trial.ts';

/** By code: the roster's item that it stands for. */
type Order = number[];

const { doubtful, likely, certain } = strengths;
const MOST_PERMUTED = 40;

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

/** Names that share nothing with the columns' are matched by what was available, or else by their order. */
export function proposeUnlinked(trial: Trial): Proposal[] {
  const { chosen, needsFamilies } = trial;
  const names = chosen.labels.names.filter((name) => !meansNoChoice(name) && !saysDontKnow(name));
  const ordered = inOwnOrder(chosen, names);
  const fitting = (rosters: Roster[]): Roster[] =>
    rosters.filter(({ items }) => items.length === names.length);
  const available = availabilityRosters(trial);
  if (available.length > 0)
    return fitting(available).flatMap((roster) =>
      orderings(trial, roster, ordered ?? names, !!ordered),
    );
  if (!ordered && !needsFamilies) return [];
  return fitting(attributeRosters(trial))
    .filter(({ mayBeRatings }) => !mayBeRatings)
    .flatMap((roster) => orderings(trial, roster, ordered ?? names))
    .map((proposal) => (ordered ? proposal : { ...proposal, unsure: 'available' }));
}

/** By the numbers that the file stores for them, or as A, B, C. Undefined if they have no order. */
function inOwnOrder({ storedCodes }: Field, names: readonly string[]): string[] | undefined {
  if (names.every((name) => storedCodes.has(name)))
    return names.toSorted((a, b) => Number(storedCodes.get(a)) - Number(storedCodes.get(b)));
  const sorted = sortedLabels(names);
  return areInSequence(sorted) ? sorted : undefined;
}

/** The codes of the roster's items, in ascending order: from 0, from 1, or such as 10, 20, 30. */
function codingsOf({ chosen, rows, base, isSurvey }: Trial, { items, kind }: Roster): number[][] {
  const from = (first: number): number[] => items.map((_, index) => first + index);
  if (base !== undefined) return [from(base)];
  // In a survey a frequent 0 is an answer, and two measures are not two of its three options.
  const zeros = chosen.rowsWhere((code) => chosen.text(code) === '0');
  if (
    isSurvey &&
    kind === 'attribute' &&
    chosen.distinct > items.length &&
    zeros > 0.1 * chosen.codes.length
  )
    return [];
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
  // Small codes with gaps would fit any few yes/no columns that stand together.
  const isPlausible = kind !== 'flags' || codes.every((code) => code > items.length);
  return codes.length === items.length && codes.every(Number.isInteger) && isPlausible
    ? [codes.sort((a, b) => a - b)]
    : [];
}

function orderings(trial: Trial, roster: Roster, codes: string[], areInOrder = true): Proposal[] {
  const { chosen, rows } = trial;
  const { items, kind } = roster;
  const evidence = evidenceOf(trial, roster, codes);
  const { costs, missesOf, expectedOf } = evidence;
  const inOrder = range(items.length);
  const orderMisses = missesOf(inOrder);
  const { cost, found } =
    items.length <= MOST_PERMUTED ? cheapestAssignments(costs) : { cost: orderMisses, found: [] };
  const tolerated = Math.max(1, (kind === 'availability' ? 0.1 : 0.02) * rows.length);
  if (Math.min(cost, orderMisses) > tolerated && kind !== 'attribute') return [];

  const stems = items.map(({ stem }) => stem);
  const areNumbers = codes.every((code) => /^-?\d+$/.test(code));
  const proposal = (order: Order, strength: Strength): Proposal => {
    const available = order.map((item, index) => ({
      code: codes[index],
      ...((kind !== 'attribute' || costs[index][item] === 0) && { column: items[item].field.name }),
      ...(areNumbers && { item: stems[item] }),
    }));
    return { roles: { chosen: chosen.name, available }, strength };
  };
  const otherOrders = ordersElsewhere(trial, stems).filter((order) => missesOf(order) <= cost);
  const keepsOrder = areInOrder && orderMisses <= Math.max(1, cost, 0.1 * expectedOf(inOrder));
  const [best = inOrder] = found;
  if (!keepsOrder && (kind !== 'attribute' || (cost === 0 && expectedOf(best) >= 8))) {
    const strength = strengthOf(trial, roster, evidence, best);
    if (kind !== 'availability' && strength === doubtful) return [];
    // A few rows against the order of the columns may be faults of those rows.
    const mayBeInOrder = cost > 0 || orderMisses < 5;
    return [...otherOrders, ...found, ...(mayBeInOrder ? [inOrder] : [])].map((order) =>
      proposal(order, strength),
    );
  }

  // Between two items, 1 may say that the first was chosen, or the second.
  const isYesOrNo =
    chosen.kind === 'flag' && items.length === 2 && found.length > 1 && codes[0] === '0';
  const isOnlyFit = found.length === 1 && (cost === 0 || expectedOf(inOrder) >= 8);
  const isConfirmed =
    orderMisses === cost && (isOnlyFit || (areInSequence(stems) && !roster.mayBeRatings));
  const legend = listNames(codes.map((code, item) => `${code} is ${stems[item]}`));
  const message = `The codes were matched to the options in the order of their columns: ${legend}.`;
  const remedies = [{ setting: 'available', when: 'If that is wrong' }];
  return uniqueBy([inOrder, ...otherOrders, ...(isYesOrNo ? [[1, 0]] : [])], String).map(
    (order) => ({
      ...proposal(order, strengthOf(trial, roster, evidence, inOrder)),
      warnings: isConfirmed ? [] : [{ code: 'codes-in-column-order', message, remedies }],
    }),
  );
}

interface Evidence {
  /** By code and item: the rows with that code in which the item was not offered. */
  costs: number[][];
  usesEveryCode: boolean;
  /** The rows that would choose something not offered. */
  missesOf: (order: Order) => number;
  /** The same, if the codes had nothing to do with these columns. */
  expectedOf: (order: Order) => number;
}

function evidenceOf({ chosen, rows }: Trial, { items }: Roster, codes: string[]): Evidence {
  const { names, ofCode } = chosen.labels;
  const byLabel = groupedBy(rows, (row) =>
    names[ofCode[chosen.codes[row]]]?.replace(/^0+(?=\d)/, ''),
  );
  const rowsOf = codes.map((code) => byLabel.get(code) ?? []);
  const offered = items.map(({ field }) => offeredByCode(field));
  const absences = (among: readonly number[]): number[] =>
    items.map(
      ({ field }, item) => among.filter((row) => offered[item][field.codes[row]] === 0).length,
    );
  const [costs, overall] = [rowsOf.map(absences), absences(rows)];
  return {
    costs,
    usesEveryCode: rowsOf.every((own) => own.length > 0),
    missesOf: (order) => sum(order.map((item, code) => costs[code][item])),
    expectedOf: (order) =>
      sum(order.map((item, code) => rowsOf[code].length * overall[item])) / rows.length,
  };
}

function strengthOf(
  { chosen, isNamed }: Trial,
  { kind, mayBeRatings }: Roster,
  evidence: Evidence,
  order: Order,
): Strength {
  const [misses, expected] = [evidence.missesOf(order), evidence.expectedOf(order)];
  const isBacked = expected >= 8 && misses <= 0.1 * expected;
  // With a column for each answer, taking ratings for options would change only the options' names.
  const isOneEach = isNamed && evidence.usesEveryCode && chosen.distinct === order.length;
  if (mayBeRatings && !isBacked && !isOneEach) return doubtful;
  if (!isNamed) {
    if (isBacked && kind === 'availability' && evidence.usesEveryCode) return certain;
    const fits = isBacked || (kind === 'availability' && misses === 0);
    return fits && evidence.usesEveryCode ? likely : doubtful;
  }
  if (kind === 'availability' || (isBacked && chosen.kind !== 'flag')) return certain;
  return kind === 'attribute' || misses <= (chosen.kind === 'flag' ? 0 : 1) ? likely : doubtful;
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
