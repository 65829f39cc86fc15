// Information matrices that any likelihood can have, from its gradient or its scores.
import type { SymmetricMatrix } from './cholesky.ts';
import type { Likelihood, Sample } from './likelihood.ts';

/** Balances truncation against rounding, for a relative error near 1e-10. */
const DIFFERENCE_STEP = 1e-5;

/** Minus the log-likelihood's Hessian, by central differences of its analytic gradient. */
export function observedInformation(
  likelihood: Likelihood,
  parameters: Float64Array,
  sample: Sample,
): SymmetricMatrix {
  const { size } = likelihood;
  const values = new Float64Array(size * size);
  const [above, below] = [new Float64Array(size), new Float64Array(size)];
  parameters.forEach((value, row) => {
    likelihood.evaluate(parameters.with(row, value + DIFFERENCE_STEP), sample, above);
    likelihood.evaluate(parameters.with(row, value - DIFFERENCE_STEP), sample, below);
    for (let column = 0; column <= row; column++)
      values[row * size + column] = (below[column] - above[column]) / (2 * DIFFERENCE_STEP);
  });
  return { size, values };
}

/** factor × Σ score scoreᵀ over people (Berndt, Hall, Hall and Hausman, 1974). */
export function scoreProducts(
  likelihood: Pick<Likelihood, 'size' | 'addScore'>,
  parameters: Float64Array,
  sample: Sample,
  people: readonly number[][],
  factor = 1,
): SymmetricMatrix {
  const { size } = likelihood;
  const values = new Float64Array(size * size);
  const score = new Float64Array(size);
  const used = new Int32Array(size);
  for (const person of people) {
    likelihood.addScore(parameters, sample, person, score);
    let count = 0;
    for (let row = 0; row < size; row++) {
      if (score[row] === 0) continue;
      used[count++] = row;
      const scaled = factor * score[row];
      for (let term = 0; term < count; term++)
        values[row * size + used[term]] += scaled * score[used[term]];
    }
    score.fill(0);
  }
  return { size, values };
}

export function addOuterProduct(
  { size, values }: SymmetricMatrix,
  factor: number,
  vector: Float64Array,
): void {
  for (let row = 0; row < size; row++) {
    const scaled = factor * vector[row];
    if (scaled === 0) continue;
    for (let column = 0; column <= row; column++)
      values[row * size + column] += scaled * vector[column];
  }
}
