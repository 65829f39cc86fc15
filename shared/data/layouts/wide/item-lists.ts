// The items of a wide table: its columns' stems, and the labels that have no columns of their own.
import type { Warning } from '../../../support/errors.ts';
import { listNames, listQuoted, quote } from '../../../support/text.ts';
import { uniqueBy } from '../../arrays.ts';
import { labelKey, meansNoChoice, saysDontKnow } from '../../cells.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { summaryStem } from '../abbreviations.ts';
import { areTagged, matchStems, stemKey } from '../families.ts';
import type { WideItem } from './read.ts';
import type { Match } from './match.ts';
import type { Trial } from './trial.ts';

/** One list, or several where a label without columns may belong to columns without a label. */
export function itemLists(
  { chosen, fields }: Trial,
  main: Match,
  all: Match[],
  saysOffered: boolean,
): { lists: WideItem[][]; warnings: Warning[] } {
  const { names, ofCode } = chosen.labels;
  // A stem that nobody chose is an item if it has as many columns as one would: time_of_day has not.
  const peers = all.filter(({ named }) => named === main.named);
  const isItem = (stem: string): boolean =>
    !summaryStem.test(stem) &&
    ((saysOffered && main.statesAvailability) ||
      peers.filter(({ members }) => members.some((member) => member.stem === stem)).length >=
        Math.min(2, peers.length));
  const listed = main.members.flatMap(({ stem, field }, index) => {
    const label = names.at(
      main.memberOf.includes(index) ? main.memberOf.indexOf(index) : names.length,
    );
    return label === undefined && !isItem(stem)
      ? []
      : { code: label ?? stem, column: field.name, isChosen: label !== undefined };
  });

  const rowsOf = (label: number): number => chosen.rowsWhere((code) => ofCode[code] === label);
  const unlisted = [...names.keys()].filter((label) => main.memberOf[label] < 0);
  const described = unlisted.filter(
    (label) =>
      all.some(({ memberOf }) => memberOf[label] >= 0) || hasOddColumn(names[label], fields),
  );
  // A label that is hardly ever chosen is a slip.
  const strays = unlisted.filter(
    (label) =>
      !described.includes(label) &&
      !meansNoChoice(names[label]) &&
      !/[|;,]/.test(names[label]) &&
      rowsOf(label) >= Math.max(3, 0.01 * chosen.codes.length),
  );
  const codes = listed.map(({ code }) => code);
  const hasAttributes = all.some((match) => !match.statesAvailability);
  const bare = strays.filter((label) =>
    isItemWithoutColumns(names[label], rowsOf(label) / chosen.codes.length, codes, hasAttributes),
  );
  const always = [...described, ...bare].sort((a, b) => a - b).map((label) => names[label]);
  const listOf = (pairs: [string, string][]): WideItem[] => {
    const labelOf = new Map(pairs.map(([label, stem]) => [stem, label]));
    const own = listed.map(({ code, column }) => ({
      code: labelOf.get(code) ?? code,
      ...((saysOffered || pairs.length > 0) && { column }),
    }));
    return uniqueBy([...own, ...always.map((code) => ({ code }))], ({ code }) => labelKey(code));
  };
  const unchosen = listed.filter(({ isChosen }) => !isChosen).map(({ code }) => code);
  const words = strays.map((label) => names[label]).filter((name) => /\p{L}/u.test(name));
  const paired = areTagged(codes)
    ? []
    : pairings(words, unchosen).filter((pairs) => pairs.length > 0);

  const unread = saysOffered ? always : bare.map((label) => names[label]);
  const message = `No column says when ${listQuoted(unread)} could be chosen, so that was taken to be always.`;
  const remedies = [{ setting: 'dropItems', value: unread, when: 'If that is a missing answer' }];
  return {
    lists: [...paired, []].map(listOf),
    warnings: [
      ...(unread.length > 0 ? [{ code: 'always-offered', message, remedies }] : []),
      ...matchWarnings(chosen, main),
    ],
  };
}

/** Whether a column of numbers that belongs to no family bears its name, as rail_duration does. */
function hasOddColumn(label: string, fields: readonly Field[]): boolean {
  const key = stemKey(label);
  if (!/\p{L}{3}/u.test(key) || meansNoChoice(label) || saysDontKnow(label)) return false;
  return fields.some(({ name, kind }) => {
    const own = stemKey(name);
    return kind === 'number' && own !== key && (own.startsWith(key) || own.endsWith(key));
  });
}

function matchWarnings(chosen: Field, { members, memberOf }: Match): Warning[] {
  const { names } = chosen.labels;
  const stems = members.map(({ stem }) => stem);
  const [exact, stored] = [names, names.map((name) => chosen.storedCodeOf(name))].map((labels) =>
    matchStems(labels, stems),
  );
  const pairs = names.flatMap((name, label) =>
    [exact[label], stored[label]].includes(memberOf[label])
      ? []
      : `${quote(name)} to ${quote(members[memberOf[label]].field.name)}`,
  );
  if (pairs.length === 0) return [];
  const message = `Labels were matched to columns that abbreviate them: ${listNames(pairs)}.`;
  return [
    {
      code: 'labels-matched',
      message,
      remedies: [{ setting: 'available', when: 'If that is wrong' }],
    },
  ];
}

/**
 * Whether it is an item, rather than a code for a missing answer: an opt-out by its name or as the
 * next number, a name that is chosen often, or a plain word where only availability has columns.
 */
function isItemWithoutColumns(
  label: string,
  share: number,
  codes: readonly string[],
  hasAttributes: boolean,
): boolean {
  const tag = (text: string): number =>
    Number(/\d+$/.exec(text)?.[0] ?? (text.length === 1 ? parseInt(text, 36) : NaN));
  const tags = codes.map(tag);
  if (!tags.includes(NaN) && tags.includes(tag(label) - 1)) return true;
  if (saysDontKnow(label)) return false;
  if (suggests('optOut', { name: label })) return true;
  if (!codes.some((code) => /\p{L}/u.test(code)) || !/^\p{L}[\p{L}\p{N} _-]*$/u.test(label))
    return false;
  return share >= 0.2 || (!hasAttributes && !label.includes(' '));
}

const MOST_PAIRED = 4;

/** Every way to give some stem of its own to as many labels as can have one, as [label, stem] pairs. */
function pairings(labels: readonly string[], stems: readonly string[]): [string, string][][] {
  if (Math.max(labels.length, stems.length) > MOST_PAIRED) return [];
  if (labels.length === 0 || stems.length === 0) return [[]];
  const [label, ...rest] = labels;
  return [
    ...stems.flatMap((stem) =>
      pairings(
        rest,
        stems.filter((other) => other !== stem),
      ).map((pairs): [string, string][] => [[label, stem], ...pairs]),
    ),
    ...(labels.length > stems.length ? pairings(rest, stems) : []),
  ];
}
