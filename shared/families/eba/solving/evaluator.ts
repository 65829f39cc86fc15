// Elimination by aspects for all segments at once. It follows only the eliminations that spare a
// base item, and remembers them between moves: one item changes only the sets that hold it.
import {
  MAX_EBA_STEPS,
  tellingAspects,
  tooManyEliminations,
  weighAspects,
  type EbaModel,
} from '../model.ts';
import { NONE, type Evaluator } from '../../../optimization/evaluators/evaluator.ts';

/** Within e^±14 of 1, a product of twenty ratios of weights is still a normal number. */
const LARGEST_WEIGHT = 1e6;
const MOST_REMEMBERED = 50_000;
const WORK_PER_STEP = 30;

export function hasModerateWeights({ segments }: EbaModel): boolean {
  return segments.every(({ aspectUtilities }) =>
    Object.values(aspectUtilities).every(
      (weight) => weight === 0 || (weight <= LARGEST_WEIGHT && weight >= 1 / LARGEST_WEIGHT),
    ),
  );
}

export class EbaEvaluator implements Evaluator {
  work = 0;
  private readonly base: readonly number[];
  private readonly byItem: number[][];
  /** By segment and aspect. */
  private readonly weights: number[][];
  private readonly known = new Map<string, Float64Array>();
  private added: readonly number[] = [];
  private staying: readonly number[] = [];
  private steps = 0;

  constructor(model: EbaModel, base: readonly number[]) {
    const { weights, byItem } = weighAspects(model);
    this.base = base;
    this.weights = weights;
    this.byItem = byItem;
  }

  moveTo(added: readonly number[]): void {
    this.added = this.staying = [...added];
  }

  setAside(leaving: number): void {
    this.staying = this.added.filter((item) => item !== leaving);
  }

  probabilities(entering: number, into: Float64Array): void {
    const added = entering === NONE ? [...this.staying] : [...this.staying, entering];
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    this.steps = 0;
    into.set(this.choose([...this.base, ...added.sort((a, b) => a - b)]));
    this.work = WORK_PER_STEP * (this.steps + added.length + 10);
  }

  scores(entering: number, into: Float64Array): void {
    this.probabilities(entering, into);
    for (let cell = 0; cell < into.length; cell++) into[cell] = Math.log(into[cell]);
  }

  /** Base items come first in `remaining`, and there is at least one. */
  private choose(remaining: readonly number[]): Float64Array {
    const { base, byItem, weights } = this;
    const key = remaining.join();
    const remembered = this.known.get(key);
    if (remembered) return remembered;
    for (const item of remaining) this.steps += 1 + byItem[item].length;
    if (this.steps > MAX_EBA_STEPS) throw tooManyEliminations(base.length + this.added.length);

    const result = new Float64Array(weights.length * base.length);
    const totals = new Float64Array(weights.length);
    for (const [aspect, places] of tellingAspects(byItem, remaining)) {
      for (let segment = 0; segment < weights.length; segment++)
        totals[segment] += weights[segment][aspect];
      if (!base.includes(remaining[places[0]])) continue;
      const next = this.choose(places.map((place) => remaining[place]));
      for (let segment = 0, cell = 0; segment < weights.length; segment++) {
        for (let place = 0; place < base.length; place++, cell++)
          result[cell] += weights[segment][aspect] * next[cell];
      }
    }
    for (let segment = 0, cell = 0; segment < weights.length; segment++) {
      for (let place = 0; place < base.length; place++, cell++) {
        if (totals[segment] > 0) result[cell] /= totals[segment];
        else if (remaining.includes(base[place])) result[cell] = 1 / remaining.length;
      }
    }
    this.known.set(key, result);
    return result;
  }
}
