// Columns whose names share a part, as price_car and price_bus do. The part that differs is the stem.
import { groupedBy } from '../../support/groups.ts';
import { uniqueBy } from '../arrays.ts';
import { labelKey } from '../cells.ts';
import type { Field } from '../field.ts';
import { namesItems, wordsOf } from '../guessing/hints.ts';

export interface Member {
  field: Field;
  stem: string;
}

export interface Family {
  name: string;
  members: Member[];
}

const boundary =
  /\s*[_.:-]\s*|\s+|(?<![\s_.:-])(?=[([])|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\p{N})|(?<=\p{N})(?=\p{L})/gu;
const gluedName = /^(avail|av|price|cost|time)?([a-z]{2,}?)(avail|av|price|cost|time)?$/i;
const LONGEST_NAME = 200;

/** Equal for "Drive Alone", "drive_alone" and "DriveAlone". */
export function stemKey(text: string): string {
  return labelKey(text).replace(/[_:]|(?<!^)-|(?<!\d)\.|\.(?!\d)/g, '');
}

export function familiesOf(fields: readonly Field[], fewestMembers = 2): Family[] {
  const families = new Map<string, Family>();
  const add = (side: string, name: string, field: Field, rest: string): void => {
    const family = families.get(side + labelKey(name)) ?? { name: unbracketed(name), members: [] };
    families.set(side + labelKey(name), family);
    if (!family.members.some((member) => member.field === field))
      family.members.push({ field, stem: unbracketed(rest) });
  };
  for (const field of fields.filter(({ name }) => name.length <= LONGEST_NAME)) {
    for (const { index, 0: gap } of field.name.matchAll(boundary)) {
      const [before, after] = [field.name.slice(0, index), field.name.slice(index + gap.length)];
      if (before === '' || after === '') continue;
      add('<', before, field, after);
      add('>', after, field, before);
    }
  }
  // Stata users write costcar and costbus. One such name alone may be an avocado.
  const glued = fields
    .filter(({ name }) => wordsOf(name).length === 1)
    .flatMap((field) => {
      const [, before, rest = '', after] = gluedName.exec(field.name) ?? [];
      return (before ?? after)
        ? { field, side: before ? '<' : '>', name: before ?? after, rest }
        : [];
    });
  for (const kin of groupedBy(glued, ({ side, name }) => side + labelKey(name)).values()) {
    if (kin.length > 1) for (const { side, name, field, rest } of kin) add(side, name, field, rest);
  }
  // av_mode_car and av_mode_bus are of the family av_mode rather than av, and alt1.tt of tt rather than alt.
  const merit = (family: Family): number =>
    wordsOf(family.name).length === 1 && namesItems(family) && !namesItems(family.members[0].field)
      ? 0
      : family.name.length;
  const bySize = [...families.values()]
    .filter(({ members }) => members.length >= fewestMembers)
    .sort((a, b) => b.members.length - a.members.length || merit(b) - merit(a));
  return uniqueBy(bySize, ({ name, members }) =>
    members.length > 1
      ? members.map(({ field }) => field.name).join('\n')
      : `${name}\n${members[0].stem}`,
  ).sort((a, b) => fields.indexOf(a.members[0].field) - fields.indexOf(b.members[0].field));
}

/** A survey's Q5_1, Q5_2 and so on. */
export function isQuestion({ name }: Family): boolean {
  return /^(q|question|frage)[\d_.]*[a-z]?$/i.test(name);
}

function unbracketed(text: string): string {
  return text.replace(/^[([](.+)[)\]]$/, '$1');
}

/** The columns' names without the part that they all share. */
export function stemsOf(fields: readonly Field[]): string[] {
  const whole = familiesOf(fields).find(({ members }) => members.length === fields.length);
  return whole?.members.map(({ stem }) => stem) ?? fields.map(({ name }) => name);
}

/** The number or letter that ends a name such as "alt2" or "Option B". */
function tagOf(text: string): string | undefined {
  if (/^-?[\d.]+$/.test(text)) return String(Number(text));
  if (/[|;]/.test(text)) return undefined;
  const last = wordsOf(text).at(-1) ?? '';
  return /^(\d+|[a-z])$/.test(last) ? last.replace(/^0+(?=\d)/, '') : undefined;
}

export function areTagged(stems: readonly string[]): boolean {
  const tags = stems.map(tagOf);
  return !tags.includes(undefined) && new Set(tags).size === tags.length;
}

export function areSides(stems: readonly string[]): boolean {
  return /^left,(middle,)?right$/i.test(stems.join());
}

/** Whether they end in 1, 2, 3, in 0, 1, 2 or in A, B, C, or go from left to right. */
export function areInSequence(stems: readonly string[]): boolean {
  if (areSides(stems)) return true;
  const tags = stems.map(tagOf);
  return tags.every((tag, index) =>
    [`${index}`, `${index + 1}`, String.fromCharCode(97 + index)].includes(tag ?? ''),
  );
}

/** Gives, for each label, the index of the stem that it names, or −1. "choice2" names "alt2" too. */
export function stemMatcher(labels: readonly string[]): (stems: readonly string[]) => number[] {
  const [keys, tags] = [labels.map(stemKey), labels.map(tagOf)];
  const match = (wanted: (string | undefined)[], found: (string | undefined)[]): number[] => {
    const indexOf = new Map(found.map((key, index) => [key, index]));
    return wanted.map((key) => indexOf.get(key) ?? -1);
  };
  return (stems) => {
    const exact = match(keys, stems.map(stemKey));
    return exact.some((index) => index >= 0) || !areTagged(stems)
      ? exact
      : match(tags, stems.map(tagOf));
  };
}

export function matchStems(labels: readonly string[], stems: readonly string[]): number[] {
  return stemMatcher(labels)(stems);
}

/** The longest stretches of neighbouring columns that pass. */
export function runsOf(fields: readonly Field[], test: (field: Field) => boolean): Field[][] {
  const runs: Field[][] = [[]];
  for (const field of fields) {
    if (test(field)) runs.at(-1)?.push(field);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 1);
}
