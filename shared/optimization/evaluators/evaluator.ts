/** Stands for "no item" in a move. */
export const NONE = -1;

/**
 * Evaluates the sets one move from a current set, far faster than the model's own predictors.
 * Output is by segment and then by watched item. Its last digits may differ from the predictors'.
 */
export interface Evaluator {
  /** Roughly how many multiplications one evaluation takes at the current set. */
  readonly work: number;
  /** Makes `extras` the current set. It starts afresh, so rounding errors never build up. */
  moveTo(extras: readonly number[]): void;
  /** Leaves one item of the current set (or NONE) out of what follows, until the next call. */
  setAside(leaving: number): void;
  /** Their probabilities with one more item (or NONE). */
  probabilities(entering: number, into: Float64Array): void;
  /** Their logarithms, give or take a constant for each segment. These do not underflow. */
  scores(entering: number, into: Float64Array): void;
}

/** What the sets one move from a current set are worth. `look` leaves its findings in fields. */
export interface Neighbours {
  /** Infinity where the goal means nothing. */
  readonly loss: number;
  /** Breaks ties in the loss. See `Scorer`. */
  readonly gap: number;
  /** How far the base's share is below its floor, summed over the segments. */
  readonly shortfall: number;
  /** Roughly how many multiplications all the looks so far took: a clock that is repeatable. */
  readonly work: number;
  moveTo(extras: readonly number[]): void;
  setAside(leaving: number): void;
  /** Scores the current set, less the item set aside, with one more item or NONE. */
  look(entering: number): void;
}

/** Scores `extras`, the current set, with one item taken out if it is in and else brought in. */
export function lookFlipped(neighbours: Neighbours, extras: readonly number[], item: number): void {
  const isIn = extras.includes(item);
  neighbours.setAside(isIn ? item : NONE);
  neighbours.look(isIn ? NONE : item);
}
