// The kernel and its memory. A WebAssembly memory is dear to make, so searches use one in turn.
import { bufferOf, instantiate, type HasMemory } from '#shared/support/simd.ts';
import { KERNEL_BYTES } from './kernel-bytes.ts';
import { MOST_SLOTS, plainKernel, type Kernel } from './kernel.ts';

type SimdKernel = Kernel & HasMemory;

export function loadSimdKernel(): SimdKernel | null {
  return instantiate(KERNEL_BYTES);
}

let simd: SimdKernel | null | undefined;
let claims = 0;

export class Arena {
  readonly kernel: Kernel;
  /** They hold whatever the last search left. */
  readonly cells: Float64Array;
  readonly members: Int32Array;
  readonly order: Int32Array;
  private readonly claim = ++claims;
  private used = MOST_SLOTS;

  constructor(mostCells: number) {
    const bytes = 8 * (this.used + mostCells);
    if (simd === undefined) simd = loadSimdKernel();
    const buffer = simd ? bufferOf(simd, bytes) : new ArrayBuffer(bytes);
    this.kernel = simd ?? plainKernel(buffer);
    this.cells = new Float64Array(buffer, 0, bytes / 8);
    this.members = new Int32Array(buffer, 0, MOST_SLOTS);
    this.order = new Int32Array(buffer, 4 * MOST_SLOTS, MOST_SLOTS);
  }

  take(cells: number): number {
    this.used += cells;
    if (this.used > this.cells.length)
      throw new RangeError("A search's tables outgrew their room.");
    return this.used - cells;
  }

  /** To be called after any code that could have started another search. */
  confirm(): void {
    if (this.claim !== claims) throw new Error('One CDM search was started inside another.');
  }
}
