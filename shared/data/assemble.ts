// From a layout's draft to the choices that are fitted. Every choice that is lost is accounted for.
import { InputError } from '../support/errors.ts';
import { listNames, listQuoted, quote } from '../support/text.ts';
import { describeEntry } from './account.ts';
import { picked } from './arrays.ts';
import { holdsText, type Attribute } from './attributes.ts';
import { caseAmounts, caseCodes, describesCase } from './case-values.ts';
import { fold } from './cells.ts';
import type { ChoiceData } from './choices.ts';
import type { Columns, Wanted } from './columns.ts';
import type { Draft } from './draft.ts';
import type { Field } from './field.ts';
import { namesItems } from './guessing/hints.ts';
import { editItems } from './items.ts';
import type { Contents } from './layouts/layout.ts';
import { choiceAsAttribute } from './guessing/role-as-attribute.ts';
import type { DataOptions } from './options.ts';
import { segmentsOf } from './segments.ts';
import { applyEdits, setsOf } from './sets.ts';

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
  { attributes: names = [], categorical = [] }: Wanted,
): Assembly {
  const { account } = draft;
  const fieldOf = (name?: string | null): Field | undefined =>
    typeof name === 'string' ? columns.named(name) : undefined;
  const countAt = caseAmounts(fieldOf(options.count), account, 'count');
  const weightAt = caseAmounts(fieldOf(options.weight), account, 'weight');
  if (options.count !== undefined) {
    for (let choice = 0; choice < draft.size; choice++)
      draft.counts[choice] *= countAt(draft.rows[choice]) || 0;
  }
  const edits = editItems(contents.items, options, draft);
  applyEdits(draft, edits, options, names.length > 0 && columns.table.lines);

  const hasAmounts = options.count !== undefined || options.weight !== undefined;
  const sound = soundChoices(draft, hasAmounts ? (row) => countAt(row) * weightAt(row) : null);
  const soundRows = picked(draft.rows, sound);
  const segments = segmentsOf(columns, options.segments ?? [], soundRows, draft);
  const segment = new Uint32Array(segments.ofChoice.buffer);
  const size = keepPlaced(draft, segments.ofChoice, sound, soundRows);
  if (size === 0) throw nothingLeft(columns, draft);

  const [kept, rows] = [sound.subarray(0, size), soundRows.subarray(0, size)];
  const weight = new Float64Array(size).fill(1);
  if (options.weight !== undefined) rows.forEach((row, index) => (weight[index] = weightAt(row)));
  const attributes = [...new Set(names)].map((name) => {
    const attribute = attributeNamed(name, columns, contents, draft, options);
    draft.warnings.push(...(attribute.warnings ?? []));
    const isCategorical = categorical.some((other) => fold(other) === fold(name));
    return { ...attribute, asLevels: isCategorical || holdsText(attribute) };
  });
  const data: ChoiceData = {
    ...setsOf(draft, edits, kept, attributes, contents.optOuts ?? []),
    ...(contents.isUnlabelled && { isUnlabelled: true }),
    segments: segments.names,
    segment: size < segment.length ? segment.slice(0, size) : segment,
    count: picked(draft.counts, kept),
    weight,
    person: peopleOf(fieldOf(options.person), draft, rows),
  };
  return { data, rows };
}

/** The choices that have a rival, and some weight. */
function soundChoices(
  { size, rows, offsets, account }: Draft,
  amountAt: ((row: number) => number) | null,
): Uint32Array {
  const sound = new Uint32Array(size);
  let count = 0;
  for (let choice = 0; choice < size; choice++) {
    const amount = amountAt ? amountAt(rows[choice]) : 1;
    if (offsets[choice + 1] - offsets[choice] < 2) account.dropCase(rows[choice], 'one-option');
    else if (amount > 0) sound[count++] = choice;
    else account.dropCase(rows[choice], amount === 0 ? 'zero-weight' : 'no-weight');
  }
  return sound.subarray(0, count);
}

/** Moves the choices that have a segment to the front of the three arrays, and counts them. */
function keepPlaced(
  { account }: Draft,
  segments: Int32Array,
  choices: Uint32Array,
  rows: Uint32Array,
): number {
  let size = 0;
  for (let index = 0; index < choices.length; index++) {
    if (segments[index] < 0) {
      account.dropCase(rows[index], 'no-segment');
      continue;
    }
    account.useCase(rows[index]);
    segments[size] = segments[index];
    choices[size] = choices[index];
    rows[size++] = rows[index];
  }
  return size;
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
  { chosen }: DataOptions,
): Attribute {
  const found = attributes.find((attribute) => fold(attribute.name) === fold(name));
  if (found) return found;
  const field = columns.find(name);
  if (field && field === columns.find(chosen ?? '')) throw choiceAsAttribute(name);
  if (field && describesCase(field, account))
    return { name: field.name, scope: 'case', fields: [field] };
  if (field) return { name: field.name, scope: 'row', fields: [field] };
  // The time of time_alt1 and time_alt2 is listed as time_alt.
  const longer = attributes.filter(
    (each) =>
      each.scope === 'column' &&
      fold(each.name).startsWith(fold(name)) &&
      namesItems({ name: each.name.slice(name.length) }),
  );
  if (longer.length === 1) return { ...longer[0], name };
  const known = listQuoted(
    attributes.map((each) => each.name),
    30,
  );
  throw new InputError(
    'unusable-data',
    `${quote(name)} is not an attribute or a column. The attributes of ${columns.table.source.name} are ${known || 'none'}.`,
    { values: { attribute: name } },
  );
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
