// A number such as −99 or 9999 in an attribute may say that the option was not there.
import { InputError, type Warning } from '../support/errors.ts';
import { groupedBy } from '../support/groups.ts';
import { countOf, listQuoted, quote } from '../support/text.ts';
import { columnsOf, type Attribute } from './attributes.ts';
import { fold } from './cells.ts';
import type { Draft } from './draft.ts';
import type { DataOptions } from './options.ts';
import { looseNumbersOf, suspectsIn } from './sentinels.ts';
import { remedyOf } from './settings.ts';

type Rule = NonNullable<DataOptions['notOffered']>[number];

/** So many would be chosen at random, before none being chosen says anything. */
const TELLING = 4;

/** The sentinels that are never chosen. One that is, or that may be a real value, is only pointed out. */
export function guessAbsence(attributes: readonly Attribute[], draft: Draft): Rule[] {
  const rules: Rule[] = [];
  const doubts: Rule[] = [];
  for (const attribute of attributes) {
    const suspects = groupedBy(columnsOf(attribute).flatMap(suspectsIn), ({ value }) => value);
    for (const [value, found] of suspects) {
      const kinds = found.map(({ kind }) => kind);
      const { offered, chosen, expected } = evidenceOf(attribute, value, draft);
      const rule = { attribute: attribute.name, value };
      const isGlaring = value <= -99 || (value >= 999 && value % 10 !== 0);
      if (offered === 0) continue;
      if (!kinds.includes('code')) {
        if (chosen === 0 && expected >= TELLING)
          (kinds.includes('heap') ? rules : doubts).push(rule);
      } else if (chosen <= 0.02 * expected && (isGlaring || expected >= 3)) rules.push(rule);
      else if (chosen === 0 || isGlaring || value === -1 || value === -9)
        (attribute.warnings ??= []).push(warningOfValue(rule, offered));
    }
  }
  if (rules.length === 0 && doubts.length > 0) draft.warnings.push(warningOfDoubt(doubts[0]));
  if (rules.length === 0) return rules;
  const places = rules.map(({ attribute, value }) => `${quote(attribute)} is ${value}`);
  draft.warn(
    'availability-guessed',
    `An option was taken as not offered where its ${places.join(' or ')}, since such options are not chosen.`,
    remedyOf({ notOffered: null }, 'If that is a real value'),
  );
  return rules;
}

function warningOfValue(rule: Rule, offered: number): Warning {
  return {
    code: 'availability-unread',
    message: `The attribute ${quote(rule.attribute)} holds ${rule.value} for ${countOf(offered, 'offered option')}, far from its other values, and that was taken as a real value.`,
    remedies: [remedyOf({ notOffered: [rule] }, 'If it marks an option that was not offered')],
  };
}

function warningOfDoubt(rule: Rule): Warning {
  return {
    code: 'availability-unread',
    message: `No option was chosen where its ${quote(rule.attribute)} is ${rule.value}, yet it was taken as offered.`,
    remedies: [remedyOf({ notOffered: [rule] }, 'If it was not')],
  };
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
