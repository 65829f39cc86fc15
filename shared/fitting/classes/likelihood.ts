// Latent classes (Kamakura and Russell, 1989): each person is of one class, and makes all of their
// choices by its parameters. The parameters are each class's in turn, and then a logit for each share.
import type { SymmetricMatrix } from '#shared/estimation/cholesky.ts';
import { addOuterProduct } from '#shared/estimation/information.ts';
import type { ChoiceLikelihood, Likelihood, Sample } from '#shared/estimation/likelihood.ts';
import type { Panel } from '#shared/estimation/panel.ts';
import { addMultiple } from '#shared/estimation/vectors.ts';
import { logSoftmax, range, sum } from '#shared/support/numbers.ts';
import { randomNormal, type Random } from '#shared/support/random.ts';

/** Each further class brings more local maxima. With three, a third of the starts may find the best. */
const STARTS = { perClass: 12, most: 48 };

export interface Memberships {
  /** By class and person: the probability of the class, given their choices. */
  posteriors: Float64Array[];
  /** By person. */
  logLikelihoods: Float64Array;
}

export class ClassesLikelihood implements Likelihood {
  /** One class's likelihood, whose information must be its exact Hessian. */
  readonly within: ChoiceLikelihood;
  readonly panel: Panel;
  readonly count: number;
  readonly size: number;
  readonly scales: Float64Array;
  readonly concave = false;
  readonly isInformationExact = false;
  readonly work: number;
  readonly starts: number;
  private last?: { parameters: Float64Array; sample: Sample; memberships: Memberships };

  constructor(within: ChoiceLikelihood, panel: Panel, count: number) {
    this.within = within;
    this.panel = panel;
    this.count = count;
    this.size = count * (within.size + 1);
    this.scales = new Float64Array(this.size).fill(1);
    for (const index of range(count)) this.partOf(this.scales, index).set(within.scales);
    this.work = count * (within.work + panel.personOf.length);
    this.starts = Math.min(STARTS.most, STARTS.perClass * (count - 1));
  }

  /** A view of one class's entries. */
  partOf(vector: Float64Array, index: number): Float64Array {
    return vector.subarray(index * this.within.size, (index + 1) * this.within.size);
  }

  /** Where a class's logit stands among the parameters. */
  logitOf(index: number): number {
    return this.count * this.within.size + index;
  }

  shares(parameters: Float64Array): Float64Array {
    return logSoftmax(parameters.slice(this.logitOf(0))).map(Math.exp);
  }

  /** The same classes in another order: `order` gives each place's old index. */
  reordered(parameters: Float64Array, order: readonly number[]): Float64Array {
    const parts = order.flatMap((index) => [...this.partOf(parameters, index)]);
    return Float64Array.from([...parts, ...order.map((index) => parameters[this.logitOf(index)])]);
  }

  informationWork(): number {
    return this.count * this.within.informationWork();
  }

  randomise(parameters: Float64Array, random: Random): void {
    for (let index = 0; index < this.logitOf(0); index++)
      parameters[index] = (0.5 * randomNormal(random)) / Math.sqrt(this.within.size);
  }

  evaluate(parameters: Float64Array, sample: Sample, gradient: Float64Array): number {
    const { posteriors, logLikelihoods } = this.memberships(parameters, sample);
    const { weights } = this.panel.weigh(sample);
    const shares = this.shares(parameters);
    posteriors.forEach((posterior, index) => {
      const own = this.sampleWithin(sample, posterior);
      this.within.evaluate(this.partOf(parameters, index), own, this.partOf(gradient, index));
      let surplus = 0;
      for (let person = 0; person < weights.length; person++)
        surplus += weights[person] * (posterior[person] - shares[index]);
      gradient[this.logitOf(index)] = surplus;
    });
    return weights.reduce((total, weight, person) => total + weight * logLikelihoods[person], 0);
  }

