import { InputError } from '../support/errors.ts';
import { range } from '../support/numbers.ts';
import { countOf, formatNumber, quote } from '../support/text.ts';
import { PairNumbering, picked } from './arrays.ts';
import { caseCodes } from './case-values.ts';
import { formatDate } from './cells.ts';
import type { Columns } from './columns.ts';
import type { Draft } from './draft.ts';
import type { Field } from './field.ts';
import { matching } from './filters.ts';
import { distinctNames, sortedLabels } from './labels.ts';
import { checkLimit, limitOf } from './size-caps.ts';
import { boundOf, magnitudesOf } from './magnitudes.ts';
import type { SegmentRule } from './options.ts';
import { QuestionError, type Answer } from './question.ts';
import type { Codes } from './column.ts';

/** A column's parts in the order to show them. By code: its part, or −1 for none. */
interface Partition {
  names: string[];
  ofCode: Int32Array;
}

export interface Segments {
  /** Only those that have a choice. */
  names: string[];
  /** Parallel to the rows given: an index into `names`, or −1 where a value is missing. */
  ofChoice: Int32Array;
}

const WHOLE_NAME = 'Everyone';
const fewerSegments = [
  { setting: 'cut', when: 'To cut a number at some values' },
  { setting: 'quantiles', when: 'For parts of equal size' },
  { setting: 'group', when: 'To join values' },
];

/** Splits choices, each given by the first row of its case. */
export function segmentsOf(
  columns: Columns,
  rules: readonly SegmentRule[],
  rows: Uint32Array,
  draft: Draft,
): Segments {
  let segments: Segments = { names: [WHOLE_NAME], ofChoice: new Int32Array(rows.length) };
  rules.forEach((rule, index) => {
    const field = columns.named(rule.column);
    const byRow = caseCodes(field, draft.account, 'segment');
    const codes = picked(byRow, rows);
    checkCuts(field, rules, index);
    const cuts =
      rule.cuts?.map((cut) => boundOf(field, cut)) ??
      (rule.quantiles && quantileCuts(field, rule.quantiles, codes, draft));
    const partition = cuts ? byCuts(field, cuts) : byGroups(field, rule, draft);
    segments = crossed(segments, partition, codes, field, index === 0);
  });
  return segments;
}

/** In a column with decimal commas, the typed list 1,5 may be one number. */
function checkCuts(field: Field, rules: readonly SegmentRule[], index: number): void {
  const { cuts = [] } = rules[index];
  const isBare = (cut: string | number | undefined, pattern: RegExp): boolean =>
    typeof cut === 'string' && pattern.test(cut);
  const at = cuts.findIndex(
    (cut, place) => isBare(cut, /^-?\d+$/) && isBare(cuts[place + 1], /^\d+$/),
  );
  if (at < 0 || field.kind !== 'number' || !field.hasDecimalCommas) return;
  const [whole, part] = cuts.slice(at, at + 2);
  const answer = (label: string, ...values: string[]): Answer => ({
    label,
    data: {
      segments: rules.with(index, { ...rules[index], cuts: cuts.toSpliced(at, 2, ...values) }),
    },
  });
  throw new QuestionError({
    text: `Column ${quote(field.name)} has decimal commas. Is ${whole},${part} one cut or two?`,
    settings: ['cut'],
    choices: [
      answer(`one, at ${whole}.${part}`, `${whole}.${part}`),
      answer(`two, at ${whole} and ${part}`, `${whole}.0`, `${part}.0`),
    ],
  });
}

