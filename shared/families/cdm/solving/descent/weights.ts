// The exp-utilities of every item, for each set on the way down. Adding z multiplies each by a
// factor, exp(pull of z on it), so the search needs no exp.
import type { Instance } from '../../../../optimization/instance.ts';
import { range } from '../../../../support/numbers.ts';
import type { CdmSegment, Exponents } from '../exponents.ts';
import { Arena } from './arena.ts';
import { LANES } from './kernel.ts';

/** Every weight stays within e^±this, so no product or ratio in the search leaves float64's range. */
const WIDEST_EXPONENT = 150;
/** Stands for a base item that is never chosen, since ratios are taken against base items. */
const NEVER = Math.exp(-340);

/** A subset of the lowest slots is four groups of bits, and each group's product is kept. */
const GROUP_BITS = 7;
const GROUP_MASK = (1 << GROUP_BITS) - 1;
const GROUPS = 4;
export const SUBSET_SLOTS = GROUPS * GROUP_BITS;

/** Utilities are measured from the best base item's. */
function originOf({ utilities }: CdmSegment, base: readonly number[]): number {
  return base.length > 0 ? Math.max(...base.map((item) => utilities[item])) : 0;
}

export function weightsFit({ segments }: Exponents, instance: Instance): boolean {
  const { base, required, candidates } = instance;
  const items = [...base, ...required, ...candidates];
  return segments.every((segment) => {
    const origin = originOf(segment, base);
    const fits = (item: number): boolean => {
      const utility = segment.utilities[item];
      const pulls = segment.pullsOn[item];
      let reach = utility === -Infinity ? 0 : Math.abs(utility - origin);
      for (const source of candidates) reach += Math.abs(pulls[source]);
      return reach <= WIDEST_EXPONENT;
    };
    return origin > -Infinity && items.every(fits);
  });
}

/** A row has a plane for each two segments, and a plane has a pair of cells for each slot. */
export class Weights {
  readonly arena: Arena;
  readonly cells: Float64Array;
  /** The slots of the base, of the required items, and of those that are in. */
  readonly members: Int32Array;
  /** The candidates' slots. The open ones come first, and the last of those is decided next. */
  readonly order: Int32Array;
  /** By slot: the candidates, least influential first, then the base and required. */
  readonly items: number[];
  readonly candidates: number;
  readonly fixed: number;
  readonly planes: number;
  readonly planeCells: number;
  readonly rowCells: number;
  /** After `sumSet`, by plane: the total weight, then each member's. */
  readonly sums: number;
  readonly sumCells: number;
  private readonly levels: number;
  private readonly factors: number;
  private readonly ones: number;
  /** By group and its bits, the place of the product, or 0 until that is needed. */
  private readonly products = new Int32Array(GROUPS << GROUP_BITS);

  static cellsOf(segments: number, slots: number): number {
    const products = Math.min(GROUPS << GROUP_BITS, 2 ** slots);
    return Math.ceil(segments / LANES) * LANES * (slots + 1) * (2 * slots + products + 4);
  }

  /** `order` holds the candidates by slot. The arena gets room for `otherCells` too. */
  constructor({ segments }: Exponents, instance: Instance, order: number[], otherCells: number) {
    const { base, required } = instance;
    const items = (this.items = [...order, ...base, ...required]);
    const slots = items.length;
    const arena = new Arena(Weights.cellsOf(segments.length, slots) + otherCells);
    const { cells } = arena;
    [this.arena, this.cells, this.members] = [arena, cells, arena.members];
    this.order = arena.order.subarray(0, order.length);
    this.order.set(range(order.length));
    this.candidates = order.length;
    this.fixed = slots - order.length;
    this.planes = Math.ceil(segments.length / LANES);
    this.planeCells = LANES * slots;
    this.rowCells = this.planes * this.planeCells;
    this.sumCells = LANES * (slots + 1);
    this.sums = arena.take(this.planes * this.sumCells);
    this.levels = arena.take((order.length + 1) * this.rowCells) - this.fixed * this.rowCells;
    this.factors = arena.take(order.length * this.rowCells);
    this.ones = arena.take(this.rowCells);
    cells.fill(1, this.ones, this.ones + this.rowCells);
    for (let group = 0; group < GROUPS; group++) this.products[group << GROUP_BITS] = this.ones;
    for (let index = 0; index < this.fixed; index++) this.members[index] = order.length + index;

    for (let lane = 0; lane < LANES * this.planes; lane++) {
      const segment = segments[Math.min(lane, segments.length - 1)];
      const origin = originOf(segment, base);
      for (let slot = 0; slot < slots; slot++) {
        const at = this.cellOf(lane, slot);
        const weight = Math.exp(segment.utilities[items[slot]] - origin);
        const pulls = segment.pullsOn[items[slot]];
        const isBase = slot >= order.length && slot < order.length + base.length;
        cells[this.level(this.fixed) + at] = weight || (isBase ? NEVER : 0);
        for (let source = 0; source < order.length; source++)
          cells[this.factorsOf(source) + at] = weight > 0 ? Math.exp(pulls[order[source]]) : 1;
      }
    }
  }

  /** Within a row. */
  cellOf(segment: number, slot: number): number {
    return (segment >> 1) * this.planeCells + LANES * slot + (segment & 1);
  }

  /** The row of weights with the first `size` members offered. */
  level(size: number): number {
    return this.levels + size * this.rowCells;
  }

  factorsOf(slot: number): number {
    return this.factors + slot * this.rowCells;
  }

  /** Makes a slot the member after the first `size`. */
  add(slot: number, size: number): void {
    const level = this.level(size);
    this.members[size] = slot;
    this.arena.kernel.multiply(level + this.rowCells, level, this.factorsOf(slot), this.rowCells);
  }

  /** Sums the first `size` members with a subset of the lowest slots, and returns their number. */
  sumWithSubset(size: number, subset: number): number {
    const { members } = this;
    let count = size;
    for (let bits = subset; bits > 0; bits &= bits - 1)
      members[count++] = 31 - Math.clz32(bits & -bits);
    this.sumSet(
      size,
      count,
      this.productOf(0, subset & GROUP_MASK),
      this.productOf(1, (subset >> GROUP_BITS) & GROUP_MASK),
      this.productOf(2, (subset >> (2 * GROUP_BITS)) & GROUP_MASK),
      this.productOf(3, subset >> (3 * GROUP_BITS)),
    );
    return count;
  }

  sumWithSlot(size: number, slot: number): void {
    this.members[size] = slot;
    this.sumSet(size, size + 1, this.factorsOf(slot), this.ones, this.ones, this.ones);
  }

  private sumSet(size: number, count: number, a: number, b: number, c: number, d: number): void {
    const { kernel } = this.arena;
    const level = this.level(size);
    for (let at = 0, into = this.sums; at < this.rowCells; at += this.planeCells) {
      kernel.sumSet(into, level + at, a + at, b + at, c + at, d + at, count);
      into += this.sumCells;
    }
  }

  private productOf(group: number, bits: number): number {
    return this.products[(group << GROUP_BITS) | bits] || this.makeProduct(group, bits);
  }

  private makeProduct(group: number, bits: number): number {
    const rest = this.productOf(group, bits & (bits - 1));
    const slot = group * GROUP_BITS + 31 - Math.clz32(bits & -bits);
    const product = this.arena.take(this.rowCells);
    this.arena.kernel.multiply(product, rest, this.factorsOf(slot), this.rowCells);
    return (this.products[(group << GROUP_BITS) | bits] = product);
  }
}
