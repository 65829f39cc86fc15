// Choices grouped by who made them, for likelihoods in which a person keeps their tastes.
import type { ChoiceData } from '../data/choices.ts';
import { casesByPerson, type Collapsed } from '../specification/sets.ts';
import type { Sample } from './likelihood.ts';

/** A sample, as it bears on people. A case's count × weight is its `repeats` × its person's weight. */
export interface PanelWeights {
  /** By person: their sampling weight, times how often a resample drew them. */
  weights: Float64Array;
  /** By position in the design's cases: how often its person made that choice. */
  repeats: Float64Array;
}

export class Panel {
  /** Positions in the design's cases. Where the data names nobody, each case stands alone. */
  readonly people: readonly number[][];
  /** By position. */
  readonly personOf: Uint32Array;
  /** By person: how many choices they made. An unnamed case of n choices is n people of one each. */
  readonly choices: Float64Array;
  private readonly cases: Uint32Array;
  private readonly weighed = new WeakMap<Sample, PanelWeights>();

  constructor(data: Pick<ChoiceData, 'person' | 'count'>, sets: Collapsed) {
    const { cases } = sets;
    this.cases = cases;
    this.people = casesByPerson(data, sets) ?? Array.from(cases, (_, position) => [position]);
    this.personOf = new Uint32Array(cases.length);
    this.choices = new Float64Array(this.people.length);
    this.people.forEach((own, person) => {
      for (const position of own) {
        this.personOf[position] = person;
        this.choices[person] += data.person ? data.count[cases[position]] : 1;
      }
    });
  }

  weigh(sample: Sample): PanelWeights {
    const known = this.weighed.get(sample);
    if (known) return known;
    const { cases, personOf, choices } = this;
    const amounts = Float64Array.from(cases, (at) => sample.counts[at] * sample.weights[at]);
    const totals = new Float64Array(choices.length);
    amounts.forEach((amount, position) => (totals[personOf[position]] += amount));
    const weights = totals.map((total, person) => total && total / choices[person]);
    const repeats = amounts.map(
      (amount, position) => amount && amount / weights[personOf[position]],
    );
    this.weighed.set(sample, { weights, repeats });
    return { weights, repeats };
  }

  /** By position: an even part of what its person has for all of their choices. */
  perChoice(byPerson: Float64Array): Float64Array {
    return Float64Array.from(this.personOf, (person) => byPerson[person] / this.choices[person]);
  }
}
