// Terms in, a design out: some cases of the data as distinct sets, with a column for each term.
import type { ChoiceData } from '../data/choices.ts';
import type { FormulaTerm } from '../models/formula.ts';
import { sum } from '../support/numbers.ts';
import { collapse, type Collapsed } from './sets.ts';
import { MAX_ATTRIBUTE, type Term } from './terms.ts';

export interface Design {
  sets: Collapsed;
  columns: Column[];
}

/** Whether a term acts through its differences within a set, or through its levels. */
export type TermEffect = 'differences' | 'levels';

/** A term as one segment's fit sees it: of size about 1, whatever its unit. */
export interface Column extends FormulaTerm {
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
  const sets = collapse(data, cases, [...new Set(terms.map(({ source }) => source))]);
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
  const { offsets, examples } = sets;
  const values = new Float64Array(sets.offered.length);
  let squares = 0;
  for (let set = 0; set < examples.length; set++) {
    let entry = data.offsets[examples[set]];
    const origin = asDifferences ? term.at(entry) : 0;
    for (let slot = offsets[set]; slot < offsets[set + 1]; slot++, entry++) {
      const value = (values[slot] = term.at(entry) - origin);
      squares += value * value;
    }
  }
  const size = Math.sqrt(squares / values.length);
  const scale = size > 1 / MAX_ATTRIBUTE ? size : 1;
  for (let slot = 0; slot < values.length; slot++) values[slot] /= scale;
  return { ...term.definition, values, scale, means: filledMeans(data, term, sets.cases) };
}

/** An item that these cases never offered takes everyone's mean for it, or else the items' mean. */
function filledMeans(data: ChoiceData, term: Term, cases: Uint32Array): number[] {
  const own = itemMeans(data, term, cases);
  const known = own.filter(Number.isFinite);
  if (known.length === own.length) return own;
  const allCases = data.chosen.map((_, choice) => choice);
  const everyone = itemMeans(data, term, allCases);
  const typical = sum(known) / Math.max(1, known.length);
  return own.map((mean, item) => [mean, everyone[item]].find(Number.isFinite) ?? typical);
}

function itemMeans(data: ChoiceData, term: Term, cases: Uint32Array): number[] {
  const { items, offsets, offered } = data;
  const totals = new Float64Array(items.length);
  const weights = new Float64Array(items.length);
  for (let index = 0; index < cases.length; index++) {
    const choice = cases[index];
    const weight = data.count[choice] * data.weight[choice];
    for (let entry = offsets[choice]; entry < offsets[choice + 1]; entry++) {
      totals[offered[entry]] += weight * term.at(entry);
      weights[offered[entry]] += weight;
    }
  }
  return Array.from(totals, (total, item) => total / weights[item]);
}
