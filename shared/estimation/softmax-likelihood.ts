// The likelihood of independent choices, each a softmax over values that depend on its set. A value
// is a utility, or a log-probability, which a softmax leaves as it is.
import type { BaseSegment } from '../models/family.ts';
import type { Column, Design } from '../specification/design.ts';
import {
  bySize,
  largestSet,
  setCount,
  tally,
  totalsOf,
  type Collapsed,
} from '../specification/sets.ts';
import { range, sum } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';
import type { SymmetricMatrix } from './cholesky.ts';
import type { Form } from './form.ts';
import type { ChoiceLikelihood, Likelihood, Sample } from './likelihood.ts';
import {
  fisherDiagonal,
  fisherInformation,
  scoreSquares,
  type SetScores,
} from './softmax-information.ts';
import { areEqual, combine, dotEach } from './vectors.ts';

/** A set's values as a function of the parameters. */
export interface SoftmaxForm<Segment = BaseSegment>
  extends Form<Segment>, Pick<Likelihood, 'concave' | 'randomise' | 'starts' | 'balance'> {
  /** Whether the values are linear in the parameters, so that Fisher's information is the Hessian. */
  linear: boolean;
  /** Turns each place's attribute term into its value. */
  evaluate(parameters: Float64Array, set: number, values: Float64Array): void;
  /**
   * Adds Σ slope × ∇value over the places of the set that was last evaluated, and leaves in
   * `slopes` the derivative of that sum by each place's attribute term.
   */
  addGradient(
    parameters: Float64Array,
    set: number,
    slopes: Float64Array,
    gradient: Float64Array,
  ): void;
  /** The parameters that a set's values depend on, ascending. */
  involved(set: number): number[];
}

export class SoftmaxLikelihood<Segment> implements ChoiceLikelihood<Segment>, SetScores {
  readonly sets: Collapsed;
  readonly columns: Column[];
  readonly form: SoftmaxForm<Segment>;
  readonly size: number;
  readonly scales: Float64Array;
  readonly concave: boolean;
  readonly isInformationExact: boolean;
  readonly work: number;
  readonly starts?: number;
  readonly balance?: Likelihood['balance'];
  readonly order: Uint32Array;
  /** By place, for the set last predicted. */
  readonly probabilities: Float64Array;
  /** By place. After `predictSet` they are log-probabilities. */
  private readonly values: Float64Array;
  private readonly slopes: Float64Array;
  readonly terms: Float64Array[];
  private readonly bySlot: Float64Array;
  private unusedGradient?: Float64Array;
  private countedWork?: number;
  private remembered: {
    parameters: Float64Array;
    totals: Float64Array;
    matrix: SymmetricMatrix;
  }[] = [];

  constructor({ sets, columns }: Design, form: SoftmaxForm<Segment>) {
    this.sets = sets;
    this.columns = columns;
    this.form = form;
    this.size = form.size + columns.length;
    this.scales = new Float64Array(this.size).fill(1);
    this.scales.set(
      columns.map(({ scale }) => scale),
      form.size,
    );
    this.concave = form.concave;
    this.starts = form.starts;
    this.balance = form.balance;
    this.order = bySize(sets);
    this.isInformationExact = form.linear;
    this.work = sets.offered.length;
    const places = largestSet(sets);
    this.terms = columns.map(({ values }) => values);
    this.bySlot = new Float64Array(columns.length > 0 ? sets.offered.length : 0);
    this.values = new Float64Array(places);
    this.probabilities = new Float64Array(places);
    this.slopes = new Float64Array(places);
  }

  randomise(parameters: Float64Array, random: Random, attempt: number): void {
    this.form.randomise?.(parameters, random, attempt);
  }

