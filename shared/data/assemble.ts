// From a layout's draft to the choices that are fitted. Every choice that is lost is accounted for.
import { InputError } from '../support/errors.ts';
import { listNames, quote } from '../support/text.ts';
import { describeEntry } from './account.ts';
import { sortStretch } from './arrays.ts';
import { caseAmounts, caseCodes, firstVaryingRow } from './case-values.ts';
import { fold } from './cells.ts';
import type { ChoiceData } from './choices.ts';
import type { Columns } from './columns.ts';
import type { Draft } from './draft.ts';
import type { Field } from './field.ts';
import { editItems, type ItemEdits } from './items.ts';
import { attributeValue, type Attribute, type Contents } from './layouts/layout.ts';
import type { DataOptions } from './options.ts';
import type { Fate } from './profile.ts';
import { segmentsOf } from './segments.ts';

export interface Assembly {
  data: ChoiceData;
  /** By case of `data`: its first row in the table. */
  rows: Uint32Array;
}

export function assemble(
  columns: Columns,
  options: DataOptions,
  draft: Draft,
  contents: Contents,
  attributeNames: readonly string[],
): Assembly {
  const { account } = draft;
  const fieldOf = (name?: string | null): Field | undefined =>
    typeof name === 'string' ? columns.named(name) : undefined;
  const countAt = caseAmounts(fieldOf(options.count), account, 'count');
  const weightAt = caseAmounts(fieldOf(options.weight), account, 'weight');
  const counts = draft.counts.slice(0, draft.size);
  counts.forEach((count, choice) => (counts[choice] = count * (countAt(draft.rows[choice]) || 0)));
  const edits = editItems(contents.items, options, draft, counts);

  const fateOf = (choice: number, row: number): Fate => {
    const amount = countAt(row) * weightAt(row);
    if (edits.ofSource[draft.chosen[choice]] < 0) return 'item-dropped';
    if (!hasRival(draft, edits, choice)) return 'one-option';
    return amount > 0 ? 'used' : amount === 0 ? 'zero-weight' : 'no-weight';
  };
  const sound = indicesWhere(draft.size, (choice) => {
    const fate = fateOf(choice, draft.rows[choice]);
    if (fate !== 'used') account.dropCase(draft.rows[choice], fate);
    return fate === 'used';
  });
  const soundRows = sound.map((choice) => draft.rows[choice]);
  const segments = segmentsOf(columns, options.segments ?? [], soundRows, draft);
  const placed = indicesWhere(sound.length, (index) => {
    if (segments.ofChoice[index] < 0) account.dropCase(soundRows[index], 'no-segment');
    else account.useCase(soundRows[index]);
    return segments.ofChoice[index] >= 0;
  });
  if (placed.length === 0) throw nothingLeft(columns, draft);

  const kept = placed.map((index) => sound[index]);
  const rows = kept.map((choice) => draft.rows[choice]);
  const attributes = attributeNames.map((name) => attributeNamed(name, columns, contents, draft));
  const data: ChoiceData = {
    ...setsOf(columns, draft, edits, kept, attributes),
    segments: segments.names,
    segment: placed.map((index) => segments.ofChoice[index]),
    count: new Float64Array(kept.length).map((_, index) => counts[kept[index]]),
    weight: new Float64Array(kept.length).map((_, index) => weightAt(rows[index])),
    person: peopleOf(fieldOf(options.person), draft, rows),
  };
  return { data, rows };
}

function indicesWhere(length: number, test: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(length);
  let size = 0;
  for (let index = 0; index < length; index++) if (test(index)) indices[size++] = index;
  return indices.subarray(0, size);
}

function hasRival(draft: Draft, { ofSource }: ItemEdits, choice: number): boolean {
  for (let entry = draft.offsets[choice]; entry < draft.offsets[choice + 1]; entry++) {
    const item = ofSource[draft.offered[entry]];
    if (item >= 0 && item !== ofSource[draft.chosen[choice]]) return true;
  }
  return false;
}

