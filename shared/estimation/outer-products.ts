// Σ v vᵀ over many dense vectors. They are gathered in blocks, so that each number that is read
// serves several products and each entry of the sum is written once a block.
import type { SymmetricMatrix } from './cholesky.ts';

const BLOCK = 64;

export class OuterProducts {
  private readonly size: number;
  /** The size, rounded up to whole tiles. */
  private readonly padded: number;
  /** `block[entry * BLOCK + vector]`. */
  private readonly block: Float64Array;
  private readonly sums: Float64Array;
  private held = 0;

  constructor(size: number) {
    this.size = size;
    this.padded = 4 * Math.ceil(size / 4);
    this.block = new Float64Array(this.padded * BLOCK);
    this.sums = new Float64Array(this.padded * this.padded);
  }

  /** Adds weight × (vector − centre)(vector − centre)ᵀ. */
  add(weight: number, vector: Float64Array, centre: Float64Array): void {
    const { block, size, held } = this;
    const root = Math.sqrt(weight);
    for (let entry = 0; entry < size; entry++)
      block[entry * BLOCK + held] = root * (vector[entry] - centre[entry]);
    if (++this.held === BLOCK) this.flush();
  }

  total(): SymmetricMatrix {
    this.flush();
    const { size, padded, sums } = this;
    const values = new Float64Array(size * size);
    for (let row = 0; row < size; row++)
      values.set(sums.subarray(row * padded, row * padded + row + 1), row * size);
    return { size, values };
  }

  private flush(): void {
    for (let row = 0; row < this.size; row += 2)
      for (let column = 0; column <= row; column += 4) this.addTile(row, column);
    this.held = 0;
  }

  /** Two rows by four columns of the sum. */
  private addTile(row: number, column: number): void {
    const { block, sums, padded, held } = this;
    let [upper0, upper1, upper2, upper3] = [0, 0, 0, 0];
    let [lower0, lower1, lower2, lower3] = [0, 0, 0, 0];
    for (let vector = 0; vector < held; vector++) {
      const upper = block[row * BLOCK + vector];
      const lower = block[(row + 1) * BLOCK + vector];
      const at = column * BLOCK + vector;
      const first = block[at];
      const second = block[at + BLOCK];
      const third = block[at + 2 * BLOCK];
      const fourth = block[at + 3 * BLOCK];
      upper0 += upper * first;
      upper1 += upper * second;
      upper2 += upper * third;
      upper3 += upper * fourth;
      lower0 += lower * first;
      lower1 += lower * second;
      lower2 += lower * third;
      lower3 += lower * fourth;
    }
    const above = row * padded + column;
    sums[above] += upper0;
    sums[above + 1] += upper1;
    sums[above + 2] += upper2;
    sums[above + 3] += upper3;
    const below = above + padded;
    sums[below] += lower0;
    sums[below + 1] += lower1;
    sums[below + 2] += lower2;
    sums[below + 3] += lower3;
  }
}
