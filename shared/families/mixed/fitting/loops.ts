// The loops over draws, in which a fit spends nearly all of its time. Each works on one rival's
// stretch of a long array, from `start`.

/** A rival's utility, less the chosen option's, is held within ± this. Beyond it a draw is void anyway. */
const REACH = 100;
const STEPS = 64;
const EXPONENTIALS = new Float64Array(2 * REACH * STEPS + 1).map((_, step) =>
  Math.exp(step / STEPS - REACH),
);

/**
 * Writes e to the power of each value, and adds that to `totals`. A table and five terms of the
 * series are as exact as `Math.exp`, in a third of its time.
 */
export function exponentiate(
  values: Float64Array,
  to: Float64Array,
  start: number,
  totals: Float64Array,
): void {
  const table = EXPONENTIALS;
  for (let draw = 0; draw < values.length; draw++) {
    let value = values[draw];
    if (value > REACH) value = REACH;
    else if (value < -REACH) value = -REACH;
    const step = (value * STEPS + (REACH * STEPS + 0.5)) | 0;
    const rest = value - (step - REACH * STEPS) * (1 / STEPS);
    const square = rest * rest;
    const series =
      1 + rest + square * (1 / 2 + rest * (1 / 6) + square * (1 / 24 + rest * (1 / 120)));
    totals[draw] += to[start + draw] = table[step] * series;
  }
}

/** to += a × first + b × second. Two at a time halves the passes through memory. */
export function addTwo(
  to: Float64Array,
  a: number,
  first: Float64Array,
  b: number,
  second: Float64Array,
): void {
  for (let draw = 0; draw < to.length; draw++) to[draw] += a * first[draw] + b * second[draw];
}

/** Writes the products of a stretch and `factors`, and returns their sum. */
export function multiply(
  from: Float64Array,
  start: number,
  factors: Float64Array,
  to: Float64Array,
): number {
  let total = 0;
  for (let draw = 0; draw < to.length; draw++)
    total += to[draw] = from[start + draw] * factors[draw];
  return total;
}

/** Four running sums, so that no addition waits for the one before. */
export function quickDot(first: Float64Array, second: Float64Array): number {
  let [a, b, c, d, draw] = [0, 0, 0, 0, 0];
  for (; draw + 3 < first.length; draw += 4) {
    a += first[draw] * second[draw];
    b += first[draw + 1] * second[draw + 1];
    c += first[draw + 2] * second[draw + 2];
    d += first[draw + 3] * second[draw + 3];
  }
  for (; draw < first.length; draw++) a += first[draw] * second[draw];
  return a + b + c + d;
}