function nothingLeft({ table }: Columns, { account, warnings }: Draft): InputError {
  const reasons = listNames(account.entries().map(describeEntry));
  const notes = warnings.filter(({ code }) => code === 'value-not-found');
  return new InputError(
    'unusable-data',
    [`${table.source.name} gives no usable choice: it has ${reasons}.`]
      .concat(notes.map(({ message }) => message))
      .join(' '),
  );
}

function attributeNamed(
  name: string,
  columns: Columns,
  { attributes }: Contents,
  { account }: Draft,
): Attribute {
  const found = attributes.find((attribute) => fold(attribute.name) === fold(name));
  if (found) return found;
  const field = columns.find(name);
  // One number for all of a case's items can have no effect, which the fit goes on to say.
  if (field?.isNumeric && firstVaryingRow(field, account) < 0)
    return { name: field.name, valueAt: (row) => attributeValue(field, row) };
  const known = listNames(
    attributes.map((attribute) => quote(attribute.name)),
    30,
  );
  const wrong = field?.numbers.findIndex(
    (value, code) => Number.isNaN(value) && !field.missing[code],
  );
  const cause =
    field && wrong !== undefined && wrong >= 0
      ? field.describe(field.codes.indexOf(wrong))
      : `${quote(name)} is not an attribute`;
  throw new InputError(
    'unusable-data',
    `${cause}. An attribute is a number that differs between the options of a case, and ${columns.table.source.name} has ${known || 'none'}.`,
  );
}

/** The sets in ascending order, over only those items that are offered in some kept choice. */
function setsOf(
  { table }: Columns,
  draft: Draft,
  { names, ofSource }: ItemEdits,
  kept: Uint32Array,
  attributes: readonly Attribute[],
): Pick<ChoiceData, 'items' | 'offsets' | 'offered' | 'chosen' | 'attributes'> {
  const offsets = new Uint32Array(kept.length + 1);
  const offered = new Uint32Array(draft.offsets[draft.size]);
  const values = attributes.map(() => new Float64Array(offered.length));
  const lastCase = new Int32Array(names.length).fill(-1);
  const originOf = new Uint32Array(names.length);
  let end = 0;
  kept.forEach((choice, index) => {
    const [start, row] = [end, draft.rows[choice]];
    for (let entry = draft.offsets[choice]; entry < draft.offsets[choice + 1]; entry++) {
      const item = ofSource[draft.offered[entry]];
      if (item < 0) continue;
      if (lastCase[item] !== index) {
        offered[end++] = item;
        lastCase[item] = index;
        if (draft.origins) originOf[item] = draft.origins[entry];
      } else if (attributes.length > 0) {
        throw new InputError(
          'unusable-data',
          `The case on line ${table.lines[row]} offers ${quote(names[item])} more than once, so its attributes are not defined. Fit without attributes, or keep those options apart.`,
        );
      }
    }
    sortStretch(offered, start, end);
    offsets[index + 1] = end;
    for (let which = 0; which < attributes.length; which++) {
      for (let entry = start; entry < end; entry++) {
        values[which][entry] = attributes[which].valueAt(row, originOf[offered[entry]]);
      }
    }
  });
  const items: string[] = [];
  const renumbered = lastCase.map((last, item) => (last < 0 ? -1 : items.push(names[item]) - 1));
  for (let entry = 0; entry < end; entry++) offered[entry] = renumbered[offered[entry]];
  const trimmed = end < offered.length;
  return {
    items,
    offsets,
    offered: trimmed ? offered.slice(0, end) : offered,
    chosen: kept.map((choice) => renumbered[ofSource[draft.chosen[choice]]]),
    attributes: attributes.map(({ name }, which) => ({
      name,
      values: trimmed ? values[which].slice(0, end) : values[which],
    })),
  };
}

/** A case that names nobody counts as a person of its own. */
function peopleOf(field: Field | undefined, draft: Draft, rows: Uint32Array): Uint32Array | null {
  if (!field) return null;
  const codes = caseCodes(field, draft.account, 'person');
  const personOf = new Int32Array(field.values.length).fill(-1);
  let people = 0;
  return rows.map((row, index) => {
    const code = codes[row];
    if (personOf[code] < 0 || (field.missing[code] && row !== rows[index - 1])) {
      personOf[code] = people++;
    }
    return personOf[code];
  });
}
