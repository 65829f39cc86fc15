// The cases that a fit keeps, so that it can predict for the people in its data.
import type { ChoiceData } from '../data/choices.ts';
import type { BaseModel } from '../models/family.ts';
import type { FormulaColumn } from '../models/formula.ts';
import { casesBySegment, collapse, itemsOf, type Collapsed } from '../specification/sets.ts';
import { attributeNamed } from '../specification/terms.ts';
import { range, sum } from '../support/numbers.ts';
import { seededRandom, shuffled, type Random } from '../support/random.ts';
import { countOf } from '../support/text.ts';
import { optionsInData } from './formula.ts';
import type { Cases } from './schema.ts';

/** Up to so many distinct cases are all kept. */
export const MOST_CASES = 20_000;
/** Fewer are kept where they would hold more values than this. */
const MOST_VALUES = 2_000_000;
/** However many segments there are, none is sampled below this. */
const LEAST_SAMPLE = 2000;

/** Where a segment of the data has several of the model's, as classes, they follow each other. */
export function withCases<Model extends BaseModel>(
  model: Model,
  data: ChoiceData,
  seed: number,
): Model {
  const columns = model.utility?.columns ?? [];
  if (columns.length === 0) return model;
  const sources = columns.map(({ name }) => attributeNamed(data, name).values);
  const bySegment = casesBySegment(data).map((cases) => collapse(data, cases, sources));
  const valuesPerCase = (columns.length * data.offered.length) / data.chosen.length;
  const most = Math.min(MOST_CASES, MOST_VALUES / valuesPerCase);
  const isTooMany = sum(bySegment.map(({ examples }) => examples.length)) > most;
  const room = isTooMany ? Math.max(LEAST_SAMPLE, Math.floor(most / bySegment.length)) : Infinity;

  const cases = bySegment.map((sets, segment): Cases => {
    const weights = weightsOf(data, sets);
    const distinct = weights.filter((weight) => weight > 0).length;
    if (distinct <= room) return written(data, sets, weights, columns, sources);
    const sampled = sampleWeights(weights, room, seededRandom(seed, segment));
    const sample = { draws: room, of: distinct };
    return { ...written(data, sets, sampled, columns, sources), sample };
  });
  const classes = model.segments.length / cases.length;
  const segments = model.segments.map((own, at) => ({ ...own, cases: Math.floor(at / classes) }));
  return { ...model, segments, cases };
}

/** The model as it can be shared. It then stands at each segment's mean values. */
export function withoutCases<Model extends BaseModel>(model: Model): Model {
  if (!model.cases) return model;
  const segments = model.segments.map((segment) => omit(segment, ['cases', 'shifts']));
  return { ...omit(model, ['cases', 'population', 'absent']), segments };
}

/** Without the cases of segments that are gone. */
export function withOwnCasesOnly<Model extends BaseModel>(model: Model): Model {
  const { cases, segments } = model;
  if (!cases) return model;
  const used = range(cases.length).filter((at) => segments.some((each) => each.cases === at));
  return {
    ...model,
    cases: used.map((at) => cases[at]),
    segments: segments.map((segment) => ({ ...segment, cases: used.indexOf(segment.cases ?? 0) })),
  };
}

export function caseCount({ cases = [] }: BaseModel): number {
  return sum(cases.map(({ faced }) => faced.length));
}

/** Whether some case was not offered some option. */
export function lacksOptions(model: BaseModel): boolean {
  const count = optionsInData(model).length;
  return model.cases?.some(({ sets }) => sets.some((set) => new Set(set).size < count)) ?? false;
}

/** What to tell whoever writes this model to a file. Null where it holds no cases. */
export function describePrivacy(model: BaseModel): string | null {
  if (!model.cases) return null;
  return (
    `The model holds ${countOf(caseCount(model), 'case')} of your data: what each was offered, ` +
    "and its values of the utility's columns. Keep its file as private as the data."
  );
}

export function omit<Value extends object>(value: Value, keys: readonly (keyof Value)[]): Value {
  const rest = { ...value };
  for (const key of keys) Reflect.deleteProperty(rest, key);
  return rest;
}

/** By distinct case. Where nothing has any weight, all count alike. */
function weightsOf({ count, weight }: ChoiceData, sets: Collapsed): Float64Array {
  const weights = new Float64Array(sets.examples.length);
  sets.cases.forEach(
    (choice, at) => (weights[sets.caseSets[at]] += count[choice] * weight[choice]),
  );
  return sum(weights) > 0 ? weights : weights.fill(1);
}

/** How often each case is drawn, by systematic sampling in a random order (Madow, 1949). */
function sampleWeights(weights: Float64Array, draws: number, random: Random): Float64Array {
  const step = sum(weights) / draws;
  const drawn = new Float64Array(weights.length);
  let position = random();
  for (const at of shuffled(random, weights.keys())) {
    const next = position + weights[at] / step;
    drawn[at] = Math.floor(next) - Math.floor(position);
    position = next;
  }
  return drawn;
}

function written(
  { offsets }: ChoiceData,
  collapsed: Collapsed,
  weights: Float64Array,
  columns: readonly FormulaColumn[],
  sources: readonly Float64Array[],
): Cases {
  const kept = range(weights.length).filter((at) => weights[at] > 0);
  const sets: number[][] = [];
  const indexOfSet = new Map<string, number>();
  const faced = kept.map((at) => {
    const set = itemsOf(collapsed, at);
    const key = set.join();
    const index = indexOfSet.get(key) ?? sets.push([...set]) - 1;
    indexOfSet.set(key, index);
    return index;
  });
  const valuesOf = (source: Float64Array, isOfPerson = false): number[] => {
    const values: number[] = [];
    for (const at of kept) {
      const choice = collapsed.examples[at];
      const end = isOfPerson ? offsets[choice] + 1 : offsets[choice + 1];
      for (let entry = offsets[choice]; entry < end; entry++) values.push(source[entry]);
    }
    return values;
  };
  return {
    sets,
    faced,
    weights: kept.map((at) => weights[at]),
    columns: columns.map(({ name, isOfPerson }, at) => ({
      name,
      values: valuesOf(sources[at], isOfPerson),
    })),
  };
}
