import { InputError, type Remedy } from '../../../support/errors.ts';
import { listNames, listQuoted, quote } from '../../../support/text.ts';
import { columnsOf, holdsText, type Attribute } from '../../attributes.ts';
import { labelKey, meansNoChoice } from '../../cells.ts';
import { quoteNames, type Columns } from '../../columns.ts';
import type { Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import { namesItems } from '../../guessing/hints.ts';
import { distinctNames, sortedLabels } from '../../labels.ts';
import { checkLimit } from '../../size-caps.ts';
import type { DataOptions } from '../../options.ts';
import { remedyOf } from '../../settings.ts';
import { attributesOf } from '../attribute-families.ts';
import { splitCell } from '../cell-sets.ts';
import { areInSequence, areTagged, familiesOf, stemKey, stemsOf } from '../families.ts';
import { required, type Contents } from '../layout.ts';
import { areDealtAlike, areFamilies, OPT_OUT_NAME, PlaceItems, roughValue } from '../places.ts';
import { warnOfUnknownAnswers } from '../unknown-answers.ts';
import { statesAvailability } from '../yes-no.ts';
import { addChoices } from './rows.ts';
import { batteriesAmong } from './batteries.ts';

export type WideItem = NonNullable<DataOptions['available']>[number];

export function readWide(columns: Columns, options: DataOptions, draft: Draft): Contents {
  const chosen = columns.named(required(options.chosen));
  const entries = required(options.available);
  checkLimit('items', entries.length, `The number of values in ${quote(chosen.name)}`);
  const fields = entries.map(({ column }) =>
    column === undefined ? undefined : columns.named(column),
  );
  const picks = picksOf(chosen, entries);
  const alwaysOffered = fields.filter((field) => !field).length;
  checkLimit('offers', alwaysOffered * columns.rowCount, columns.table.source.name);

  const { items, attributes } = describe(columns, chosen, entries, fields);
  const isBare = (item: number): boolean =>
    attributes.every((each) => (each.fields[item]?.kind ?? 'empty') === 'empty');
  const bare = attributes.length > 0 ? [...items.keys()].filter(isBare) : [];
  const renamed = areFamilies(columns, options.item)
    ? new PlaceItems(attributes, options.item ?? [])
    : null;
  const bareItems = new Map(
    bare.map((place) => [
      place,
      renamed?.add(areTagged([items[place]]) ? OPT_OUT_NAME : items[place]) ?? place,
    ]),
  );

  const itemAt =
    renamed && ((row: number, origin: number) => bareItems.get(origin) ?? renamed.at(row, origin));
  addChoices(draft, { chosen, picks, fields, itemAt }, options);
  draft.warnOfMerged(chosen.labels.merged, chosen);
  const keeping = (code: string): Remedy =>
    remedyOf(
      { available: [...entries, { code }] },
      `If ${quote(code)} is an option that was always offered`,
    );
  warnOfUnknownAnswers(chosen, (code) => picks[code].some((item) => item >= 0), draft, keeping);

  const arePlaces =
    !renamed && areInSequence(sortedLabels(items.filter((_, item) => !bare.includes(item))));
  if (arePlaces) warnOfPlaces(items, attributes, draft);
  const samples = (): number[][][] =>
    attributes.map((each) =>
      each.fields.map((field) =>
        field ? columns.smallSample.map((row) => roughValue(field, row)) : [],
      ),
    );
  const legend = entries
    .map(({ code }, item) => `${code} is ${items[item]}`)
    .filter((_, item) => labelKey(entries[item].code) !== labelKey(items[item]));
  const naming = renamed
    ? ` What stands in each place is named by its ${listQuoted(options.item ?? [])}.`
    : '';
  return {
    items: renamed?.names ?? items,
    attributes,
    optOuts: [...bareItems.values()],
    isUnlabelled: arePlaces && areDealtAlike(samples()),
    reading: `Each row is one case, and ${quote(chosen.name)} holds the chosen option${legend.length > 0 ? ` (${listNames(legend, 12)})` : ''}. ${describeAvailability(fields.filter((field) => field !== undefined))}${naming}`,
  };
}

/** The items' names, and their attributes. `fields` say where each was offered. */
function describe(
  columns: Columns,
  chosen: Field,
  entries: readonly WideItem[],
  fields: readonly (Field | undefined)[],
): { items: string[]; attributes: Attribute[] } {
  const used = fields.filter((field) => field !== undefined);
  const codes = entries.map(({ code }) => code);
  const families = familiesOf(columns.fields);
  const sharedStems = stemsOf(used);
  const stems = fields.map((field, item) =>
    field ? sharedStems[used.indexOf(field)] : codes[item],
  );
  // A lone time_pt shows its stem only beside the other items' time_car and time_bike.
  const keys = new Set(codes.map(stemKey));
  const kin = families.filter(({ members }) => members.some(({ stem }) => keys.has(stemKey(stem))));
  const kinStems = fields.map(
    (field, item) =>
      kin.flatMap(({ members }) => members).find((member) => member.field === field)?.stem ??
      stems[item],
  );
  const areNumbered = areTagged(stems) && stems.every((stem) => /\d$/.test(stem));
  const items = distinctNames(
    entries.map(
      ({ code, item }, index) =>
        item ?? (/^[-\d.]+$/.test(code) && !areNumbered ? stems[index] : code),
    ),
  );
  const questions = batteriesAmong(families, chosen, columns.sample)
    .filter(({ members }) => !members.some(({ field }) => used.includes(field)))
    .flatMap(({ members }) => members.map(({ field }) => field));
  const taken = new Set([chosen, ...used.filter(statesAvailability), ...questions]);
  const others = columns.fields.filter((field) => !taken.has(field));
  const stored = codes.map((code) => chosen.storedCodeOf(code));
  return { items, attributes: attributesOf(others, items, stems, kinStems, codes, stored) };
}

/** Numbered columns of brands or other words say that the numbers are only places. */
function warnOfPlaces(items: string[], attributes: readonly Attribute[], draft: Draft): void {
  const varies = (attribute: Attribute): boolean =>
    columnsOf(attribute).some(({ distinct }) => distinct > 1);
  const naming = attributes.filter((each) => varies(each) && (holdsText(each) || namesItems(each)));
  if (naming.length === 0) return;
  const names = naming.map(({ name }) => name);
  const ways =
    names.length > 1 && names.length <= 3 ? [names.slice(0, 1), names] : [names.slice(0, 1)];
  draft.warn(
    'items-are-positions',
    `The options are the places ${listQuoted(items)}, whose ${listQuoted(names)} may differ from case to case.`,
    ...ways.map((item) => remedyOf({ item }, `To name the options by ${listQuoted(item)}`)),
  );
}

/** By code: the items that it names, with −1 for one that is not known. */
function picksOf(chosen: Field, entries: readonly WideItem[]): number[][] {
  const itemOf = new Map<string, number>();
  entries.forEach(({ code }, item) => {
    if (itemOf.has(labelKey(code)))
      throw new InputError(
        'named-twice',
        `The list of options gives the code ${quote(code)} twice.`,
      );
    itemOf.set(labelKey(code), item);
  });
  const { names, ofCode } = chosen.labels;
  return Array.from(ofCode, (label) => {
    const text = names[label] ?? '';
    const item = itemOf.get(labelKey(text)) ?? itemOf.get(text.replace(/^0+(?=\d)/, ''));
    if (item !== undefined) return [item];
    if (meansNoChoice(text)) return [];
    const parts = splitCell(text.replace(/[|;]/g, ','), ',');
    return [...new Set(parts.map((part) => itemOf.get(labelKey(part)) ?? -1))];
  });
}

function describeAvailability(fields: readonly Field[]): string {
  const valued = fields.filter((field) => !statesAvailability(field));
  const flags = fields.filter(statesAvailability);
  const gappy = valued.filter((field) => field.missingRows > 0);
  const sentences = [
    ...(flags.length > 0 ? [`Availability is in ${quoteNames(flags, 12)}.`] : []),
    ...(gappy.length > 0
      ? [`An option was not offered where its column (${quoteNames(gappy)}) is empty.`]
      : []),
  ];
  return sentences.join(' ') || 'No column says that an option was unavailable.';
}
