// D, equation 4 of Tomlinson and Benson: Σ over pairs of segments and base items of |Pr_a(x) − Pr_b(x)|.
import type { Frame } from '../../optimization/intervals.ts';
import type { LogProbabilities, Measure, Scorer } from '../../optimization/measure.ts';
import { logSoftmax, pairCount } from '../../support/numbers.ts';
import { AgreementIntervals } from './agreement-intervals.ts';
import { DisagreementIntervals, StayersIntervals } from './intervals.ts';

/** The names by which special methods opt in. */
export const AMONG_EVERYONE = ['agreement', 'disagreement'];
export const AMONG_STAYERS = ['agreement among stayers', 'disagreement among stayers'];

export function disagreementMeasure(sign: 1 | -1, segments: number, ofStayers: boolean): Measure {
  const AmongEveryone = sign > 0 ? AgreementIntervals : DisagreementIntervals;
  const Bound = ofStayers ? StayersIntervals : AmongEveryone;
  return {
    name: (ofStayers ? AMONG_STAYERS : AMONG_EVERYONE)[sign > 0 ? 0 : 1],
    sign,
    reads: [],
    leastLoss: sign > 0 ? 0 : -2 * pairCount(segments),
    value: ofStayers ? stayersDisagreement : disagreementOf,
    scorer: (frame) => new DisagreementScorer(frame, sign, ofStayers),
    intervals: (frame, rounding) => new Bound(frame, rounding, sign),
  };
}

function disagreementOf(logProbabilities: LogProbabilities): number {
  const probabilities = logProbabilities.map((segment) => segment.map(Math.exp));
  let total = 0;
  for (let a = 0; a < probabilities.length; a++) {
    for (let b = 0; b < a; b++) {
      for (let place = 0; place < probabilities[a].length; place++) {
        total += Math.abs(probabilities[a][place] - probabilities[b][place]);
      }
    }
  }
  return total;
}

/** The choices of those who choose a base item. */
export function amongStayers(logProbabilities: LogProbabilities): LogProbabilities {
  return logProbabilities.map((segment) => logSoftmax(segment.slice()));
}

/** NaN if nobody of some segment stays. */
export function stayersDisagreement(logProbabilities: LogProbabilities): number {
  const allStay = logProbabilities.every((segment) => segment.some(Number.isFinite));
  return allStay ? disagreementOf(amongStayers(logProbabilities)) : NaN;
}

class DisagreementScorer implements Scorer {
  readonly input: Scorer['input'];
  readonly work: number;
  readonly gap = 0;
  private readonly places: number;
  private readonly sign: number;
  private readonly ofStayers: boolean;

  constructor({ segments, places }: Frame, sign: number, ofStayers: boolean) {
    this.input = ofStayers ? 'scores' : 'probabilities';
    this.work = 10 + segments * places * (segments / 2 + (ofStayers ? 10 : 0));
    this.places = places;
    this.sign = sign;
    this.ofStayers = ofStayers;
  }

  loss(cells: Float64Array): number {
    const { places } = this;
    if (this.ofStayers && !this.softmax(cells)) return NaN;
    let total = 0;
    for (let cell = places; cell < cells.length; cell++) {
      const probability = cells[cell];
      for (let other = cell - places; other >= 0; other -= places)
        total += Math.abs(probability - cells[other]);
    }
    return this.sign * total;
  }

  /** False if nobody of some segment stays. */
  private softmax(cells: Float64Array): boolean {
    for (let start = 0, end = this.places; start < cells.length; start = end, end += this.places) {
      let [largest, total] = [-Infinity, 0];
      for (let cell = start; cell < end; cell++) largest = Math.max(largest, cells[cell]);
      if (largest === -Infinity) return false;
      for (let cell = start; cell < end; cell++)
        total += cells[cell] = Math.exp(cells[cell] - largest);
      for (let cell = start; cell < end; cell++) cells[cell] /= total;
    }
    return true;
  }
}
