/** Stands for "no item" in a move. */
export const NONE = -1;

/**
 * Evaluates the sets one move from a current set, far faster than the model's own predictors.
 * Output is by segment and then by base item. Its last digits may differ from the predictors'.
 */
export interface Evaluator {
  /** Roughly how many multiplications one evaluation takes at the current set. */
  readonly work: number;
  /** Makes `added` the current set. It starts afresh, so rounding errors never build up. */
  moveTo(added: readonly number[]): void;
  /** Leaves one item of the current set (or NONE) out of what follows, until the next call. */
  setAside(leaving: number): void;
  /** The base items' probabilities with one more item (or NONE). */
  probabilities(entering: number, into: Float64Array): void;
  /** Their logarithms, give or take a constant for each segment. These do not underflow. */
  scores(entering: number, into: Float64Array): void;
}
