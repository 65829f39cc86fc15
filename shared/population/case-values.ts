// One segment's cases, ready to be read: how far each case's utilities lie from those at the means.
import type { BaseModel, BaseSegment } from '../models/family.ts';
import type { FormulaColumn } from '../models/formula.ts';
import { logAddExp, range } from '../support/numbers.ts';
import { formulaIn, kinOf, optionsInData } from './formula.ts';
import type { Cases } from './schema.ts';

export interface CaseColumn extends FormulaColumn {
  /** By entry, or of a person's column by case, with the segment's shifts made. */
  values: Float64Array;
}

interface CaseTerm {
  /** Its place among the formula's terms. */
  index: number;
  values: Float64Array;
  /** The index of its level, or null for a term of numbers. */
  level: number | null;
}

interface PersonTerm extends CaseTerm {
  /** The items that it enters, and with what part of its coefficient. */
  holders: { item: number; part: number }[];
}

/** What one set of coefficients needs, whatever the case. */
export interface Tastes {
  /** By term. */
  coefficients: Float64Array;
  /** By item: what the terms of options, and of the person, add to its utility at the means. */
  ofOption: Float64Array;
  ofPerson: Float64Array;
}

export class CaseValues {
  readonly cases: Cases;
  /** By case: its first entry. */
  readonly offsets: Uint32Array;
  readonly columns: CaseColumn[];
  readonly #model: BaseModel;
  /** By item. */
  readonly #optionTerms: CaseTerm[][];
  readonly #personTerms: PersonTerm[] = [];

  constructor(model: BaseModel, segment: BaseSegment, cases: Cases) {
    const { columns, terms } = formulaIn(model);
    this.#model = model;
    this.cases = cases;
    this.offsets = new Uint32Array(cases.faced.length + 1);
    cases.faced.forEach((set, at) => {
      this.offsets[at + 1] = this.offsets[at] + cases.sets[set].length;
    });
    this.columns = columns.map((column) => ({ ...column, values: this.#shifted(column, segment) }));

    const options = optionsInData(model);
    const kin = model.products?.map((product) => kinOf(model, product)) ?? [];
    this.#optionTerms = options.map(() => []);
    terms.forEach(({ column: name, level, item: option }, index) => {
      const { values, levels = [], isOfPerson } = this.columns[columns.findIndex(isNamed(name))];
      const term = { index, values, level: level === undefined ? null : levels.indexOf(level) };
      const own = option === undefined ? range(options.length) : [options.indexOf(option)];
      if (!isOfPerson) return own.forEach((item) => this.#optionTerms[item].push(term));
      const ofProducts = kin.map((items, at) => ({
        item: options.length + at,
        part: items.filter((item) => own.includes(item)).length / items.length,
      }));
      const holders = [...own.map((item) => ({ item, part: 1 })), ...ofProducts];
      this.#personTerms.push({ ...term, holders: holders.filter(({ part }) => part > 0) });
    });
  }

  setOf(at: number): number[] {
    return this.cases.sets[this.cases.faced[at]];
  }

  tastesOf({ attributes = [] }: BaseSegment): Tastes {
    const { items } = this.#model;
    const { terms } = formulaIn(this.#model);
    const byName = new Map(attributes.map((attribute) => [attribute.name, attribute]));
    const isOfPerson = new Set(this.#personTerms.map(({ index }) => index));
    const coefficients = new Float64Array(terms.length);
    const [ofOption, ofPerson] = [new Float64Array(items.length), new Float64Array(items.length)];
    terms.forEach(({ name }, index) => {
      const { coefficient = 0, values = [] } = byName.get(name) ?? {};
      const totals = isOfPerson.has(index) ? ofPerson : ofOption;
      coefficients[index] = coefficient;
      values.forEach((value, item) => (totals[item] += coefficient * value));
    });
    return { coefficients, ofOption, ofPerson };
  }

  /** What an entry's own values add to its item's utility, beyond the item's means. */
  departureOf(entry: number, item: number, { coefficients, ofOption }: Tastes): number {
    let total = 0;
    for (const { index, values, level } of this.#optionTerms[item])
      total += coefficients[index] * termAt(values[entry], level);
    return total - ofOption[item];
  }

  /**
   * By item: the case's utility less that at the means. An option that it was not offered keeps
   * its mean values. One that it was offered twice is chosen if either is, so their weights eᵘ add.
   */
  writeDepartures(at: number, tastes: Tastes, departures: Float64Array): void {
    const set = this.setOf(at);
    departures.fill(0);
    for (const item of set) departures[item] = -Infinity;
    for (let place = 0; place < set.length; place++) {
      const item = set[place];
      const own = this.departureOf(this.offsets[at] + place, item, tastes);
      departures[item] = departures[item] === -Infinity ? own : logAddExp(departures[item], own);
    }
    if (this.#personTerms.length === 0) return;
    for (let item = 0; item < departures.length; item++) departures[item] -= tastes.ofPerson[item];
    for (const { index, values, level, holders } of this.#personTerms) {
      const effect = tastes.coefficients[index] * termAt(values[at], level);
      for (const { item, part } of holders) departures[item] += part * effect;
    }
  }

  #shifted({ name, isOfPerson }: FormulaColumn, { shifts = [] }: BaseSegment): Float64Array {
    const values = typed(this.cases.columns.find(isNamed(name))?.values ?? []);
    const own = shifts.filter(({ column }) => column === name);
    if (own.length === 0) return values;
    const optOuts = this.#model.utility?.optOuts ?? [];
    const compose = (option?: string): [times: number, plus: number] =>
      own
        .filter(({ item }) =>
          item === undefined ? !optOuts.includes(option ?? '') : item === option,
        )
        .reduce(([a, b], { times, plus }) => [times * a, times * b + plus], [1, 0]);
    if (isOfPerson) {
      const [times, plus] = compose();
      return values.map((value) => times * value + plus);
    }
    const byItem = this.#model.items.map((option) => compose(option));
    const [times, plus] = [0, 1].map((part) => Float64Array.from(byItem, (each) => each[part]));
    return shiftedByItem(this.cases, values, times, plus);
  }
}

const typedColumns = new WeakMap<number[], Float64Array>();

/** All scenarios of a model share its cases, and so this copy. It is never written to. */
function typed(values: number[]): Float64Array {
  const copy = typedColumns.get(values) ?? new Float64Array(values);
  typedColumns.set(values, copy);
  return copy;
}

function shiftedByItem(
  { sets, faced }: Cases,
  values: Float64Array,
  times: Float64Array,
  plus: Float64Array,
): Float64Array {
  const shifted = new Float64Array(values.length);
  for (let at = 0, entry = 0; at < faced.length; at++) {
    const set = sets[faced[at]];
    for (let place = 0; place < set.length; place++, entry++)
      shifted[entry] = times[set[place]] * values[entry] + plus[set[place]];
  }
  return shifted;
}

/** By segment. Null where the model is read at its means. */
export function caseValuesOf(model: BaseModel): CaseValues[] | null {
  const { cases, population, segments } = model;
  if (!cases || population === 'means') return null;
  return segments.map((segment) => new CaseValues(model, segment, cases[segment.cases ?? 0]));
}

function termAt(value: number, level: number | null): number {
  return level === null ? value : value === level ? 1 : 0;
}

function isNamed(wanted: string): (each: { name: string }) => boolean {
  return ({ name }) => name === wanted;
}
