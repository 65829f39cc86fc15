// One person's simulated likelihood (Revelt and Train, 1998): the mean, over draws of their
// coefficients, of the product of their choices' logit probabilities.
import { Bundle } from './loops.ts';
import type { Rivals } from './rivals.ts';
import type { Tastes } from './tastes.ts';

/** The draws' products are scaled up before the largest could underflow. */
const SMALLEST_PRODUCT = 1e-150;

/** What it holds is of the person last simulated, whose choices and rivals it numbers from 0. */
export class Simulator {
  readonly rivals: Rivals;
  readonly tastes: Tastes;
  readonly draws: number;
  /** By rival and draw: its probability over the chosen option's. */
  readonly odds: Float64Array;
  /** By choice and draw: the chosen option's probability. */
  readonly chances: Float64Array;
  /** By draw: its share of the person's likelihood. */
  readonly posterior: Float64Array;
  private readonly bundle: Bundle;
  private readonly totals: Float64Array;

  constructor(
    rivals: Rivals,
    tastes: Tastes,
    draws: number,
    most: { rivals: number; choices: number },
  ) {
    this.rivals = rivals;
    this.tastes = tastes;
    this.draws = draws;
    this.odds = new Float64Array(most.rivals * draws);
    this.chances = new Float64Array(most.choices * draws);
    this.posterior = new Float64Array(draws);
    this.bundle = new Bundle(2 * tastes.terms.length, draws);
    this.totals = new Float64Array(draws);
  }

  /** Returns the log-likelihood of the cases at `positions`, each made `repeats` times. */
  simulate(
    parameters: Float64Array,
    person: number,
    positions: readonly number[],
    repeats: Float64Array,
  ): number {
    const { rivals, draws, posterior, totals } = this;
    this.tastes.draw(parameters, person);
    posterior.fill(1);
    let logScale = 0;
    for (let choice = 0, rival = 0; choice < positions.length; choice++) {
      const position = positions[choice];
      totals.fill(1);
      for (let row = rivals.rows[position]; row < rivals.rows[position + 1]; row++, rival++)
        this.writeOdds(parameters, row, rival);
      logScale +=
        Math.abs(repeats[position] - 1) < 1e-12
          ? this.takeOnce(choice)
          : this.takeRepeatedly(choice, repeats[position]);
    }
    let total = 0;
    for (let draw = 0; draw < draws; draw++) total += posterior[draw];
    const inverse = 1 / total;
    for (let draw = 0; draw < draws; draw++) posterior[draw] *= inverse;
    return logScale + Math.log(total / draws);
  }

  /** The gradient is −Σ posterior × probability × difference × ∂coefficient, over rivals and draws. */
  addScore(positions: readonly number[], repeats: Float64Array, to: Float64Array): void {
    const { rivals, draws, chances, posterior, totals } = this;
    for (let choice = 0, rival = 0; choice < positions.length; choice++) {
      const position = positions[choice];
      const start = choice * draws;
      for (let draw = 0; draw < draws; draw++)
        totals[draw] = chances[start + draw] * posterior[draw];
      for (let row = rivals.rows[position]; row < rivals.rows[position + 1]; row++, rival++)
        this.addRivalsScore(row, rival, repeats[position], to);
    }
  }

  private writeOdds(point: Float64Array, row: number, rival: number): void {
    const { entries, parameters, differences } = this.rivals;
    const { ofMean } = this.tastes;
    let fixed = 0;
    for (let entry = entries[row]; entry < entries[row + 1]; entry++) {
      const taste = ofMean[parameters[entry]];
      if (taste) this.bundle.add(taste.coefficients, differences[entry]);
      else fixed += differences[entry] * point[parameters[entry]];
    }
    this.bundle.exponentiate(fixed, this.odds, rival * this.draws, this.totals);
  }

  private addRivalsScore(row: number, rival: number, times: number, to: Float64Array): void {
    const { entries, parameters, differences } = this.rivals;
    const { bundle } = this;
    const { ofMean } = this.tastes;
    for (let entry = entries[row]; entry < entries[row + 1]; entry++) {
      const taste = ofMean[parameters[entry]];
      if (taste?.isLogNormal) bundle.add(taste.byMean);
      if (taste) bundle.add(taste.bySpread);
    }
    const probability = bundle.project(this.odds, rival * this.draws, this.totals);
    for (let entry = entries[row], next = 0; entry < entries[row + 1]; entry++) {
      const slope = -times * differences[entry];
      const taste = ofMean[parameters[entry]];
      to[parameters[entry]] += slope * (taste?.isLogNormal ? bundle.numbers[next++] : probability);
      if (taste) to[taste.spread] += slope * bundle.numbers[next++];
    }
  }

  /** Both multiply a choice's chances into the products, and return the log of any factor taken out. */
  private takeOnce(choice: number): number {
    const { draws, chances, posterior, totals } = this;
    const start = choice * draws;
    let total = 0;
    for (let draw = 0; draw < draws; draw++)
      total += posterior[draw] *= chances[start + draw] = 1 / totals[draw];
    if (total > SMALLEST_PRODUCT) return 0;
    for (let draw = 0; draw < draws; draw++) posterior[draw] /= total;
    return Math.log(total);
  }

  private takeRepeatedly(choice: number, times: number): number {
    const { draws, chances, posterior, totals } = this;
    let largest = -Infinity;
    for (let draw = 0; draw < draws; draw++) {
      chances[choice * draws + draw] = 1 / totals[draw];
      posterior[draw] = Math.log(posterior[draw]) - times * Math.log(totals[draw]);
      if (posterior[draw] > largest) largest = posterior[draw];
    }
    for (let draw = 0; draw < draws; draw++) posterior[draw] = Math.exp(posterior[draw] - largest);
    return largest;
  }
}
