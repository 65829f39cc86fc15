// The model's own predictors as an evaluator, for parameters too extreme to work outside logarithms.
import { logProbabilitiesOf, type Instance } from '../instance.ts';
import { NONE, type Evaluator } from './evaluator.ts';

export class PlainEvaluator implements Evaluator {
  work = 0;
  private readonly instance: Instance;
  private extras: readonly number[] = [];
  private staying: readonly number[] = [];

  constructor(instance: Instance) {
    this.instance = instance;
  }

  moveTo(extras: readonly number[]): void {
    const { base, predictors } = this.instance;
    this.extras = this.staying = [...extras];
    this.work = predictors.length * (20 + base.length + extras.length) ** 2;
  }

  setAside(leaving: number): void {
    this.staying = this.extras.filter((item) => item !== leaving);
  }

  probabilities(entering: number, into: Float64Array): void {
    this.scores(entering, into);
    for (let cell = 0; cell < into.length; cell++) into[cell] = Math.exp(into[cell]);
  }

  scores(entering: number, into: Float64Array): void {
    const extras = entering === NONE ? this.staying : [...this.staying, entering];
    logProbabilitiesOf(this.instance, extras).forEach((values, segment) => {
      into.set(values, segment * values.length);
    });
  }
}
