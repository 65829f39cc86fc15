// A model with only a few of its cases and draws: too coarse to predict by, but fine enough to say
// how far a prediction moves with the parameters, at a small part of the cost.
import type { ChoiceModel } from '../families/index.ts';
import { caseCount } from '../population/cases.ts';
import type { Cases } from '../population/schema.ts';
import { range, sum } from '../support/numbers.ts';

const CASES_IN_ALL = 48;
const LEAST_CASES = 12;
const DRAWS = 24;

/** The model itself, where it is small already. */
export function sketchOf(model: ChoiceModel): ChoiceModel {
  const drawn = 'draws' in model && model.draws > DRAWS ? { ...model, draws: DRAWS } : model;
  const { cases, utility } = model;
  if (!cases || model.population === 'means' || caseCount(model) <= CASES_IN_ALL) return drawn;
  // Every case meets every draw.
  const room = 'draws' in model ? 0 : Math.floor(CASES_IN_ALL / model.segments.length);
  const count = Math.max(LEAST_CASES, room);
  const ofPerson = (utility?.columns ?? []).flatMap((each) => (each.isOfPerson ? each.name : []));
  return { ...drawn, cases: cases.map((own) => thinned(own, count, new Set(ofPerson))) };
}

/** A systematic sample by weight, in the order of the sets, so that each set keeps its part. */
function thinned(cases: Cases, count: number, ofPerson: ReadonlySet<string>): Cases {
  const { sets, faced, weights, columns } = cases;
  if (faced.length <= count) return cases;
  const step = sum(weights) / count;
  const kept = new Map<number, number>();
  let position = 0.5;
  for (const at of range(faced.length).sort((a, b) => faced[a] - faced[b])) {
    const next = position + weights[at] / step;
    const times = Math.floor(next) - Math.floor(position);
    if (times > 0) kept.set(at, times);
    position = next;
  }
  const starts = [0];
  faced.forEach((set, at) => starts.push(starts[at] + sets[set].length));
  const places = [...kept.keys()];
  return {
    sets: places.map((at) => sets[faced[at]]),
    faced: range(places.length),
    weights: [...kept.values()],
    columns: columns.map(({ name, values }) => ({
      name,
      values: places.flatMap((at) =>
        ofPerson.has(name) ? values[at] : values.slice(starts[at], starts[at + 1]),
      ),
    })),
  };
}