  evaluate(parameters: Float64Array, { chosen }: Sample, gradient: Float64Array): number {
    const { sets, form, terms, values, probabilities, slopes, bySlot, order } = this;
    const { offsets } = sets;
    const hasTerms = terms.length > 0;
    // The terms are summed for all slots at once, and each slot's sum then gives way to its slope.
    if (hasTerms) combine(bySlot, parameters.subarray(form.size), terms);
    gradient.fill(0);
    let logLikelihood = 0;
    for (let index = 0; index < order.length; index++) {
      const set = order[index];
      const first = offsets[set];
      const places = offsets[set + 1] - first;
      let total = 0;
      for (let place = 0; place < places; place++) {
        total += chosen[first + place];
        values[place] = hasTerms ? bySlot[first + place] : 0;
        slopes[place] = 0;
      }
      if (total > 0) {
        form.evaluate(parameters, set, values);
        const logTotal = softmax(values, places, probabilities);
        for (let place = 0; place < places; place++) {
          const weight = chosen[first + place];
          if (weight > 0) logLikelihood += weight * (values[place] - logTotal);
          slopes[place] = weight - total * probabilities[place];
        }
        form.addGradient(parameters, set, slopes, gradient);
      }
      if (hasTerms)
        for (let place = 0; place < places; place++) bySlot[first + place] = slopes[place];
    }
    dotEach(gradient.subarray(form.size), terms, bySlot);
    return logLikelihood;
  }

  predictSet(parameters: Float64Array, set: number): number {
    const { sets, form, terms, values } = this;
    const first = sets.offsets[set];
    const places = sets.offsets[set + 1] - first;
    for (let place = 0; place < places; place++) values[place] = 0;
    for (let index = 0; index < terms.length; index++) {
      const term = terms[index];
      const coefficient = parameters[form.size + index];
      for (let place = 0; place < places; place++)
        values[place] += coefficient * term[first + place];
    }
    form.evaluate(parameters, set, values);
    const logTotal = softmax(values, places, this.probabilities);
    for (let place = 0; place < places; place++) values[place] -= logTotal;
    return places;
  }

  substitution(parameters: Float64Array, set: number, to: Float64Array): void {
    const { form, probabilities, slopes } = this;
    const places = this.predictSet(parameters, set);
    const unused = (this.unusedGradient ??= new Float64Array(this.size));
    for (let place = 0; place < places; place++) {
      // ∂P(i) = P(i) × (∂value(i) − Σ P(k) ∂value(k)).
      for (let other = 0; other < places; other++)
        slopes[other] = probabilities[place] * (Number(other === place) - probabilities[other]);
      form.addGradient(parameters, set, slopes, unused);
      for (let other = 0; other < places; other++) to[place * places + other] = slopes[other];
    }
  }

  addValueGradient(parameters: Float64Array, set: number, place: number, to: Float64Array): void {
    this.addOwnGradient(parameters, set, place, to);
    this.addTermsGradient(set, to);
  }

  addOwnGradient(parameters: Float64Array, set: number, place: number, to: Float64Array): void {
    const places = this.sets.offsets[set + 1] - this.sets.offsets[set];
    for (let other = 0; other < places; other++) this.slopes[other] = other === place ? 1 : 0;
    this.form.addGradient(parameters, set, this.slopes, to);
  }

  addScore(
    parameters: Float64Array,
    { counts, weights }: Sample,
    person: readonly number[],
    to: Float64Array,
  ): void {
    const { sets, slopes, probabilities } = this;
    for (const index of person) {
      const weight = counts[sets.cases[index]] * weights[sets.cases[index]];
      if (weight === 0) continue;
      const set = sets.caseSets[index];
      const places = this.predictSet(parameters, set);
      for (let place = 0; place < places; place++) slopes[place] = -weight * probabilities[place];
      slopes[sets.caseSlots[index] - sets.offsets[set]] += weight;
      this.form.addGradient(parameters, set, slopes, to);
      this.addTermsGradient(set, to);
    }
  }

