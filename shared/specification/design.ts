// Terms in, a design out: some cases of the data as distinct sets, with a column for each term.
import type { ChoiceData } from '../data/choices.ts';
import { range, sum } from '../support/numbers.ts';
import { collapse, itemsOf, type Collapsed } from './sets.ts';
import { MAX_ATTRIBUTE, type Term } from './terms.ts';

export interface Design {
  sets: Collapsed;
  columns: Column[];
}

/** Whether a term acts through its differences within a set, or through its levels. */
export type TermEffect = 'differences' | 'levels';

/** A term as one segment's fit sees it: of size about 1, whatever its unit. */
export interface Column {
  name: string;
  /** By slot. */
  values: Float64Array;
  /** A coefficient of `values`, divided by this, is a coefficient in the data's own unit. */
  scale: number;
  /** By item, in the data's own unit: the mean over the choices that offered it. */
  means: number[];
}

export function designOf(
  data: ChoiceData,
  cases: Uint32Array,
  terms: readonly Term[],
  effect: TermEffect,
): Design {
  const sets = collapse(
    data,
    cases,
    terms.map(({ values }) => values),
  );
  return {
    sets,
    columns: terms.map((term) => columnOf(data, term, sets, effect === 'differences')),
  };
}

/**
 * Where only differences within a set matter, values are taken from the set's first. One that
 * is the same for every item then becomes exactly 0, however large it is.
 */
function columnOf(data: ChoiceData, term: Term, sets: Collapsed, asDifferences: boolean): Column {
  const values = new Float64Array(sets.offered.length);
  sets.examples.forEach((choice, set) => {
    const first = data.offsets[choice];
    const origin = asDifferences ? term.values[first] : 0;
    itemsOf(sets, set).forEach((_, place) => {
      values[sets.offsets[set] + place] = term.values[first + place] - origin;
    });
  });
  const size = Math.sqrt(sum(values.map((value) => value * value)) / values.length);
  const scale = size > 1 / MAX_ATTRIBUTE ? size : 1;
  return {
    name: term.name,
    values: values.map((value) => value / scale),
    scale,
    means: filledMeans(data, term, sets.cases),
  };
}

/** An item that these cases never offered takes everyone's mean for it, or else the items' mean. */
function filledMeans(data: ChoiceData, term: Term, cases: Uint32Array): number[] {
  const own = itemMeans(data, term, cases);
  const known = own.filter(Number.isFinite);
  if (known.length === own.length) return own;
  const everyone = itemMeans(data, term, range(data.chosen.length));
  const typical = sum(known) / Math.max(1, known.length);
  return own.map((mean, item) => [mean, everyone[item]].find(Number.isFinite) ?? typical);
}

function itemMeans(data: ChoiceData, { values }: Term, cases: Iterable<number>): number[] {
  const totals = data.items.map(() => 0);
  const weights = data.items.map(() => 0);
  for (const choice of cases) {
    const weight = data.count[choice] * data.weight[choice];
    for (let slot = data.offsets[choice]; slot < data.offsets[choice + 1]; slot++) {
      totals[data.offered[slot]] += weight * values[slot];
      weights[data.offered[slot]] += weight;
    }
  }
  return totals.map((total, item) => total / weights[item]);
}
