// The ways in which a column can say which row of a case was chosen.
import { InputError } from '../../../errors.ts';
import { listNames, quote } from '../../../text.ts';
import { shareOf } from '../../arrays.ts';
import { labelKey } from '../../cells.ts';
import type { Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import type { DataOptions } from '../../options.ts';
import { rowsWithCounts, saysYesOrNo } from '../yes-no.ts';

/** By row: how often its item was chosen (or its rank), 0 if not, and NaN if that cannot be read. */
export type Marks = (row: number) => number;

export interface Marker {
  field: Field;
  roles: Pick<DataOptions, 'chosenAs' | 'mark' | 'item'>;
  marks: Marks;
}

const mostMarkers = 40;

export function marksOf(field: Field, { chosenAs, mark }: DataOptions, item: Field): Marks {
  const { codes, missing } = field;
  if (chosenAs === 'name') {
    const itemOf = new Map(item.labels.names.map((name, label) => [labelKey(name), label]));
    const named = Array.from(missing, (_, code) => itemOf.get(labelKey(field.text(code))));
    const { ofCode } = item.labels;
    return (row) => Number(named[codes[row]] === ofCode[item.codes[row]]);
  }
  const byCode =
    chosenAs === 'count' || chosenAs === 'rank'
      ? field.counts.map((value, code) =>
          missing[code] ? 0 : value >= 0 && value < 1e15 ? value : NaN,
        )
      : mark === undefined
        ? field.flags
        : Array.from(missing, (_, code) => Number(labelKey(field.text(code)) === labelKey(mark)));
  return (row) => byCode[codes[row]];
}

/** The columns, and readings of them, that could mark one row in each case. */
export function markersOf(columns: Columns, given: DataOptions): Marker[] {
  const isGiven = given.chosen !== undefined;
  const taken = columns.allNamed([given.case ?? [], given.item ?? [], given.offered ?? []].flat());
  const fields =
    given.chosen === undefined
      ? columns.fields
          .filter((field) => !taken.includes(field))
          .sort((a, b) => Number(suggests('chosen', b)) - Number(suggests('chosen', a)))
      : [columns.named(given.chosen)];
  const markers: Marker[] = [];
  for (const field of fields) {
    for (const roles of readingsOf(field, columns, given)) {
      const marks = marksOf(field, roles, roles.item ? columns.named(roles.item[0]) : field);
      const share = shareOf(columns.sample, (row) => marks(row) > 0);
      const isNamed = isGiven || suggests('chosen', field);
      if (share <= 0.6 || (isNamed && roles.chosenAs !== 'count'))
        markers.push({ field, roles, marks });
    }
    if (markers.length >= mostMarkers) break;
  }
  return markers;
}

function readingsOf(field: Field, columns: Columns, given: DataOptions): Marker['roles'][] {
  const { chosenAs, mark } = given;
  if (chosenAs?.startsWith('position')) return [];
  if (mark !== undefined) return field.distinct <= 100 ? [{ chosenAs: 'mark', mark }] : [];
  const isNamed = given.chosen !== undefined || suggests('chosen', field);
  const readings: Marker['roles'][] = [];
  if (saysYesOrNo(field) && field.flags.includes(1) && rowsWithCounts(field) === 0)
    readings.push({ chosenAs: 'mark' });
  else {
    if (holdsCounts(field) && (isNamed || field.distinct <= 1000))
      readings.push({ chosenAs: 'count' });
    if (
      field.distinct <= 6 &&
      field.labels.names.length <= (isNamed ? (field.isNumeric ? 3 : 6) : 2)
    ) {
      readings.push(
        ...field.labels.names.map((name) => ({ chosenAs: 'mark' as const, mark: name })),
      );
    }
  }
  if (isNamed || field.kind === 'text') {
    const items = given.item ? columns.allNamed(given.item) : columns.fields.slice(0, 100);
    for (const item of items.filter((each) => each !== field && holdsValuesOf(each, field))) {
      readings.push({ chosenAs: 'name', item: [item.name] });
    }
  }
  return readings.filter((reading) => reading.chosenAs === (chosenAs ?? reading.chosenAs));
}

export function holdsCounts(field: Field): boolean {
  return (
    field.kind === 'number' &&
    field.isWhole &&
    !field.firstValues(2000).some((text) => text.startsWith('-'))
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
  const values = listNames(field.firstValues(6).map(quote)) || 'nothing';
  return new InputError(
    `Column ${quote(field.name)} does not mark a chosen row in each case: it holds ${values}. Give another --chosen, the value that marks a choice as --mark, or --chosen-as count.`,
  );
}
