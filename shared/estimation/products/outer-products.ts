// Σ v vᵀ over many dense vectors. They are gathered in blocks, so that each number that is read
// serves several products and each entry of the sum is written once a block.
import { bufferOf, instantiate, type HasMemory } from '../../support/simd.ts';
import { KERNEL_BYTES } from './kernel-bytes.ts';
import { plainKernel, ROWS, type Kernel } from './kernel.ts';

let simd: (Kernel & HasMemory) | null | undefined;

export class OuterProducts {
  /** The vectors that are yet to be summed, `width` apart. */
  readonly block: Float64Array;
  /** The lower triangle: `sums[row * size + column]`. */
  private readonly sums: Float64Array;
  private readonly size: number;
  private readonly depth: number;
  /** The row of the sum that each entry of a vector belongs to, ascending. */
  private rows: Int32Array;
  private width: number;
  private held = 0;

  /** A block holds `depth` vectors. */
  constructor(size: number, depth: number) {
    this.size = size;
    this.depth = depth;
    this.rows = new Int32Array(size).map((_, row) => row);
    this.width = widthFor(size);
    this.block = new Float64Array(this.width * depth);
    this.sums = new Float64Array(size * size);
  }

  /** Where in `block` to write one more vector. */
  next(): number {
    if (this.held === this.depth) this.flush();
    return this.width * this.held++;
  }

  /** Later vectors have entries for these rows alone, which must be ascending. */
  narrowTo(rows: Int32Array): void {
    this.flush();
    this.rows = rows;
    this.width = widthFor(rows.length);
  }

  /** It is the same array each time. */
  total(): Float64Array {
    this.flush();
    return this.sums;
  }

  private flush(): void {
    const { block, sums, size, rows, width, held } = this;
    if (held === 0) return;
    const { kernel, cells } = workspace(width * (held + ROWS));
    cells.set(block.subarray(0, width * held));
    for (let entry = 0; entry < rows.length; entry++) {
      if (entry % ROWS === 0) kernel.multiplyRows(entry, width, held);
      const from = width * (held + (entry % ROWS));
      const to = rows[entry] * size;
      for (let other = 0; other <= entry; other++) sums[to + rows[other]] += cells[from + other];
    }
    this.held = 0;
  }
}

function widthFor(entries: number): number {
  return ROWS * Math.ceil(entries / ROWS);
}

function workspace(count: number): { kernel: Kernel; cells: Float64Array } {
  if (simd === undefined) simd = instantiate(KERNEL_BYTES);
  if (simd) return { kernel: simd, cells: new Float64Array(bufferOf(simd, 8 * count)) };
  const cells = new Float64Array(count);
  return { kernel: plainKernel(cells), cells };
}
