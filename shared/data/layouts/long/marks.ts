// The ways in which a column can say which row of a case was chosen.
import { InputError } from '../../../support/errors.ts';
import { listQuoted, quote } from '../../../support/text.ts';
import { shareOf } from '../../arrays.ts';
import { labelKey } from '../../cells.ts';
import type { Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import type { DataOptions } from '../../options.ts';
import type { Codes } from '../../column.ts';
import { baseOf, wholeNumbersOf } from '../positions.ts';
import { holdsMarksAndCodes, rowsWithCounts, saysYesOrNo } from '../yes-no.ts';
import { allRows, groupBy } from './grouping.ts';

/** By row: how often its item was chosen (or its rank), 0 if not, and NaN if that cannot be read. */
export type Marks = (row: number) => number;

export interface Marker {
  field: Field;
  roles: Pick<DataOptions, 'chosenAs' | 'mark' | 'item'>;
  marks: Marks;
}

const MOST_MARKERS = 40;
const MOST_POSITIONS = 30;

export function marksOf(
  field: Field,
  { chosenAs, mark }: DataOptions,
  item: Field,
  key?: Field[],
): Marks {
  const { codes, missing } = field;
  if (chosenAs === 'name') return namedMarks(field, item, key);
  const base = baseOf(chosenAs);
  if (base !== undefined) return positionMarks(field, base, key);
  const byCode =
    chosenAs === 'count' || chosenAs === 'rank'
      ? field.counts.map((value, code) =>
          missing[code] || (chosenAs === 'rank' && value < 0)
            ? 0
            : value >= 0 && value < 1e15
              ? value
              : NaN,
        )
      : mark === undefined
        ? field.flags
        : Array.from(missing, (_, code) => Number(labelKey(field.text(code)) === labelKey(mark)));
  return (row) => byCode[codes[row]];
}

/** By code: 1 for what only fills the rows that do not hold a case's answer: nothing, or 0. */
export function fillersOf(field: Field): Uint8Array {
  return field.missing.map((isEmpty, code) =>
    Number(isEmpty || /^(0|-)$/.test(labelKey(field.text(code)))),
  );
}

function namedMarks(field: Field, item: Field, key?: Field[]): Marks {
  const { codes } = field;
  const itemOf = new Map(item.labels.names.map((name, label) => [labelKey(name), label]));
  const named = Array.from(field.missing, (_, code) => itemOf.get(labelKey(field.text(code))));
  const { ofCode } = item.labels;
  const namesOwnItem =
    (answers: Codes): Marks =>
    (row) =>
      Number(named[answers[row]] === ofCode[item.codes[row]]);
  const fillers = fillersOf(field);
  if (!fillers.includes(1)) return namesOwnItem(codes);
  if (key) return namesOwnItem(spreadOverCases(field, fillers, key));
  const isOwn = namesOwnItem(codes);
  const isSparse = field.rowsWhere((code) => fillers[code] === 1) >= codes.length / 2;
  if (!isSparse || codes.every((code, row) => fillers[code] || isOwn(row))) return isOwn;
  // Near enough to the same, while the cases are not known yet. Where 0 is an item, its row starts a case.
  const firstItem = itemOf.has('0') ? item.codes[0] : -1;
  const answers = codes.slice();
  if (fillers[codes[0]] && !fillers[codes[codes.length - 1]] && firstItem < 0) {
    // Each answer stands on its case's last row.
    for (let row = codes.length - 2; row >= 0; row--)
      if (fillers[codes[row]]) answers[row] = answers[row + 1];
    return namesOwnItem(answers);
  }
  for (let row = 1; row < codes.length; row++)
    if (fillers[codes[row]] && item.codes[row] !== firstItem) answers[row] = answers[row - 1];
  return namesOwnItem(answers);
}

/** An answer that stands on only one row of a case holds for its other rows too. */
function spreadOverCases({ codes }: Field, fillers: Uint8Array, key: Field[]): Codes {
  const { groups, count } = groupBy(key, allRows(codes.length));
  const answers = new Int32Array(count).fill(-1);
  codes.forEach((code, row) => {
    if (!fillers[code]) answers[groups[row]] = code;
  });
  return codes.map((code, row) =>
    fillers[code] && answers[groups[row]] >= 0 ? answers[groups[row]] : code,
  );
}

/** The answer counts the rows of its case. Until the cases are known, each answer starts one. */
function positionMarks(field: Field, base: number, key?: Field[]): Marks {
  const [fillers, numbers] = [fillersOf(field), wholeNumbersOf(field)];
  const groups = key && groupBy(key, allRows(field.codes.length)).groups;
  const answers = key ? spreadOverCases(field, fillers, key) : field.codes;
  const seen = new Uint32Array(answers.length);
  const marks = new Uint8Array(answers.length);
  for (let row = 0, first = 0; row < marks.length; row++) {
    if (!fillers[answers[row]]) first = row;
    const place = seen[groups ? groups[row] : first]++;
    marks[row] = Number(numbers[answers[groups ? row : first]] - base === place);
  }
  return (row) => marks[row];
}

/** The columns, and readings of them, that could mark one row in each case. */
export function markersOf(columns: Columns, given: DataOptions): Marker[] {
  const isGiven = given.chosen !== undefined;
  const taken = columns.allNamed([given.case ?? [], given.item ?? [], given.offered ?? []].flat());
  const fields =
    given.chosen === undefined
      ? columns.fields
          .filter((field) => !taken.includes(field) && !columns.attributes.includes(field))
          .sort((a, b) => Number(suggests('chosen', b)) - Number(suggests('chosen', a)))
      : [columns.named(given.chosen)];
  const key = given.case && columns.allNamed(given.case);
  const markers: Marker[] = [];
  for (const field of fields) {
    for (const roles of readingsOf(field, columns, given)) {
      const marks = marksOf(field, roles, roles.item ? columns.named(roles.item[0]) : field, key);
      const share = shareOf(columns.sample, (row) => marks(row) > 0);
      const isNamed = isGiven || suggests('chosen', field);
      if (share <= 0.6 || (isNamed && roles.chosenAs !== 'count'))
        markers.push({ field, roles, marks });
    }
    if (markers.length >= MOST_MARKERS) break;
  }
  return markers;
}

function readingsOf(field: Field, columns: Columns, given: DataOptions): Marker['roles'][] {
  const { chosenAs, mark } = given;
  if (baseOf(chosenAs) !== undefined) return given.case && field.isWhole ? [{ chosenAs }] : [];
  if (mark !== undefined) return field.distinct <= 100 ? [{ chosenAs: 'mark', mark }] : [];
  const isNamed = given.chosen !== undefined || suggests('chosen', field);
  // Ranks with gaps say more than which row came first.
  if (!isNamed && suggests('rank', field) && holdsCounts(field) && field.missingRows > 0) return [];
  const readings: Marker['roles'][] = [];
  if (
    saysYesOrNo(field) &&
    field.flags.includes(1) &&
    (holdsMarksAndCodes(field) || rowsWithCounts(field) === 0)
  )
    readings.push({ chosenAs: 'mark' });
  else {
    if (holdsCounts(field) && (isNamed || field.distinct <= 1000))
      readings.push({ chosenAs: 'count' });
    // Beside a 0, which marks nothing, 1 and 2 are counts.
    if (
      field.distinct <= 6 &&
      !(holdsCounts(field) && field.counts.includes(0)) &&
      field.labels.names.length <= (isNamed ? (field.isNumeric ? 3 : 6) : 2)
    ) {
      readings.push(
        ...field.labels.names.map((name) => ({ chosenAs: 'mark' as const, mark: name })),
      );
    }
  }
  if (isNamed || field.kind === 'text') {
    let named = 0;
    const items = given.item ? columns.allNamed(given.item) : columns.fields.slice(0, 100);
    for (const item of items.filter(
      (each) => !areNumberedAlike(each, field) && holdsValuesOf(each, field),
    )) {
      // The number of the chosen item, on its own row, would fit as a count too.
      readings.splice(field.isNumeric ? named++ : readings.length, 0, {
        chosenAs: 'name',
        item: [item.name],
      });
    }
  }
  if (isNamed && holdsCounts(field) && field.distinct <= MOST_POSITIONS) {
    const fillers = fillersOf(field);
    const isSparse = field.rowsWhere((code) => fillers[code] === 1) >= field.codes.length / 2;
    if (isSparse && !fillers[field.codes[0]]) readings.push({ chosenAs: 'position1' });
  }
  return readings.filter((reading) => reading.chosenAs === (chosenAs ?? reading.chosenAs));
}

/** option1 and option2 are slots, and neither names the other as chosen. */
function areNumberedAlike(one: Field, other: Field): boolean {
  const [first, second] = [one, other].map(({ name }) => name.replace(/\d+/g, '#'));
  return one === other || (first === second && !/^(v|x|column )#$/i.test(first));
}

export function holdsCounts(field: Field): boolean {
  return (
    field.kind === 'number' &&
    field.isWhole &&
    // A negative rank is a code for none.
    (suggests('rank', field) || !field.firstValues(2000).some((text) => text.startsWith('-')))
  );
}

function holdsValuesOf(item: Field, chosen: Field): boolean {
  if (item.distinct > 20_000 || chosen.distinct > item.distinct + 5 || chosen.kind === 'flag')
    return false;
  if (item.kind !== chosen.kind && item.isNumeric) return false;
  const known = new Set(item.labels.names.map(labelKey));
  return shareOf(chosen.firstValues(50), (text) => known.has(labelKey(text))) > 0.5;
}

export function unreadableMarks(field: Field): InputError {
  const values = listQuoted(field.firstValues(6)) || 'nothing';
  return new InputError(
    'bad-value',
    `Column ${quote(field.name)} does not mark a chosen row in each case: it holds ${values}.`,
    {
      remedies: [
        { setting: 'chosen', when: 'If another column does' },
        { setting: 'mark', when: 'If one of these values marks a choice' },
        { setting: 'chosenAs', value: 'count', when: 'If it counts choices' },
      ],
    },
  );
}
