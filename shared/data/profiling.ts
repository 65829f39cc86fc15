import { range, sum } from '../support/numbers.ts';
import { listNames, listQuoted } from '../support/text.ts';
import { PairNumbering, scramble } from './arrays.ts';
import type { Assembly } from './assemble.ts';
import { columnsOf, holdsText, levelsOf, USUAL_LEVELS } from './attributes.ts';
import { firstVaryingRow } from './case-values.ts';
import { parseFlag } from './cells.ts';
import type { ChoiceData } from './choices.ts';
import type { Columns } from './columns.ts';
import type { Draft } from './draft.ts';
import type { Field } from './field.ts';
import { suggests } from './guessing/hints.ts';
import { sortedLabels } from './labels.ts';
import type { Contents } from './layouts/layout.ts';
import { namesCases } from './layouts/long/keys.ts';
import type { DataOptions } from './options.ts';
import type { ExampleChoice, Profile, SegmentColumn, Study, TermColumn } from './profile.ts';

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
  const { items, person } = data;
  const isShown = data.segments.length * items.length <= MOST_TABLE_CELLS;
  const { offered, chosen, observations, bySize, choiceSets } = tally(
    data,
    isShown ? items.length : 0,
  );
  const ofSegment = (counts: Float64Array, segment: number): number[] =>
    isShown ? [...counts.subarray(segment * items.length, (segment + 1) * items.length)] : [];
  const ofAll = (counts: Float64Array): number[] => {
    const totals = items.map(() => 0);
    counts.forEach((count, cell) => (totals[cell % items.length] += count));
    return totals;
  };
  return {
    observations: sum(data.count),
    items,
    choiceSets,
    people: person && person.reduce((most, each) => Math.max(most, each), 0) + 1,
    segments: data.segments.map((name, segment) => ({
      name,
      observations: observations[segment],
      offered: ofSegment(offered, segment),
      chosen: ofSegment(chosen, segment),
    })),
    offered: ofAll(offered),
    chosen: ofAll(chosen),
    setSizes: bySize.flatMap((count, size) => (count > 0 ? { size, observations: count } : [])),
  };
}

interface Tally {
  /** By segment and then item, or by item alone with a stride of 0. */
  offered: Float64Array;
  chosen: Float64Array;
  /** By segment. */
  observations: Float64Array;
  bySize: number[];
  choiceSets: number;
}

function tally(data: ChoiceData, stride: number): Tally {
  const { items, offsets, count: counts, segment: segments } = data;
  const offered = new Float64Array(stride * (data.segments.length - 1) + items.length);
  const chosen = offered.slice();
  const observations = new Float64Array(data.segments.length);
  const bySize: number[] = [];
  // Two sums of 32-bit hashes name a set: a million sets collide with a chance of 3e-8.
  const hashes = new Int32Array(2 * items.length).map((_, at) => scramble(at + 1));
  const sets = new PairNumbering();
  for (let index = 0; index < counts.length; index++) {
    const count = counts[index];
    const row = stride * segments[index];
    let first = 0;
    let second = 0;
    for (let entry = offsets[index]; entry < offsets[index + 1]; entry++) {
      const item = data.offered[entry];
      first = (first + hashes[2 * item]) | 0;
      second = (second + hashes[2 * item + 1]) | 0;
      offered[row + item] += count;
    }
    sets.numberOf(first, second);
    chosen[row + data.chosen[index]] += count;
    observations[segments[index]] += count;
    const size = offsets[index + 1] - offsets[index];
    while (bySize.length <= size) bySize.push(0);
    bySize[size] += count;
  }
  return { offered, chosen, observations, bySize, choiceSets: sets.size };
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
  { case: key = [], chosenAs }: DataOptions,
  { account }: Draft,
): SegmentColumn[] {
  // A market with its counts may be a segment, but a single choice is none.
  const numbersCases = (field: Field): boolean =>
    key.includes(field.name)
      ? chosenAs !== 'count' && (key.length === 1 || suggests('case', field))
      : field.distinct === field.codes.length && namesCases(field) > 0;
  return fields
    .filter((field) => field.distinct > 1 && !taken.includes(field) && !numbersCases(field))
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

export function termColumnsOf(
  { attributes }: Contents,
  ofPeople: readonly SegmentColumn[],
): TermColumn[] {
  const taken = new Set(attributes.flatMap(columnsOf).map(({ name }) => name));
  return [
    ...attributes.map((attribute): TermColumn => ({
      name: attribute.name,
      of: 'option',
      kind: holdsText(attribute) ? 'text' : 'number',
      levels: levelsOf(attribute, USUAL_LEVELS) ?? [],
    })),
    ...ofPeople.flatMap(({ name, kind, values }): TermColumn[] => {
      if (taken.has(name) || kind === 'date' || (kind === 'text' && values.length === 0)) return [];
      const isYesOrNo = values.every((value) => !Number.isNaN(parseFlag(value)));
      return [{ name, of: 'person', kind: isYesOrNo ? 'number' : kind, levels: values }];
    }),
  ];
}

export function studyOf(
  data: ChoiceData,
  { attributes }: Contents,
  repeats: number,
  draft: Draft,
): Study {
  const optOuts = (data.optOuts ?? []).map((item) => data.items[item]);
  if (optOuts.length > 0)
    draft.warn(
      'opt-out',
      `No attributes are given for ${listQuoted(optOuts)}, which was read as a "none" option with a constant of its own.`,
    );
  const isUnlabelled = data.isUnlabelled ?? false;
  const isDesigned =
    isUnlabelled || repeats > 0 || (optOuts.length > 0 && attributes.some(holdsText));
  return { isUnlabelled, isConjoint: isDesigned && attributes.length > 0, optOuts, repeats };
}
