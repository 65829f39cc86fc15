import { groupedBy } from '../../../support/groups.ts';
import { range } from '../../../support/numbers.ts';
import { quote } from '../../../support/text.ts';
import { columnsOf, holdsText, USUAL_LEVELS, type Attribute } from '../../attributes.ts';
import { firstVaryingRow } from '../../case-values.ts';
import { quoteNames, type Columns } from '../../columns.ts';
import type { Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { labelOf } from '../../guessing/roles.ts';
import { sortedLabels } from '../../labels.ts';
import { LineList } from '../../line-list.ts';
import type { DataOptions } from '../../options.ts';
import { areInSequence } from '../families.ts';
import { required, type Contents } from '../layout.ts';
import { areDealtAlike, roughValue } from '../places.ts';
import { describeRanks } from '../ranking-choices.ts';
import { statesAvailability } from '../yes-no.ts';
import { CaseReader } from './case-reader.ts';
import { isDecidedBy, isNumbering, type Cases } from './cases.ts';
import { allRows, groupBy, membersOf, type Members } from './grouping.ts';
import { blankOnOptOut, namedItems, numberedItems, optOutAmong, type RowItems } from './items.ts';
import { marksOf } from './marks.ts';
import { availabilityIn, codedAsAbsent } from './offered-rows.ts';

const SAMPLED_CASES = 300;

export function readLong(columns: Columns, options: DataOptions, draft: Draft): Contents {
  const key = columns.allNamed(required(options.case));
  const itemFields = columns.allNamed(required(options.item) ?? []);
  const chosen = columns.named(required(options.chosen));
  const offered = options.offered ? columns.named(options.offered) : null;
  const marks = marksOf(chosen, options, itemFields[0] ?? chosen, key);
  // An attribute that says what was offered, by being filled in, is still an attribute.
  const flag = offered && statesAvailability(offered) ? offered : null;
  const others = columns.fields.filter((field) => ![...key, chosen, flag].includes(field));

  const { account } = draft;
  const rows = allRows(columns.rowCount);
  const groups = membersOf(groupBy(key, rows));
  const cases = someCases(groups);
  const found = itemFields.length > 0 ? namedItems(itemFields, draft) : numberedItems(groups);
  const arePlaces = itemFields.length === 0 || isPlace(cases, itemFields, found);
  const blank = blankOnOptOut(cases, others);
  const optOut =
    offered === flag && describesOptions(cases, blank, others)
      ? optOutAmong(found, blank, marks, arePlaces)
      : undefined;

  for (const { missing, codes } of key.filter((field) => field.missingRows > 0)) {
    // One part of a longer key may be empty throughout a case.
    if (key.length > 1 && codes !== key[0].codes) continue;
    for (const row of rows) if (missing[codes[row]]) account.dropRow(row, 'no-case');
  }
  account.firstRows = rows;
  const compared = others.filter(
    (field) => !(field.distinct === columns.rowCount && field.isWhole),
  );
  const offeredAt = availabilityIn(offered);
  const isMarked = options.chosenAs === 'mark' && options.mark === undefined;
  const isCoded =
    isMarked && options.notOffered !== null ? codedAsAbsent(chosen, groups, draft) : null;
  const reader = new CaseReader(draft, options, {
    itemCount: found.items.length,
    itemOfRow: found.itemOfRow,
    marks,
    chosen,
    offeredAt: (row) => (isCoded?.[row] ? 0 : offeredAt(row)),
    areAlike: (row, other) => compared.every(({ codes }) => codes[row] === codes[other]),
  });
  const { starts, members } = groups;
  draft.reserve(starts.length, members.length);
  for (let group = 0; group + 1 < starts.length; group++) {
    reader.read(members, starts[group], starts[group + 1]);
  }
  if (options.chosenAs === 'mark') warnOfBlankMarks(chosen, columns, draft);

  const isSecondName = (field: Field): boolean =>
    itemFields.length === 1 &&
    field.distinct >= itemFields[0].distinct &&
    isDecidedBy(cases, itemFields, (row) => field.codes[row]);
  const attributes = others
    .filter((field) => itemFields.length > 1 || !itemFields.includes(field))
    .filter(
      (field) =>
        (optOut !== undefined && blank.includes(field)) || firstVaryingRow(field, account) >= 0,
    )
    .map((field): Attribute => ({ name: field.name, scope: 'row', fields: [field] }))
    .filter((attribute) => {
      const [field] = columnsOf(attribute);
      return !holdsText(attribute) || (field.distinct <= USUAL_LEVELS && !isSecondName(field));
    });
  const meaning =
    options.mark === undefined
      ? labelOf('chosenAs', options)
      : `${quote(options.mark)} on the chosen row`;
  const naming =
    itemFields.length > 0 ? quoteNames(itemFields) : 'unlabelled, and numbered by its place';
  return {
    items: found.items,
    attributes,
    optOuts: optOut === undefined ? [] : [optOut],
    isUnlabelled:
      itemFields.length === 0 || (arePlaces && areDealtAlike(samplesOf(cases, attributes, found))),
    reading: [
      `Each row is one option (${naming}) of one case (${quoteNames(key)}), and ${quote(chosen.name)} holds ${meaning}.`,
      ...(options.chosenAs === 'rank' ? [describeRanks(options)] : []),
      ...(offered
        ? [
            `${quote(offered.name)} ${flag ? 'says whether the option was' : 'is empty where the option was not'} available.`,
          ]
        : []),
    ].join(' '),
  };
}

function someCases({ starts, members }: Members): Cases {
  const count = starts.length - 1;
  const taken = Math.min(count, SAMPLED_CASES);
  return range(taken)
    .map((index) => Math.floor((index * count) / taken))
    .map((group) => [
      ...members.subarray(starts[group], Math.min(starts[group + 1], starts[group] + 100)),
    ]);
}

/** Whether the items are 1, 2, 3… or A, B, C… in every case. */
function isPlace(cases: Cases, [field, ...rest]: Field[], { items }: RowItems): boolean {
  if (rest.length > 0) return false;
  return field.isNumeric
    ? isNumbering(cases, field)
    : areInSequence(sortedLabels(items.filter((name) => !suggests('optOut', { name }))));
}

/** In a pair of rows, a trait that is given on the first row alone is not what "none" lacks. */
function describesOptions(
  cases: Cases,
  blank: readonly Field[],
  others: readonly Field[],
): boolean {
  const isFilledTwice = ({ codes, missing }: Field): boolean =>
    cases.some((rows) => rows.filter((row) => !missing[codes[row]]).length > 1);
  const saysNone = (field: Field): boolean =>
    suggests('optOut', field) ||
    (field.kind === 'text' && field.firstValues(50).some((name) => suggests('optOut', { name })));
  return (
    blank.length > 0 &&
    (blank.some((field) => isFilledTwice(field) || /price|cost/i.test(field.name)) ||
      others.some(saysNone))
  );
}

function samplesOf(
  cases: Cases,
  attributes: readonly Attribute[],
  { items, itemOfRow }: RowItems,
): number[][][] {
  const byItem = groupedBy(cases.flat(), (row) => itemOfRow[row]);
  return attributes
    .flatMap(columnsOf)
    .map((field) =>
      items.map((_, item) => (byItem.get(item) ?? []).map((row) => roughValue(field, row))),
    );
}

/** Where "no" is spelled out elsewhere, an empty cell may have been meant as "not available". */
function warnOfBlankMarks(chosen: Field, { table }: Columns, draft: Draft): void {
  if (chosen.missingRows === 0 || chosen.labels.names.length < 2) return;
  const blanks = new LineList();
  draft.forEachRow(table.lines.length, (row) => {
    if (chosen.missing[chosen.codes[row]]) blanks.add(table.lines[row]);
  });
  if (blanks.count === 0) return;
  draft.warn(
    'blank-marks',
    `Column ${quote(chosen.name)} is empty on ${blanks.toString()}, which was read as offered but not chosen.`,
  );
}