  /**
   * The first and the last are kept. The errors and the evidence both ask for it at the maximum, and
   * identification often asks for the one that began the climb.
   */
  information(parameters: Float64Array, { chosen }: Sample): SymmetricMatrix {
    const totals = totalsOf(this.sets, chosen);
    let known = this.remembered.find(
      (other) => areEqual(other.parameters, parameters) && areEqual(other.totals, totals),
    );
    if (!known) {
      const matrix = this.freshInformation(parameters, chosen);
      known = { parameters: parameters.slice(), totals, matrix };
      this.remembered = [...this.remembered.slice(0, 1), known];
    }
    return { size: this.size, values: known.matrix.values.slice() };
  }

  informationDiagonal(parameters: Float64Array, { chosen }: Sample): Float64Array {
    return fisherDiagonal(this, parameters, chosen);
  }

  informationWork(): number {
    const count = setCount(this.sets);
    const sampled = Math.min(count, 200);
    const squareAt = (index: number): number =>
      this.involved(Math.floor((index * count) / sampled)).length ** 2;
    return (this.countedWork ??= (sum(range(sampled).map(squareAt)) * count) / sampled);
  }

  choiceScoreProducts(
    parameters: Float64Array,
    { counts, weights, chosen }: Sample,
  ): SymmetricMatrix {
    const squares = tally(this.sets, (choice) => counts[choice] * weights[choice] ** 2);
    return scoreSquares(this, parameters, chosen, (slot) => squares[slot]);
  }

  /** A parameter for each option leaves one to spare, and a set of k items has k − 1 free probabilities. */
  mostIdentifiable(): number {
    const { sets, size } = this;
    const isUsed = new Uint8Array(size);
    for (let set = 0; set < setCount(sets); set++)
      for (const index of this.involved(set)) isUsed[index] = 1;
    const used = isUsed.reduce((total, flag) => total + flag, 0);
    const spare = sets.offered.some((item) => item >= this.form.size) ? 0 : 1;
    return Math.min(used - spare, sets.offered.length - setCount(sets));
  }

  involved(set: number): number[] {
    const indexes = this.form.involved(set);
    for (let index = this.form.size; index < this.size; index++) indexes.push(index);
    return indexes;
  }

  predict(parameters: Float64Array): ReturnType<ChoiceLikelihood['predict']> {
    const { sets } = this;
    const probabilities = new Float64Array(sets.offered.length);
    const logProbabilities = new Float64Array(sets.offered.length);
    for (let set = 0; set < setCount(sets); set++) {
      const places = this.predictSet(parameters, set);
      for (let place = 0, slot = sets.offsets[set]; place < places; place++, slot++) {
        probabilities[slot] = this.probabilities[place];
        logProbabilities[slot] = this.values[place];
      }
    }
    return { probabilities, logProbabilities };
  }

  protected freshInformation(parameters: Float64Array, chosen: Float64Array): SymmetricMatrix {
    return fisherInformation(this, parameters, chosen);
  }

  private addTermsGradient(set: number, gradient: Float64Array): void {
    const { sets, form, terms, slopes } = this;
    for (let slot = sets.offsets[set], place = 0; slot < sets.offsets[set + 1]; slot++, place++) {
      const slope = slopes[place];
      if (slope === 0) continue;
      for (let index = 0; index < terms.length; index++)
        gradient[form.size + index] += slope * terms[index][slot];
    }
  }
}

/** Writes the probabilities of the first so many values, and returns log Σ e^value. */
function softmax(values: Float64Array, places: number, probabilities: Float64Array): number {
  let largest = -Infinity;
  for (let place = 0; place < places; place++) if (values[place] > largest) largest = values[place];
  let total = 0;
  for (let place = 0; place < places; place++)
    total += probabilities[place] = Math.exp(values[place] - largest);
  const share = 1 / total;
  for (let place = 0; place < places; place++) probabilities[place] *= share;
  return largest + Math.log(total);
}