  memberships(parameters: Float64Array, sample: Sample): Memberships {
    const { last } = this;
    if (last?.sample === sample && last.parameters.every((value, at) => value === parameters[at]))
      return last.memberships;
    const { personOf, people } = this.panel;
    const { repeats } = this.panel.weigh(sample);
    const { caseSlots } = this.within.sets;
    const posteriors = Array.from(
      logSoftmax(parameters.slice(this.logitOf(0))),
      (logShare, index) => {
        const { logProbabilities } = this.within.predict(this.partOf(parameters, index));
        const logs = new Float64Array(people.length).fill(logShare);
        for (let position = 0; position < personOf.length; position++)
          logs[personOf[position]] += repeats[position] * logProbabilities[caseSlots[position]];
        return logs;
      },
    );
    const logLikelihoods = new Float64Array(people.length);
    for (let person = 0; person < people.length; person++) {
      let [largest, total] = [-Infinity, 0];
      for (const logs of posteriors) largest = Math.max(largest, logs[person]);
      for (const logs of posteriors) total += logs[person] = Math.exp(logs[person] - largest);
      for (const posterior of posteriors) posterior[person] /= total;
      logLikelihoods[person] = largest + Math.log(total);
    }
    const memberships = { posteriors, logLikelihoods };
    this.last = { parameters: parameters.slice(), sample, memberships };
    return memberships;
  }

  jointLogProbabilities(parameters: Float64Array, whole: Sample): Float64Array {
    return this.panel.perChoice(this.memberships(parameters, whole).logLikelihoods);
  }

  /** By slot, for someone of whom nothing else is known. */
  predict(parameters: Float64Array): ReturnType<ChoiceLikelihood['predict']> {
    const probabilities = new Float64Array(this.within.sets.offered.length);
    this.shares(parameters).forEach((share, index) => {
      const own = this.within.predict(this.partOf(parameters, index));
      addMultiple(probabilities, share, own.probabilities);
    });
    return { probabilities, logProbabilities: probabilities.map(Math.log) };
  }

  addScore(
    parameters: Float64Array,
    sample: Sample,
    positions: readonly number[],
    to: Float64Array,
  ): void {
    const person = this.panel.personOf[positions[0]];
    const { posteriors } = this.memberships(parameters, sample);
    this.scoresByClass(parameters, sample, person).forEach((score, index) => {
      addMultiple(to, posteriors[index][person], score);
    });
  }

  /** What it would be if everyone's class were known, which makes the climb a quickened EM algorithm. */
  information(parameters: Float64Array, sample: Sample): SymmetricMatrix {
    const { size, within } = this;
    const values = new Float64Array(size * size);
    const shares = this.shares(parameters);
    const people = sum(this.panel.weigh(sample).weights);
    this.memberships(parameters, sample).posteriors.forEach((posterior, index) => {
      const own = this.sampleWithin(sample, posterior);
      const block = within.information(this.partOf(parameters, index), own).values;
      const corner = index * within.size * (size + 1);
      for (let row = 0; row < within.size; row++)
        values.set(
          block.subarray(row * within.size, row * (within.size + 1) + 1),
          corner + row * size,
        );
      for (let other = 0; other <= index; other++) {
        values[this.logitOf(index) * size + this.logitOf(other)] =
          people * shares[index] * (Number(other === index) - shares[other]);
      }
    });
    return { size, values };
  }

  /** That, less what is lost by not knowing: the variance of each score over the classes (Louis, 1982). */
  observedInformation(parameters: Float64Array, sample: Sample): SymmetricMatrix {
    const information = this.information(parameters, sample);
    const { posteriors } = this.memberships(parameters, sample);
    this.panel.weigh(sample).weights.forEach((weight, person) => {
      if (weight === 0) return;
      const mean = new Float64Array(this.size);
      this.scoresByClass(parameters, sample, person).forEach((score, index) => {
        addOuterProduct(information, -posteriors[index][person] / weight, score);
        addMultiple(mean, posteriors[index][person], score);
      });
      addOuterProduct(information, 1 / weight, mean);
    });
    return information;
  }

  /** A person's weighted score, were they known to be of each class. */
  private scoresByClass(parameters: Float64Array, sample: Sample, person: number): Float64Array[] {
    const weight = this.panel.weigh(sample).weights[person];
    const shares = this.shares(parameters);
    return range(this.count).map((index) => {
      const score = new Float64Array(this.size);
      const [own, to] = [this.partOf(parameters, index), this.partOf(score, index)];
      this.within.addScore(own, sample, this.panel.people[person], to);
      shares.forEach((share, other) => {
        score[this.logitOf(other)] = weight * (Number(other === index) - share);
      });
      return score;
    });
  }

  private sampleWithin(sample: Sample, posterior: Float64Array): Sample {
    const { personOf } = this.panel;
    const { cases, caseSlots } = this.within.sets;
    const { counts, weights } = sample;
    const chosen = new Float64Array(sample.chosen.length);
    for (let position = 0; position < cases.length; position++) {
      const amount = counts[cases[position]] * weights[cases[position]];
      chosen[caseSlots[position]] += amount * posterior[personOf[position]];
    }
    return { ...sample, chosen };
  }
}
