// A model's cases as the members of a mixture. Cases differ only in some options: where a question
// leaves those out, as one about new products does, cases that are otherwise alike are one member.
import type { Family } from '../families/family.ts';
import type { BaseModel, BaseSegment, Predictor, Utility } from '../models/family.ts';
import { mixPredictors, type Mixture } from '../models/mixture.ts';
import { caseValuesOf, type CaseValues, type Tastes } from './case-values.ts';
import { chosenIn, type CaseMember, type Chosen } from './choosers.ts';
import { meanOf, optionsInData } from './formula.ts';
import { pairsOf, type Pair } from './pairing.ts';
import { remembering } from './remembered.ts';

export interface Members {
  family: Family<BaseModel>;
  mixture: Mixture;
}

interface Form extends Members {
  mixture: { model: BaseModel; segments: CaseMember[][] };
}

/** Builds each form of the mixture when it is first asked for. */
export class CaseMembers {
  readonly #model: BaseModel;
  /** The sets of coefficients: one for each segment, or a mixed family's own members. */
  readonly #tastes: Members;
  readonly #values: CaseValues[];
  /** By item: its own values are the same in every case. */
  readonly #isSteady: Uint8Array;
  readonly #forms = new Map<boolean, Form>();

  /** Null where the model is read at its means. */
  static of(family: Family<BaseModel>, model: BaseModel): CaseMembers | null {
    const values = family.mapUtilities ? caseValuesOf(model) : null;
    return values && new CaseMembers(model, tastesOf(family, model), values);
  }

  private constructor(model: BaseModel, tastes: Members, values: CaseValues[]) {
    this.#model = model;
    this.#tastes = tastes;
    this.#values = values;
    this.#isSteady = steadyItems(model.items.length, values);
  }

  /** Right for every set of these items, and for no others. */
  among(items: readonly number[]): Form {
    const isMerged = items.every((item) => this.#isSteady[item]);
    const form = this.#forms.get(isMerged) ?? this.#build(isMerged);
    this.#forms.set(isMerged, form);
    return form;
  }

  predictors(): Predictor[] {
    return this.#values.map((_, segment) => (set) => meanPredictors(this.among(set))[segment](set));
  }

  /** By segment: who chooses what from the set, with their values of a column of the options. */
  chosen(column: string, set: readonly number[]): Chosen[] {
    const { family, mixture } = this.among(set);
    const predictors = family.predictors(mixture.model);
    const { items, segments } = this.#model;
    return this.#values.map((cases, segment) => {
      const values = cases.columns.find(({ name }) => name === column)?.values;
      if (!values) throw new TypeError(`The cases have no column ${column}.`);
      const means = items.map(
        (_, item) => meanOf(this.#model, segments[segment], column, item) ?? 0,
      );
      return chosenIn(set, mixture.segments[segment], predictors, cases, { values, means });
    });
  }

  #build(isMerged: boolean): Form {
    const { family, mixture } = this.#tastes;
    const { items } = this.#model;
    const departures = new Float64Array(items.length);
    const shift = movedBy(departures);
    const built: BaseSegment[] = [];
    const segments = this.#values.map((values, segment): CaseMember[] => {
      const all = pairsOf(values.cases.weights, mixture.segments[segment]);
      const pairs = isMerged ? merged(all, this.#firstAlike(values)) : all;
      const availability = this.#availability(values.cases.sets, isMerged);
      const known: Tastes[] = [];
      return pairs.map(({ at, index, weight }) => {
        const source = mixture.model.segments[index];
        const tastes = (known[index] ??= values.tastesOf(source));
        values.writeDepartures(at, tastes, departures);
        built.push(family.mapUtilities?.(source, shift, items) ?? source);
        const isAvailable = availability[values.cases.faced[at]];
        return { index: built.length - 1, weight, at, tastes, ...(isAvailable && { isAvailable }) };
      });
    });
    const model = { ...mixture.model, cases: undefined, segments: built };
    return { family, mixture: { model, segments } };
  }

  /** By set. Undefined where everything is available. */
  #availability(sets: readonly number[][], isMerged: boolean): (Uint8Array | undefined)[] {
    if (this.#model.absent === 'typical') return [];
    const always = this.#isSteady.map((isSteady) => Number(isMerged && !isSteady));
    always.fill(1, optionsInData(this.#model).length);
    return sets.map((set) => {
      const isAvailable = always.slice();
      for (let place = 0; place < set.length; place++) isAvailable[set[place]] = 1;
      return isAvailable.includes(0) ? isAvailable : undefined;
    });
  }

  /** By case: the first that has the same steady options and the same person's values. */
  #firstAlike({ cases, columns }: CaseValues): number[] {
    const setKeys = cases.sets.map((set) => set.filter((item) => this.#isSteady[item]).join());
    const ofPerson = columns.filter(({ isOfPerson }) => isOfPerson);
    const firsts = new Map<string, number>();
    return cases.faced.map((set, at) => {
      const key = ofPerson.reduce((text, { values }) => `${text} ${values[at]}`, setKeys[set]);
      const first = firsts.get(key) ?? at;
      firsts.set(key, first);
      return first;
    });
  }
}

const knownMeans = new WeakMap<Mixture, Predictor[]>();

/** Each segment's mean over its members, by the family's quick way where it has one. */
export function meanPredictors({ family, mixture }: Members): Predictor[] {
  const predictors =
    knownMeans.get(mixture) ??
    family.mixedPredictors?.(mixture) ??
    mixPredictors(family.predictors(mixture.model), mixture).map(remembering);
  knownMeans.set(mixture, predictors);
  return predictors;
}

/** A family that is no mixture has one member for each segment. */
export function tastesOf(family: Family<BaseModel>, model: BaseModel): Members {
  const segments = model.segments.map((_, index) => [{ index, weight: 1 }]);
  return family.members?.(model) ?? { family, mixture: { model, segments } };
}

export function movedBy(departures: Float64Array): (utility: Utility, item: number) => Utility {
  return (utility, item) => (utility === null ? null : utility + departures[item]);
}

function merged(pairs: readonly Pair[], firstAlike: readonly number[]): Pair[] {
  const byKey = new Map<number, Pair>();
  for (const { at, index, weight } of pairs) {
    const key = index * firstAlike.length + firstAlike[at];
    const pair = byKey.get(key);
    if (pair) pair.weight += weight;
    else byKey.set(key, { at: firstAlike[at], index, weight });
  }
  return [...byKey.values()];
}

function steadyItems(itemCount: number, segments: readonly CaseValues[]): Uint8Array {
  const isSteady = new Uint8Array(itemCount).fill(1);
  for (const { cases, columns } of segments) {
    const ofOption = columns.filter(({ isOfPerson }) => !isOfPerson);
    const firstEntry = new Int32Array(itemCount).fill(-1);
    let entry = 0;
    for (const set of cases.faced) {
      if (!isSteady.includes(1)) return isSteady;
      for (const item of cases.sets[set]) {
        if (firstEntry[item] < 0) firstEntry[item] = entry;
        else if (isSteady[item] && differ(ofOption, firstEntry[item], entry)) isSteady[item] = 0;
        entry++;
      }
    }
  }
  return isSteady;
}

function differ(columns: CaseValues['columns'], first: number, second: number): boolean {
  return columns.some(({ values }) => values[first] !== values[second]);
}
