import type { AttributeColumn } from '../specification/columns.ts';
import { largestSet, setCount, totalOf, type Sets } from '../specification/sets.ts';
import type { Form } from './estimator.ts';

/** One segment's log-likelihood and its analytic gradient in float64, a set at a time. */
export class Likelihood {
  readonly sets: Sets;
  readonly form: Form;
  readonly attributes: readonly AttributeColumn[];
  /** The form's parameters, then a coefficient for each attribute. */
  readonly size: number;
  /** By place, for the set last predicted. */
  readonly logProbabilities: Float64Array;
  readonly probabilities: Float64Array;
  private readonly slopes: Float64Array;

  constructor(sets: Sets, form: Form, attributes: readonly AttributeColumn[]) {
    this.sets = sets;
    this.form = form;
    this.attributes = attributes;
    this.size = form.size + attributes.length;
    const places = largestSet(sets);
    this.logProbabilities = new Float64Array(places);
    this.probabilities = new Float64Array(places);
    this.slopes = new Float64Array(places);
  }

  /** Σ chosen × log P over the slots. Its gradient is written to `gradient`. */
  evaluate(parameters: Float64Array, chosen: Float64Array, gradient: Float64Array): number {
    const { sets, logProbabilities, probabilities, slopes } = this;
    let logLikelihood = 0;
    gradient.fill(0);
    for (let set = 0; set < setCount(sets); set++) {
      const total = totalOf(sets, chosen, set);
      if (total === 0) continue;
      const first = sets.offsets[set];
      const places = this.predict(parameters, set);
      for (let place = 0; place < places; place++) {
        const weight = chosen[first + place];
        if (weight > 0) logLikelihood += weight * logProbabilities[place];
        slopes[place] = weight - total * probabilities[place];
      }
      this.addGradient(parameters, set, gradient);
    }
    return logLikelihood;
  }

  /** Fills `probabilities` and `logProbabilities`, and returns the size of the set. */
  predict(parameters: Float64Array, set: number): number {
    const { sets, form, attributes, logProbabilities: values, probabilities } = this;
    const first = sets.offsets[set];
    const places = sets.offsets[set + 1] - first;
    for (let place = 0; place < places; place++) values[place] = 0;
    for (let index = 0; index < attributes.length; index++) {
      const column = attributes[index].values;
      const coefficient = parameters[form.size + index];
      for (let place = 0; place < places; place++)
        values[place] += coefficient * column[first + place];
    }
    form.evaluate(parameters, set, values);

    let largest = -Infinity;
    for (let place = 0; place < places; place++)
      if (values[place] > largest) largest = values[place];
    let total = 0;
    for (let place = 0; place < places; place++)
      total += probabilities[place] = Math.exp(values[place] - largest);
    const logTotal = largest + Math.log(total);
    for (let place = 0; place < places; place++) {
      values[place] -= logTotal;
      probabilities[place] /= total;
    }
    return places;
  }

  /** Adds the gradient of one place's value, in the set last predicted. */
  addValueGradient(parameters: Float64Array, set: number, place: number, to: Float64Array): void {
    const places = this.sets.offsets[set + 1] - this.sets.offsets[set];
    for (let other = 0; other < places; other++) this.slopes[other] = other === place ? 1 : 0;
    this.addGradient(parameters, set, to);
  }

  /** Adds weight × ∇log P of one slot. */
  addScore(
    parameters: Float64Array,
    set: number,
    slot: number,
    weight: number,
    to: Float64Array,
  ): void {
    const places = this.predict(parameters, set);
    for (let place = 0; place < places; place++)
      this.slopes[place] = -weight * this.probabilities[place];
    this.slopes[slot - this.sets.offsets[set]] += weight;
    this.addGradient(parameters, set, to);
  }

  /** The parameters that a set's probabilities depend on, ascending. */
  involved(set: number): number[] {
    const indexes = this.form.involved(set);
    for (let index = this.form.size; index < this.size; index++) indexes.push(index);
    return indexes;
  }

  /** By slot. */
  allLogProbabilities(parameters: Float64Array): Float64Array {
    const { sets } = this;
    const result = new Float64Array(sets.offered.length);
    for (let set = 0; set < setCount(sets); set++) {
      const places = this.predict(parameters, set);
      result.set(this.logProbabilities.subarray(0, places), sets.offsets[set]);
    }
    return result;
  }

  private addGradient(parameters: Float64Array, set: number, gradient: Float64Array): void {
    const { sets, form, attributes, slopes } = this;
    form.addGradient(parameters, set, slopes, gradient);
    for (let index = 0; index < attributes.length; index++) {
      const column = attributes[index].values;
      let total = 0;
      for (let slot = sets.offsets[set], place = 0; slot < sets.offsets[set + 1]; slot++, place++)
        total += slopes[place] * column[slot];
      gradient[form.size + index] += total;
    }
  }
}
