// From a layout's draft to the choices that are fitted. Every choice that is lost is accounted for.
import { InputError } from '../support/errors.ts';
import { listNames, listQuoted, quote } from '../support/text.ts';
import { describeEntry } from './account.ts';
import { holdsText, type Attribute } from './attributes.ts';
import { caseAmounts, caseCodes, describesCase } from './case-values.ts';
import { fold } from './cells.ts';
import type { ChoiceData } from './choices.ts';
import type { Columns, Wanted } from './columns.ts';
import type { Draft } from './draft.ts';
import type { Field } from './field.ts';
import { editItems } from './items.ts';
import type { Contents } from './layouts/layout.ts';
import type { DataOptions } from './options.ts';
import type { Fate } from './profile.ts';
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
  const counts = draft.counts.subarray(0, draft.size);
  counts.forEach((count, choice) => (counts[choice] = count * (countAt(draft.rows[choice]) || 0)));
  const edits = editItems(contents.items, options, draft);
  applyEdits(draft, edits, options, names.length > 0 && columns.table.lines);

  const fateOf = (choice: number, row: number): Fate => {
    const amount = countAt(row) * weightAt(row);
    if (draft.offsets[choice + 1] - draft.offsets[choice] < 2) return 'one-option';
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
  if (field && field === columns.find(chosen ?? ''))
    throw new InputError(
      'bad-setting',
      `${quote(name)} holds the choice, so it cannot explain it.`,
    );
  if (field && describesCase(field, account))
    return { name: field.name, scope: 'case', fields: [field] };
  if (field) return { name: field.name, scope: 'row', fields: [field] };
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
