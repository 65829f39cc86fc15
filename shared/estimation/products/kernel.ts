// The inner loop of a sum of outer products, in plain TypeScript. kernel.wat does the same operations in
// the same order on two columns at once, so the two agree to the last bit.

/** How many rows are summed at a time. A vector's width is a multiple of it. */
export const ROWS = 4;

export interface Kernel {
  /**
   * The cells begin with `depth` vectors, at least one. After them it writes the rows of Σ v vᵀ from
   * `row` on, each as wide as a vector and filled as far as the last one's diagonal.
   */
  multiplyRows(row: number, width: number, depth: number): void;
}

export function plainKernel(cells: Float64Array): Kernel {
  return {
    multiplyRows(row, width, depth) {
      const end = width * depth;
      for (let below = 0; below < ROWS; below++) {
        for (let column = 0; column < row + ROWS; column++) {
          let total = 0;
          for (let at = 0; at < end; at += width)
            total += cells[at + row + below] * cells[at + column];
          cells[end + below * width + column] = total;
        }
      }
    },
  };
}
