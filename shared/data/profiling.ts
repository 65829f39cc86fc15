import { range, sum } from '../support/numbers.ts';
import { listNames } from '../support/text.ts';
import { PairNumbering, scramble } from './arrays.ts';
import type { Assembly } from './assemble.ts';
import { firstVaryingRow } from './case-values.ts';
import type { ChoiceData } from './choices.ts';
import type { Columns } from './columns.ts';
import type { Draft } from './draft.ts';
import type { Field } from './field.ts';
import { sortedLabels } from './labels.ts';
import type { ExampleChoice, Profile, SegmentColumn } from './profile.ts';

const SHOWN_EXAMPLES = 8;
const MOST_LISTED_VALUES = 50;
const MOST_TABLE_CELLS = 100_000;

type Counts = Pick<
  Profile,
  | 'observations'
  | 'items'
  | 'choiceSets'
  | 'people'
  | 'segments'
  | 'offered'
  | 'chosen'
  | 'setSizes'
>;

export function countChoices(data: ChoiceData): Counts {
  const { items, offsets, person } = data;
  const zeros = (length: number): number[] => new Array<number>(length).fill(0);
  const isShown = data.segments.length * items.length <= MOST_TABLE_CELLS;
  const segments = data.segments.map((name) => ({
    name,
    observations: 0,
    offered: zeros(isShown ? items.length : 0),
    chosen: zeros(isShown ? items.length : 0),
  }));
  const [offered, chosen, bySize] = [0, 0, 1].map((extra) => zeros(items.length + extra));
  // Two independent 32-bit hashes name a set: a million sets collide with a chance of 3e-8.
  const sets = new PairNumbering();
  data.count.forEach((count, index) => {
    const segment = segments[data.segment[index]];
    let [first, second] = [1, 2];
    for (let entry = offsets[index]; entry < offsets[index + 1]; entry++) {
      const item = data.offered[entry];
      first = scramble(first + item + 1);
      second = scramble(Math.imul(second, 31) ^ scramble(item + 7));
      offered[item] += count;
      if (isShown) segment.offered[item] += count;
    }
    sets.numberOf(first | 0, second | 0);
    chosen[data.chosen[index]] += count;
    if (isShown) segment.chosen[data.chosen[index]] += count;
    segment.observations += count;
    bySize[offsets[index + 1] - offsets[index]] += count;
  });
  return {
    observations: sum(data.count),
    items,
    choiceSets: sets.size,
    people: person && person.reduce((most, each) => Math.max(most, each), 0) + 1,
    segments,
    offered,
    chosen,
    setSizes: bySize.flatMap((observations, size) =>
      observations > 0 ? { size, observations } : [],
    ),
  };
}

export function examplesOf({ data, rows }: Assembly, lines: Uint32Array): ExampleChoice[] {
  const { items, offsets, offered } = data;
  return range(Math.min(SHOWN_EXAMPLES, rows.length)).map((index) => ({
    line: lines[rows[index]],
    offered: Array.from(
      offered.subarray(offsets[index], offsets[index + 1]),
      (item) => items[item],
    ),
    chosen: items[data.chosen[index]],
    segment: data.segments[data.segment[index]],
    count: data.count[index],
  }));
}

export function segmentColumnsOf(
  { fields }: Columns,
  taken: readonly Field[],
  { account }: Draft,
): SegmentColumn[] {
  return fields
    .filter((field) => field.distinct > 1 && !taken.includes(field))
    .filter((field) => firstVaryingRow(field, account) < 0)
    .map((field) => {
      const values = field.distinct <= MOST_LISTED_VALUES ? sortedLabels(field.labels.names) : [];
      return {
        name: field.name,
        kind: field.kind === 'number' || field.kind === 'date' ? field.kind : 'text',
        distinct: values.length || field.distinct,
        values,
      };
    });
}

export function warnOfNeverChosen({ items, chosen }: Counts, draft: Draft): void {
  const never = items.filter((_, item) => chosen[item] === 0);
  if (never.length > 0)
    draft.warn('never-chosen', `Offered but never chosen: ${listNames(never)}.`);
}
