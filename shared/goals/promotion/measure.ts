// The segments whose strict favourite within the base is the target.
import { FAINTEST, Intervals, type Frame } from '../../optimization/intervals.ts';
import type { LogProbabilities, Measure, Scorer } from '../../optimization/measure.ts';

/** A lead in log-probability of this much or less is a tie, and a tie does not count. */
export const TIE_MARGIN = 1e-9;

export const PROMOTION = 'promotion';

export class SegmentsWon implements Measure {
  readonly name = PROMOTION;
  readonly sign = -1;
  readonly reads = [];
  readonly leastLoss: number;
  /** The target's place in the base. */
  readonly targetPlace: number;
  /** What winning each segment counts for. */
  readonly weights: readonly number[];

  constructor(targetPlace: number, weights: readonly number[]) {
    this.targetPlace = targetPlace;
    this.weights = weights;
    this.leastLoss = this.lossIfWon(() => true);
  }

  /** For a special method that has opted in to this measure alone. */
  static of({ measure }: { measure: Measure }): SegmentsWon {
    if (measure instanceof SegmentsWon) return measure;
    throw new TypeError(`The measure is ${measure.name}, not ${PROMOTION}.`);
  }

  /** Every loss and bound is summed in this one order, so that rounding cannot part them. */
  lossIfWon(isWon: (segment: number) => boolean): number {
    let total = 0;
    for (let segment = 0; segment < this.weights.length; segment++) {
      if (isWon(segment)) total += this.weights[segment];
    }
    return -total;
  }

  value(logProbabilities: LogProbabilities): number {
    return -this.lossIfWon((at) => leadOf(logProbabilities[at], this.targetPlace) > TIE_MARGIN);
  }

  /** Definition 2: the segments for which no base item is more than ε likelier than the target. */
  lenientCount(logProbabilities: LogProbabilities, epsilon: number): number {
    return -this.lossIfWon((segment) => {
      const reach = Math.exp(logProbabilities[segment][this.targetPlace]) + epsilon;
      return logProbabilities[segment].every((value) => Math.exp(value) <= reach);
    });
  }

  scorer(frame: Frame): LeadScorer {
    return new LeadScorer(this, frame);
  }

  intervals(frame: Frame, rounding: number): Intervals {
    return new LeadIntervals(this, frame, rounding);
  }
}

/** How far one base item's log-probability is ahead of the best of the others. */
export function leadOf(logProbabilities: Float64Array, place: number): number {
  if (logProbabilities[place] === -Infinity) return -Infinity;
  let rival = -Infinity;
  for (let other = 0; other < logProbabilities.length; other++) {
    if (other !== place) rival = Math.max(rival, logProbabilities[other]);
  }
  return logProbabilities[place] - rival;
}

class LeadScorer implements Scorer {
  readonly input = 'scores';
  readonly work: number;
  /** How far the target trails each segment's favourite, summed where it can be chosen. */
  gap = 0;
  /** By segment, after `loss`. */
  readonly leads: Float64Array;
  private readonly measure: SegmentsWon;
  private readonly places: number;

  constructor(measure: SegmentsWon, { segments, places }: Frame) {
    this.measure = measure;
    this.places = places;
    this.work = 10 + 2 * segments * places;
    this.leads = new Float64Array(segments);
  }

  loss(cells: Float64Array): number {
    const { leads, places } = this;
    const { targetPlace, weights } = this.measure;
    let won = 0;
    let gap = 0;
    for (let segment = 0; segment < leads.length; segment++) {
      const start = segment * places;
      let rival = -Infinity;
      for (let place = 0; place < places; place++)
        if (place !== targetPlace && cells[start + place] > rival) rival = cells[start + place];
      const lead = cells[start + targetPlace] - rival;
      leads[segment] = lead;
      if (lead > TIE_MARGIN) won += weights[segment];
      else if (lead < 0 && lead > -Infinity) gap -= lead;
    }
    this.gap = gap;
    return -won;
  }
}

class LeadIntervals extends Intervals {
  private readonly measure: SegmentsWon;

  constructor(measure: SegmentsWon, frame: Frame, rounding: number) {
    super(frame, rounding);
    this.measure = measure;
  }

  protected bestCase(): number {
    return this.measure.lossIfWon((segment) => this.canWin(segment));
  }

  private canWin(segment: number): boolean {
    const { targetPlace } = this.measure;
    const start = segment * this.places;
    const target = this.high[start + targetPlace];
    if (target === 0) return false;
    for (let place = 0; place < this.places; place++) {
      const rival = this.low[start + place];
      if (place === targetPlace || rival <= FAINTEST) continue;
      if (target * (1 + this.rounding) <= rival * (1 + TIE_MARGIN)) return false;
    }
    return true;
  }
}
