// One person's simulated likelihood (Revelt and Train, 1998): the mean, over draws of their
// coefficients, of the product of their choices' logit probabilities.
import { addTwo, exponentiate, multiply, quickDot } from './loops.ts';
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
  private readonly values: Float64Array;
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
    this.values = new Float64Array(draws);
    this.totals = new Float64Array(draws);
  }

  /** Returns the log-likelihood of the cases at `positions`, each made `repeats` times. */
  simulate(
    parameters: Float64Array,
    person: number,
    positions: readonly number[],
    repeats: Float64Array,
  ): number {
    const { rivals, draws, odds, posterior, values, totals } = this;
    this.tastes.draw(parameters, person);
    posterior.fill(1);
    let logScale = 0;
    for (let choice = 0, rival = 0; choice < positions.length; choice++) {
      const position = positions[choice];
      totals.fill(1);
      for (let row = rivals.rows[position]; row < rivals.rows[position + 1]; row++, rival++) {
        this.writeUtilities(parameters, row);
        exponentiate(values, odds, rival * draws, totals);
      }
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
    const { rivals, draws, odds, chances, posterior, values, totals } = this;
    const { rows, entries, parameters, differences } = rivals;
    const { ofMean } = this.tastes;
    for (let choice = 0, rival = 0; choice < positions.length; choice++) {
      const position = positions[choice];
      multiply(chances, choice * draws, posterior, totals);
      for (let row = rows[position]; row < rows[position + 1]; row++, rival++) {
        const probability = multiply(odds, rival * draws, totals, values);
        for (let entry = entries[row]; entry < entries[row + 1]; entry++) {
          const slope = -repeats[position] * differences[entry];
          const taste = ofMean[parameters[entry]];
          to[parameters[entry]] +=
            slope * (taste?.isLogNormal ? quickDot(values, taste.byMean) : probability);
          if (taste) to[taste.spread] += slope * quickDot(values, taste.bySpread);
        }
      }
    }
  }

  private writeUtilities(point: Float64Array, row: number): void {
    const { entries, parameters, differences } = this.rivals;
    const { values } = this;
    const { ofMean } = this.tastes;
    let fixed = 0;
    for (let entry = entries[row]; entry < entries[row + 1]; entry++)
      if (!ofMean[parameters[entry]]) fixed += differences[entry] * point[parameters[entry]];
    values.fill(fixed);
    let waiting: Float64Array | undefined;
    let waitingDifference = 0;
    for (let entry = entries[row]; entry < entries[row + 1]; entry++) {
      const coefficients = ofMean[parameters[entry]]?.coefficients;
      if (!coefficients) continue;
      if (waiting) addTwo(values, waitingDifference, waiting, differences[entry], coefficients);
      waiting = waiting ? undefined : coefficients;
      waitingDifference = differences[entry];
    }
    if (waiting) addTwo(values, waitingDifference, waiting, 0, waiting);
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
