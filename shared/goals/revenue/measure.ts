// Σ price × probability over the offered items, averaged over the segments by weight.
import type { BaseModel } from '../../models/family.ts';
import { Intervals, type Frame } from '../../optimization/intervals.ts';
import type { LogProbabilities, Measure, Scorer } from '../../optimization/measure.ts';
import { InputError } from '../../support/errors.ts';
import { range, sum } from '../../support/numbers.ts';

/** The names by which special methods opt in. A share is the revenue at prices of 1 and 0. */
export const EARNINGS = ['revenue', 'share'];

export class Earnings implements Measure {
  readonly name: string;
  readonly sign = -1;
  readonly reads: number[];
  readonly leastLoss: number;
  readonly scale: number;
  /** By item. */
  readonly prices: Float64Array;
  /** By watched item. */
  readonly watchedPrices: Float64Array;
  /** By segment. They sum to 1. */
  readonly weights: number[];

  constructor(name: string, model: BaseModel, base: readonly number[], prices: Float64Array) {
    this.name = name;
    this.prices = prices;
    this.reads = range(prices.length).filter((item) => prices[item] !== 0 && !base.includes(item));
    this.watchedPrices = Float64Array.from([...base, ...this.reads], (item) => prices[item]);
    this.weights = marketShares(model);
    this.scale = prices.reduce((most, price) => Math.max(most, Math.abs(price)), 0) || 1;
    // Probabilities sum to 1 only up to rounding.
    this.leastLoss = -(1 + 1e-12) * prices.reduce((most, price) => Math.max(most, price), 0);
  }

  /** For a special method that has opted in to these measures alone. */
  static of({ measure }: { measure: Measure }): Earnings {
    if (measure instanceof Earnings) return measure;
    throw new TypeError(`The measure is ${measure.name}, not revenue or share.`);
  }

  value(logProbabilities: LogProbabilities): number {
    return this.average(logProbabilities, this.watchedPrices);
  }

  /** The market's mean of any amount, given by watched item. */
  average(logProbabilities: LogProbabilities, amounts: ArrayLike<number>): number {
    let total = 0;
    logProbabilities.forEach((segment, index) => {
      for (let place = 0; place < segment.length; place++) {
        if (segment[place] > -Infinity)
          total += this.weights[index] * amounts[place] * Math.exp(segment[place]);
      }
    });
    return total;
  }

  scorer({ segments, places }: Frame): Scorer {
    const { weights, watchedPrices } = this;
    const loss = (cells: Float64Array): number => {
      let total = 0;
      for (let segment = 0, cell = 0; segment < segments; segment++) {
        for (let place = 0; place < places; place++)
          total += weights[segment] * watchedPrices[place] * cells[cell++];
      }
      return -total;
    };
    return { input: 'probabilities', work: 10 + segments * places, gap: 0, loss };
  }

  intervals(frame: Frame, rounding: number): Intervals {
    return new EarningsIntervals(this, frame, rounding);
  }
}

/** Each segment's part of the market. */
export function marketShares({ segments }: BaseModel): number[] {
  const weights = segments.map(({ weight }) => weight ?? 1);
  const total = sum(weights);
  if (total > 0) return weights.map((weight) => weight / total);
  throw new InputError('bad-problem', 'Every segment has a weight of 0, so there is no market.');
}

/** Every item takes its least, and what is left of 1 goes to the dearest that have room for it. */
class EarningsIntervals extends Intervals {
  private readonly measure: Earnings;
  private readonly dearestFirst: number[];

  constructor(measure: Earnings, frame: Frame, rounding: number) {
    super(frame, rounding);
    const prices = measure.watchedPrices;
    this.measure = measure;
    this.dearestFirst = range(prices.length)
      .filter((place) => prices[place] > 0)
      .sort((a, b) => prices[b] - prices[a]);
  }

  protected bestCase(): number {
    const { low, high, places } = this;
    const { weights, watchedPrices, scale, leastLoss } = this.measure;
    let total = 0;
    weights.forEach((weight, segment) => {
      const start = segment * places;
      let [earned, left] = [0, 1];
      for (let place = 0; place < places; place++) {
        earned += watchedPrices[place] * low[start + place];
        left -= low[start + place];
      }
      for (const place of this.dearestFirst) {
        const taken = Math.max(0, Math.min(left, high[start + place] - low[start + place]));
        earned += watchedPrices[place] * taken;
        left -= taken;
      }
      total += weight * earned;
    });
    return Math.max(leastLoss, -total - 4 * scale * this.rounding);
  }
}
