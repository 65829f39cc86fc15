// A number such as −99 or 9999 in an attribute may say that the option was not there.
import { InputError } from '../support/errors.ts';
import { countOf, listQuoted, quote } from '../support/text.ts';
import { columnsOf, type Attribute } from './attributes.ts';
import { fold, isSentinel, parseNumber } from './cells.ts';
import type { Draft } from './draft.ts';
import type { Field } from './field.ts';
import type { DataOptions } from './options.ts';
import { remedyOf } from './settings.ts';

type Rule = NonNullable<DataOptions['notOffered']>[number];

/** The values of a column that are shaped like a code, and lie apart from all its others. */
export function sentinelsIn(field: Field): number[] {
  const isIdentifier = field.values.length === field.codes.length && field.codes.length > 1000;
  if (field.kind !== 'number' || isIdentifier) return [];
  const numbers = looseNumbersOf(field);
  let [least, most] = [Infinity, -Infinity];
  const codes: number[] = [];
  for (const number of numbers) {
    if (
      number !== 0 &&
      (number < 0 || Math.floor(number) === 99 || (number + 999) % 1000 >= 776) &&
      isSentinel(number)
    )
      codes.push(number);
    else if (!Number.isNaN(number)) {
      least = Math.min(least, number);
      most = Math.max(most, number);
    }
  }
  // Beside 0 and 1, a −1 is effects coding.
  return codes.filter((code) =>
    code > 0
      ? code > 2 * most
      : code === -1
        ? least >= 0 && most > 1
        : code < 4 * Math.min(0, least),
  );
}

/** Whatever the decimal mark, which need not be asked for here. */
function looseNumbersOf({ values }: Field): Float64Array {
  if (values instanceof Float64Array) return values;
  return Float64Array.from(values, (text) => {
    const number = text === '' ? NaN : Number(text);
    if (!Number.isNaN(number)) return number;
    const grouped = parseNumber(text, 'point');
    return Number.isNaN(grouped) ? parseNumber(text, 'comma') : grouped;
  });
}

/** The sentinels that are never chosen. One that is, or that chance explains, is only pointed out. */
export function guessAbsence(attributes: readonly Attribute[], draft: Draft): Rule[] {
  const rules = attributes.flatMap((attribute) =>
    [...new Set(columnsOf(attribute).flatMap(sentinelsIn))].flatMap((value) => {
      const { offered, chosen, expected } = evidenceOf(attribute, value, draft);
      if (offered === 0) return [];
      const rule = { attribute: attribute.name, value };
      const isGlaring = value <= -99 || (value >= 999 && value % 10 !== 0);
      if (chosen <= 0.02 * expected && (isGlaring || expected >= 3)) return [rule];
      if (chosen > 0 && !isGlaring && value !== -1 && value !== -9) return [];
      (attribute.warnings ??= []).push({
        code: 'availability-unread',
        message: `The attribute ${quote(attribute.name)} holds ${value} for ${countOf(offered, 'offered option')}, far from its other values, and that was taken as a real value.`,
        remedies: [remedyOf({ notOffered: [rule] }, 'If it marks an option that was not offered')],
      });
      return [];
    }),
  );
  if (rules.length === 0) return rules;
  const places = rules.map(({ attribute, value }) => `${quote(attribute)} is ${value}`);
  draft.warn(
    'availability-guessed',
    `An option was taken as not offered where its ${places.join(' or ')}, since such options are not chosen.`,
    remedyOf({ notOffered: null }, 'If that is a real value'),
  );
  return rules;
}

/** Whether the entry holds the value. */
function holder(
  { scope, fields }: Attribute,
  value: number,
  { rows, origins }: Draft,
): (entry: number, choice: number) => boolean {
  const numbers = fields.map((field) => field && looseNumbersOf(field));
  return (entry, choice) => {
    const origin = origins?.[entry] ?? 0;
    const [column, row] = scope === 'row' ? [0, origin] : [origin, rows[choice]];
    return numbers[column]?.[fields[column]?.codes[row] ?? 0] === value;
  };
}

/** Entries with the value: how many there are, were chosen, and would be if choices were random. */
function evidenceOf(
  attribute: Attribute,
  value: number,
  draft: Draft,
): Record<'offered' | 'chosen' | 'expected', number> {
  const holds = holder(attribute, value, draft);
  const evidence = { offered: 0, chosen: 0, expected: 0 };
  for (let choice = 0; choice < draft.size; choice++) {
    const [first, end] = [draft.offsets[choice], draft.offsets[choice + 1]];
    for (let entry = first; entry < end; entry++) {
      if (!holds(entry, choice)) continue;
      evidence.offered++;
      evidence.expected += 1 / (end - first);
      if (entry === first) evidence.chosen++;
    }
  }
  return evidence;
}

export function removeAbsent(
  attributes: readonly Attribute[],
  rules: readonly Rule[],
  draft: Draft,
): void {
  for (const { attribute: name, value } of rules) {
    const attribute = attributes.find((each) => fold(each.name) === fold(name));
    if (!attribute) {
      const known = listQuoted(
        attributes.map((each) => each.name),
        30,
      );
      throw new InputError(
        'unknown-attribute',
        `There is no attribute ${quote(name)} to say what was not offered. The attributes are ${known || 'none'}.`,
      );
    }
    const holds = holder(attribute, value, draft);
    let lastChoice = -1;
    draft.keepEntries((entry, choice) => {
      const isChosen = choice !== lastChoice;
      lastChoice = choice;
      if (!holds(entry, choice)) return true;
      if (attribute.scope === 'row' && !isChosen)
        draft.account.dropRow(draft.origins?.[entry] ?? 0, 'unavailable');
      return false;
    }, 'not-offered');
  }
}

export function describeAbsence(rules: readonly Rule[]): string[] {
  return rules.map(
    ({ attribute, value }) => `An option whose ${quote(attribute)} is ${value} was not offered.`,
  );
}
