import { InputError } from '../../../support/errors.ts';
import { listNames, quote } from '../../../support/text.ts';
import { labelKey, meansNoChoice } from '../../cells.ts';
import { quoteNames, type Columns } from '../../columns.ts';
import { Offer, type Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import { distinctNames } from '../../labels.ts';
import { checkLimit } from '../../size-caps.ts';
import type { DataOptions } from '../../options.ts';
import { splitCell } from '../cell-sets.ts';
import { areTagged, attributesOf, stemsOf } from '../families.ts';
import { required, type Contents } from '../layout.ts';
import { offeredByCode, statesAvailability } from '../yes-no.ts';

export type WideItem = NonNullable<DataOptions['available']>[number];

export function readWide(columns: Columns, options: DataOptions, draft: Draft): Contents {
  const chosen = columns.named(required(options.chosen));
  const entries = required(options.available);
  checkLimit('items', entries.length, `The number of values in ${quote(chosen.name)}`);
  const fields = entries.map(({ column }) =>
    column === undefined ? undefined : columns.named(column),
  );
  const offeredBy = fields.map((field) => field && offeredByCode(field));
  const picks = picksOf(chosen, entries);
  const alwaysOffered = fields.filter((field) => !field).length;
  checkLimit('offers', alwaysOffered * columns.rowCount, columns.table.source.name);

  const offer = new Offer();
  draft.forEachRow(columns.rowCount, (row) => {
    let isReadable = true;
    offer.size = 0;
    for (let item = 0; item < fields.length; item++) {
      const isOffered = offeredBy[item]?.[fields[item]?.codes[row] ?? 0] ?? 1;
      if (isOffered === 1) offer.add(item);
      else if (isOffered !== 0) isReadable = false;
    }
    const items = picks[chosen.codes[row]];
    if (items.length === 0) draft.account.dropCase(row, 'no-choice');
    else if (!isReadable) draft.account.dropCase(row, 'unreadable');
    else if (items.length > 1 && options.severalChosen !== 'each')
      draft.account.dropCase(row, 'several-chosen');
    else for (const item of items) draft.add(row, offer, item);
  });
  draft.warnOfMerged(chosen.labels.merged, chosen);

  const used = fields.filter((field) => field !== undefined);
  const sharedStems = stemsOf(used);
  const stems = fields.map((field, item) =>
    field ? sharedStems[used.indexOf(field)] : entries[item].code,
  );
  const areNumbered = areTagged(stems) && stems.every((stem) => /\d$/.test(stem));
  const items = distinctNames(
    entries.map(
      ({ code, item }, index) =>
        item ?? (/^[-\d.]+$/.test(code) && !areNumbered ? stems[index] : code),
    ),
  );
  const flags = used.filter(statesAvailability);
  const others = columns.fields.filter((field) => field !== chosen && !flags.includes(field));
  const codes = entries.map(({ code }) => code);
  const legend = codes
    .map((code, item) => `${code} is ${items[item]}`)
    .filter((_, item) => labelKey(codes[item]) !== labelKey(items[item]));
  return {
    items,
    attributes: attributesOf(others, items, stems, codes),
    reading: `Each row is one case, and ${quote(chosen.name)} holds the chosen option${legend.length > 0 ? ` (${listNames(legend, 12)})` : ''}. ${describeAvailability(used)}`,
  };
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
  return sentences.join(' ') || 'Every option was offered in every case.';
}
