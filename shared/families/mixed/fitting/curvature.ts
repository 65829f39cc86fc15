// Minus the Hessian of one person's simulated log-likelihood. With g and −C the gradient and Hessian
// of a draw's own log-likelihood, s the person's score and E the posterior mean over draws, it is
// E[C − g gᵀ] + s sᵀ. Each draw's part is worked out by coefficient, and then taken to the parameters.
import type { SymmetricMatrix } from '#shared/estimation/cholesky.ts';
import type { Simulator } from './simulator.ts';

/** Draws with less than this share of an even posterior weight add nothing that shows in an error. */
const NEGLIGIBLE = 1e-6;

export class Curvature {
  private readonly simulator: Simulator;
  private readonly size: number;
  /** By coefficient, for one draw. Only those in `used` are touched. */
  private readonly gradient: Float64Array;
  private readonly expected: Float64Array;
  private readonly inner: Float64Array;

  constructor(simulator: Simulator, size: number) {
    this.simulator = simulator;
    this.size = size;
    this.gradient = new Float64Array(size);
    this.expected = new Float64Array(size);
    this.inner = new Float64Array(size * size);
  }

  /** Adds weight × E[C − g gᵀ] for the person who was last simulated. */
  add(
    point: Float64Array,
    positions: readonly number[],
    repeats: Float64Array,
    weight: number,
    to: SymmetricMatrix,
  ): void {
    const { draws, posterior } = this.simulator;
    const used = this.coefficientsOf(positions);
    for (let draw = 0; draw < draws; draw++) {
      if (posterior[draw] * draws < NEGLIGIBLE) continue;
      this.differentiate(draw, positions, repeats, used);
      this.addDraw(point, draw, used, weight * posterior[draw], to.values);
    }
  }

  private coefficientsOf(positions: readonly number[]): Int32Array {
    const { rows, entries, parameters } = this.simulator.rivals;
    const used = new Set<number>();
    for (const position of positions)
      for (let entry = entries[rows[position]]; entry < entries[rows[position + 1]]; entry++)
        used.add(parameters[entry]);
    return Int32Array.from(used).sort();
  }

  /** Leaves g in `gradient`, and in `inner` C, which sums the differences' covariances over the choices. */
  private differentiate(
    draw: number,
    positions: readonly number[],
    repeats: Float64Array,
    used: Int32Array,
  ): void {
    const { size, gradient, expected, inner } = this;
    const { draws, odds, chances } = this.simulator;
    const { rows, entries, parameters, differences } = this.simulator.rivals;
    for (let choice = 0, rival = 0; choice < positions.length; choice++) {
      const position = positions[choice];
      const times = repeats[position];
      const chance = chances[choice * draws + draw];
      for (let row = rows[position]; row < rows[position + 1]; row++, rival++) {
        const probability = odds[rival * draws + draw] * chance;
        const first = entries[row];
        for (let entry = first, end = entries[row + 1]; entry < end; entry++) {
          const part = probability * differences[entry];
          const line = parameters[entry] * size;
          expected[parameters[entry]] += part;
          for (let other = first; other <= entry; other++)
            inner[line + parameters[other]] += times * part * differences[other];
        }
      }
      for (let at = used.length - 1; at >= 0; at--) {
        const own = times * expected[used[at]];
        if (own === 0) continue;
        const line = used[at] * size;
        for (let other = 0; other <= at; other++)
          inner[line + used[other]] -= own * expected[used[other]];
        gradient[used[at]] -= own;
        expected[used[at]] = 0;
      }
    }
  }

  /** By the chain rule. It clears `gradient` and `inner`. Spreads come before all means. */
  private addDraw(
    point: Float64Array,
    draw: number,
    used: Int32Array,
    weight: number,
    to: Float64Array,
  ): void {
    const { size, gradient, inner } = this;
    const { ofMean } = this.simulator.tastes;
    for (let at = used.length - 1; at >= 0; at--) {
      const row = used[at];
      const taste = ofMean[row];
      const byMean = taste ? taste.byMean[draw] : 1;
      const bySpread = taste ? taste.bySpread[draw] : 0;
      for (let before = 0; before <= at; before++) {
        const column = used[before];
        const other = ofMean[column];
        const part = weight * (inner[row * size + column] - gradient[row] * gradient[column]);
        const otherByMean = other ? other.byMean[draw] : 1;
        inner[row * size + column] = 0;
        to[row * size + column] += part * byMean * otherByMean;
        if (other) to[row * size + other.spread] += part * byMean * other.bySpread[draw];
        if (!taste) continue;
        if (other) to[taste.spread * size + other.spread] += part * bySpread * other.bySpread[draw];
        if (column === row) continue;
        const cell = Math.max(column, taste.spread) * size + Math.min(column, taste.spread);
        to[cell] += part * bySpread * otherByMean;
      }
      if (taste?.isLogNormal) {
        // Such a coefficient has second derivatives of its own.
        const lean = taste.normals[draw] - point[taste.spread];
        const slope = weight * gradient[row];
        to[row * size + taste.spread] -= slope * byMean * lean;
        to[taste.spread * (size + 1)] -= slope * taste.coefficients[draw] * (lean * lean - 1);
      }
      gradient[row] = 0;
    }
  }
}
