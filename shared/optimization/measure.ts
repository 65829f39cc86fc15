// All that a search knows of a goal. Only the value is required: the rest buys speed.
import type { Frame, Intervals } from './intervals.ts';

/**
 * By segment, the log-probabilities of the watched items: the base, then what the measure `reads`.
 * An item that is not offered has −∞.
 */
export type LogProbabilities = readonly Float64Array[];

export interface Measure {
  /** Special methods opt in by this name, so a variant with another value needs another name. */
  readonly name: string;
  /** Solvers minimise a loss, which is sign × value. */
  readonly sign: 1 | -1;
  /** The items outside the base whose probabilities the value depends on. */
  readonly reads: readonly number[];
  /** No set has a smaller loss. */
  readonly leastLoss: number;
  /** What an error of 1 in a probability can do to the value, where that is far from 1. */
  readonly scale?: number;
  /** NaN where the goal means nothing, which rules the set out. */
  value(logProbabilities: LogProbabilities): number;
  /** Without this, local search takes the model's own slow evaluation. */
  scorer?(frame: Frame): Scorer;
  /** Without this, a proof is by enumeration. */
  intervals?(frame: Frame, rounding: number): Intervals;
  /**
   * For a count, which has many ties and which a small error can move by a whole step: the count
   * if each probability is given the benefit of `epsilon`.
   */
  lenientCount?(logProbabilities: LogProbabilities, epsilon: number): number;
}

/** The loss from an evaluator's cells, which are by segment and watched item. It allocates nothing. */
export interface Scorer {
  readonly input: 'probabilities' | 'scores';
  /** Roughly how many multiplications `loss` takes. */
  readonly work: number;
  /** After `loss`: of two sets with one loss, that with the smaller gap is nearer to a better one. */
  readonly gap: number;
  loss(cells: Float64Array): number;
}

/** Adding 0 turns −0 into 0. */
export function valueAt({ sign }: Pick<Measure, 'sign'>, loss: number): number {
  return sign * loss + 0;
}