function crossed(
  earlier: Segments,
  { names, ofCode }: Partition,
  codes: Codes,
  field: Field,
  isFirst: boolean,
): Segments {
  const numbering = new PairNumbering();
  const subject = `Splitting by ${quote(field.name)}`;
  const numbers = earlier.ofChoice;
  const most = limitOf('segments');
  for (let choice = 0; choice < numbers.length && numbering.size <= most; choice++) {
    const part = ofCode[codes[choice]];
    if (numbers[choice] >= 0)
      numbers[choice] = part < 0 ? -1 : numbering.numberOf(numbers[choice], part);
  }
  checkLimit('segments', numbering.size, subject, fewerSegments);
  const { pairs } = numbering;
  const order = range(numbering.size).sort(
    (a, b) => pairs[2 * a] - pairs[2 * b] || pairs[2 * a + 1] - pairs[2 * b + 1],
  );
  const place = new Int32Array(order.length);
  order.forEach((number, index) => (place[number] = index));
  for (let choice = 0; choice < numbers.length; choice++)
    if (numbers[choice] >= 0) numbers[choice] = place[numbers[choice]];
  return {
    names: distinctNames(
      order.map((number) => {
        const name = names[pairs[2 * number + 1]];
        return isFirst ? name : `${earlier.names[pairs[2 * number]]} / ${name}`;
      }),
    ),
    ofChoice: numbers,
  };
}

function byCuts(field: Field, unsorted: number[]): Partition {
  const cuts = [...new Set(unsorted)].sort((a, b) => a - b);
  const texts = cuts.map((cut) =>
    field.kind === 'date' ? formatDate(cut) : formatNumber(cut, 15),
  );
  const names = range(cuts.length + 1).map((part) => {
    if (part === 0) return cuts.length > 0 ? `${field.name} < ${texts[0]}` : WHOLE_NAME;
    return part === cuts.length
      ? `${field.name} ≥ ${texts[part - 1]}`
      : `${texts[part - 1]} ≤ ${field.name} < ${texts[part]}`;
  });
  const ofCode = Int32Array.from(magnitudesOf(field), (value) =>
    Number.isNaN(value) ? -1 : cuts.findLastIndex((cut) => cut <= value) + 1,
  );
  return { names, ofCode };
}

/** Equal values stay together, so each cut is the step between values nearest to its quantile. */
function quantileCuts(field: Field, parts: number, codes: Codes, draft: Draft): number[] {
  const magnitudes = magnitudesOf(field);
  const cases = new Float64Array(magnitudes.length);
  for (const code of codes) if (!Number.isNaN(magnitudes[code])) cases[code]++;
  const order = range(cases.length)
    .filter((code) => cases[code] > 0)
    .sort((a, b) => magnitudes[a] - magnitudes[b]);
  const steps: { value: number; below: number }[] = [];
  let total = 0;
  order.forEach((code, index) => {
    const value = magnitudes[code];
    if (index > 0 && value > magnitudes[order[index - 1]]) steps.push({ value, below: total });
    total += cases[code];
  });
  const cuts = new Set<number>();
  for (let part = 1, step = 0; part < parts && steps.length > 0; part++) {
    const miss = (at: number): number => Math.abs(steps[at].below - (total * part) / parts);
    while (step + 1 < steps.length && miss(step + 1) < miss(step)) step++;
    cuts.add(steps[step].value);
  }
  if (cuts.size + 1 < parts) {
    draft.warn(
      'fewer-quantiles',
      `Column ${quote(field.name)} has so many equal values that it gives ${countOf(cuts.size + 1, 'part')}, not ${parts}.`,
    );
  }
  return [...cuts];
}

function byGroups(field: Field, { groups = [], others }: SegmentRule, draft: Draft): Partition {
  const { labels } = field;
  draft.warnOfMerged(labels.merged, field);
  const groupOf = new Array<string | undefined>(field.values.length);
  for (const { name, values } of groups) {
    matching(field, values, draft).forEach((isMember, code) => {
      if (!isMember) return;
      const rival = groupOf[code] ?? name;
      if (rival !== name) {
        throw new InputError(
          'bad-setting',
          `${quote(field.text(code))} in column ${quote(field.name)} is in two groups, ${quote(rival)} and ${quote(name)}.`,
        );
      }
      groupOf[code] = name;
    });
  }
  const rest = others === undefined ? sortedLabels(labels.names) : [others];
  const names = [...new Set([...groups.map(({ name }) => name), ...rest])];
  const indexOf = new Map(names.map((name, index) => [name, index]));
  const ofCode = labels.ofCode.map((label, code) => {
    const name = groupOf[code] ?? (label < 0 ? undefined : (others ?? labels.names[label]));
    return name === undefined ? -1 : (indexOf.get(name) ?? -1);
  });
  return { names, ofCode };
}
