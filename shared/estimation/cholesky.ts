// Cholesky factorisation with diagonal pivoting (Higham, 1990), which also finds the rank of a
// singular matrix. It costs size³/6 steps, a small part of what an eigendecomposition would.
import { OuterProducts } from './products/outer-products.ts';
import { addMultiple, dot } from './vectors.ts';

/** A symmetric matrix, of which only the lower triangle is used: `values[row * size + column]`. */
export interface SymmetricMatrix {
  size: number;
  values: Float64Array;
}

/** The part of a vector, relative to its length, that may lie outside the range and count as inside. */
const RANGE_TOLERANCE = 1e-5;
/** After so many columns, their part of all that is left is worked out at once, which is far quicker. */
const PANEL = 24;

export function addDiagonal({ size, values }: SymmetricMatrix, diagonal: Float64Array): void {
  diagonal.forEach((entry, row) => (values[row * size + row] += entry));
}

/** vᵀ M v. */
export function quadraticForm({ size, values }: SymmetricMatrix, vector: Float64Array): number {
  let total = 0;
  for (let row = 0; row < size; row++) {
    const below = dot(values.subarray(row * size), vector, row);
    total += vector[row] * (2 * below + values[row * size + row] * vector[row]);
  }
  return total;
}

export class Cholesky {
  readonly rank: number;
  /** The matrix's rows in the order of pivoting. Those past `rank` depend on those before. */
  private readonly order: number[];
  /** The factor of the matrix scaled to a unit diagonal, so that no unit of measure matters. */
  private readonly rows: Float64Array[];
  private readonly scales: Float64Array;

  /** A row counts as dependent when less than `tolerance` of its diagonal entry is left. */
  constructor({ size, values }: SymmetricMatrix, tolerance: number) {
    const order = Array.from({ length: size }, (_, row) => row);
    const diagonal = Float64Array.from(order, (row) => values[row * size + row]);
    const scales = diagonal.map((entry) => (entry > 0 ? 1 / Math.sqrt(entry) : 1));
    const left = diagonal.map((entry) => (entry > 0 ? 1 : 0));
    const storage = new Float64Array(size * size);
    const rows = order.map((row) => storage.subarray(row * size, (row + 1) * size));
    const products = new OuterProducts(size, PANEL);
    const explained = products.total();
    let rank = 0;
    for (; rank < size; rank++) {
      const panelStart = rank - (rank % PANEL);
      if (rank === panelStart && rank > 0) addPanel(products, rows, order.slice(rank), rank);
      let best = rank;
      for (let next = rank + 1; next < size; next++)
        if (left[order[next]] > left[order[best]]) best = next;
      const pivot = order[best];
      if (!(left[pivot] > tolerance)) break;
      order[best] = order[rank];
      order[rank] = pivot;
      const root = (rows[pivot][rank] = Math.sqrt(left[pivot]));
      for (let next = rank + 1; next < size; next++) {
        const row = order[next];
        if (!(diagonal[row] > 0)) continue;
        const at = Math.max(row, pivot) * size + Math.min(row, pivot);
        const unexplained = values[at] * scales[row] * scales[pivot] - explained[at];
        const factor = (unexplained - dot(rows[row], rows[pivot], rank, panelStart)) / root;
        rows[row][rank] = factor;
        left[row] -= factor * factor;
      }
    }
    this.rank = rank;
    this.order = order;
    this.rows = rows;
    this.scales = scales;
  }

  /** The factor times a vector: of independent standard normals, that has the matrix as its covariance. */
  times(vector: Float64Array): Float64Array {
    const { rows, scales, rank } = this;
    return scales.map((scale, row) => dot(rows[row], vector, rank) / scale);
  }

  /** An x with M x = vector, if the vector is in the matrix's range. */
  solve(vector: Float64Array): Float64Array {
    const { order, rows, scales } = this;
    const partial = this.forward(vector);
    const solution = new Float64Array(vector.length);
    for (let step = this.rank - 1; step >= 0; step--) {
      const row = order[step];
      const value = partial[step] / rows[row][step];
      addMultiple(partial, -value, rows[row], step);
      solution[row] = value * scales[row];
    }
    return solution;
  }

  /** vᵀ M⁻¹ v, or null where the vector is outside the matrix's range. */
  inverseForm(vector: Float64Array): number | null {
    const { order, rows, scales } = this;
    const partial = this.forward(vector);
    const length = Math.sqrt(
      vector.reduce((total, value, row) => total + (value * scales[row]) ** 2, 0),
    );
    for (const row of order.slice(this.rank)) {
      const outside = vector[row] * scales[row] - dot(partial, rows[row]);
      if (Math.abs(outside) > RANGE_TOLERANCE * length) return null;
    }
    return dot(partial, partial);
  }

  private forward(vector: Float64Array): Float64Array {
    const { order, rows, scales, rank } = this;
    const partial = new Float64Array(rank);
    for (let step = 0; step < rank; step++) {
      const row = order[step];
      partial[step] = (vector[row] * scales[row] - dot(rows[row], partial, step)) / rows[row][step];
    }
    return partial;
  }
}

/** Adds the products of the `PANEL` columns before `end`, for the rows that are still to come. */
function addPanel(
  products: OuterProducts,
  rows: Float64Array[],
  open: number[],
  end: number,
): void {
  const ascending = Int32Array.from(open).sort();
  products.narrowTo(ascending);
  for (let column = end - PANEL; column < end; column++) {
    const at = products.next();
    for (let entry = 0; entry < ascending.length; entry++)
      products.block[at + entry] = rows[ascending[entry]][column];
  }
  products.total();
}
