// One item changes only the eliminations that hold it, so the memo answers most of a move.
import { MAX_EBA_STEPS, tooManyEliminations, type EbaModel } from '../model.ts';
import { EbaMemo } from './memo.ts';
import { NONE, type Evaluator } from '../../../optimization/evaluators/evaluator.ts';

/** Within e^±14 of 1, a product of twenty ratios of weights is still a normal number. */
const LARGEST_WEIGHT = 1e6;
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
  private readonly memo: EbaMemo;
  private extras: readonly number[] = [];
  private staying: readonly number[] = [];

  constructor(model: EbaModel, base: readonly number[]) {
    this.base = base;
    this.memo = new EbaMemo(model, base, MAX_EBA_STEPS);
  }

  moveTo(extras: readonly number[]): void {
    this.extras = this.staying = [...extras];
  }

  setAside(leaving: number): void {
    this.staying = this.extras.filter((item) => item !== leaving);
  }

  probabilities(entering: number, into: Float64Array): void {
    const extras = entering === NONE ? [...this.staying] : [...this.staying, entering];
    const set = [...this.base, ...extras.sort((a, b) => a - b)];
    const probabilities = this.memo.probabilities(set);
    if (!probabilities) throw tooManyEliminations(set.length);
    into.set(probabilities);
    this.work = WORK_PER_STEP * (this.memo.steps + extras.length + 10);
  }

  scores(entering: number, into: Float64Array): void {
    this.probabilities(entering, into);
    for (let cell = 0; cell < into.length; cell++) into[cell] = Math.log(into[cell]);
  }
}
