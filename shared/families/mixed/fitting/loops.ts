// The loops over draws, in which a fit spends nearly all of its time. Each takes four vectors in one
// pass through memory. A rival's draws are a stretch of a long array.

/** A rival's utility, less the chosen option's, is held within ± this. Beyond it a draw is void anyway. */
const REACH = 100;
const STEPS = 256;
const EXPONENTIALS = new Float64Array(2 * REACH * STEPS + 1).map((_, step) =>
  Math.exp(step / STEPS - REACH),
);

/** A short list of vectors by draw, each with a number. It is refilled for each rival. */
export class Bundle {
  private readonly vectors: Float64Array[] = [];
  /** A vector's factor, or after `project` its product with the weights. */
  readonly numbers: Float64Array;
  private readonly zeros: Float64Array;
  private readonly sum: Float64Array;
  private count = 0;

  constructor(most: number, draws: number) {
    this.numbers = new Float64Array(most + 4);
    this.zeros = new Float64Array(draws);
    this.sum = new Float64Array(draws);
  }

  add(vector: Float64Array, factor = 0): void {
    this.vectors[this.count] = vector;
    this.numbers[this.count++] = factor;
  }

  /** Writes exp(constant + Σ factor × vector), adds that to `totals`, and empties the bundle. */
  exponentiate(constant: number, to: Float64Array, start: number, totals: Float64Array): void {
    while (this.count > 4) {
      this.count -= 4;
      combine(this.vectors, this.numbers, this.count, this.sum);
      this.add(this.sum, 1);
    }
    while (this.count < 4) this.add(this.zeros);
    exponentiate(constant, this.vectors, this.numbers, to, start, totals);
    this.count = 0;
  }

  /** For the weights `from` × `factors`: returns their sum, and empties the bundle into `numbers`. */
  project(from: Float64Array, start: number, factors: Float64Array): number {
    while (this.count === 0 || this.count % 4 !== 0) this.add(this.zeros);
    let total = 0;
    for (let first = 0; first < this.count; first += 4)
      total = project(this.vectors, this.numbers, first, from, start, factors);
    this.count = 0;
    return total;
  }
}

function combine(
  vectors: Float64Array[],
  factors: Float64Array,
  at: number,
  to: Float64Array,
): void {
  const [a, b, c, d] = [vectors[at], vectors[at + 1], vectors[at + 2], vectors[at + 3]];
  const [ofA, ofB, ofC, ofD] = [factors[at], factors[at + 1], factors[at + 2], factors[at + 3]];
  for (let draw = 0; draw < to.length; draw++)
    to[draw] = ofA * a[draw] + ofB * b[draw] + ofC * c[draw] + ofD * d[draw];
}

/** Counts in steps of the table, and takes the rest by the series: good to 1e-14, and twice as fast as `Math.exp`. */
function exponentiate(
  constant: number,
  vectors: Float64Array[],
  factors: Float64Array,
  to: Float64Array,
  start: number,
  totals: Float64Array,
): void {
  const [a, b, c, d] = [vectors[0], vectors[1], vectors[2], vectors[3]];
  const [ofA, ofB] = [factors[0] * STEPS, factors[1] * STEPS];
  const [ofC, ofD] = [factors[2] * STEPS, factors[3] * STEPS];
  const origin = (constant + REACH) * STEPS;
  for (let draw = 0; draw < totals.length; draw++) {
    let steps = origin + ofA * a[draw] + ofB * b[draw] + (ofC * c[draw] + ofD * d[draw]);
    if (steps > 2 * REACH * STEPS - 0.5) steps = 2 * REACH * STEPS - 0.5;
    if (steps < 0.5) steps = 0.5;
    const whole = Math.floor(steps);
    const rest = (steps - whole) * (1 / STEPS);
    const series = 1 + rest * (1 + rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24))));
    totals[draw] += to[start + draw] = EXPONENTIALS[whole | 0] * series;
  }
}

function project(
  vectors: Float64Array[],
  products: Float64Array,
  at: number,
  from: Float64Array,
  start: number,
  factors: Float64Array,
): number {
  const [a, b, c, d] = [vectors[at], vectors[at + 1], vectors[at + 2], vectors[at + 3]];
  const draws = factors.length;
  let [total, onA, onB, onC, onD] = [0, 0, 0, 0, 0];
  for (let draw = 0; draw < draws; draw++) {
    const weight = from[start + draw] * factors[draw];
    total += weight;
    onA += weight * a[draw];
    onB += weight * b[draw];
    onC += weight * c[draw];
    onD += weight * d[draw];
  }
  products[at] = onA;
  products[at + 1] = onB;
  products[at + 2] = onC;
  products[at + 3] = onD;
  return total;
}
