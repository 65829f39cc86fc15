// The paper's array L, stored sparsely: an open-addressed hash table from cell to set, in typed
// arrays. A set is its coordinates, its last item and the set that it extends: 8d + 24 bytes or so.
import { logAddExp } from '../../../support/numbers.ts';
import { emptyCoordinate, type Dimension } from './grid.ts';

/** How many sets `extend` takes at once. */
export const BATCH = 128;

const FIRST_CAPACITY = 16;
const LARGEST_CAPACITY = 2 ** 28;

/** Moving to larger arrays can take seconds, so the clock is asked after so many numbers. */
const NUMBERS_PER_CLOCK_READ = 2 ** 19;

/** Narrower cells than this are finer than float64 coordinates. */
const NARROWEST_CELL = 1e-15;

export class SetTable {
  /** Sets are numbered from 0, in the order that they were kept. */
  size = 0;
  /** Asked while the table grows. If it says so, the table stays as it is, and is full. */
  mustStop: () => boolean = () => false;
  private readonly dimensions: readonly Dimension[];
  private readonly cellsPerUnit: Float64Array;
  private readonly byteLimit: number;
  private readonly firstSet: readonly number[];
  // By place in the batch that is being placed: a set's coordinates, and its cell's hash.
  private readonly points: Float64Array;
  private readonly hashes = new Int32Array(BATCH);
  private readonly prefetched = new Float64Array(BATCH);
  /** The first set kept in this round. */
  private roundStart = 0;
  private coordinates: Float64Array;
  private parents = new Int32Array(FIRST_CAPACITY);
  private lastItems = new Int32Array(FIRST_CAPACITY);
  /** Pairs of a cell's hash and its set's number plus 1, which is 0 in a free slot. */
  private slots = new Int32Array(slotLength(FIRST_CAPACITY));

  constructor(
    dimensions: readonly Dimension[],
    delta: number,
    firstSet: readonly number[],
    byteLimit: number,
  ) {
    const width = Math.max(Math.log1p(delta), NARROWEST_CELL);
    this.dimensions = dimensions;
    this.cellsPerUnit = Float64Array.from(dimensions, ({ kind }) =>
      kind === 'total' || kind === 'sum' ? 1 / width : 1,
    );
    this.byteLimit = byteLimit;
    this.firstSet = firstSet;
    this.coordinates = new Float64Array(FIRST_CAPACITY * dimensions.length);
    this.points = new Float64Array(BATCH * dimensions.length);
    this.points.set(
      dimensions.map((dimension) =>
        firstSet.reduce(
          (at, item) => advance(dimension, at, item),
          emptyCoordinate(dimension.kind),
        ),
      ),
    );
    this.hashes[0] = this.hashOf(0);
    this.place(0, -1, -1);
  }

  /** Gives how many sets the earlier rounds kept. */
  startRound(): number {
    return (this.roundStart = this.size);
  }

  /**
   * Keeps each of a batch of sets plus an item, unless a set from an earlier round holds its cell.
   * False if out of memory, or told to stop.
   */
  extend(sets: Int32Array, count: number, item: number): boolean {
    const { dimensions, points, hashes, coordinates } = this;
    const axes = dimensions.length;
    for (let at = 0; at < count; at++) {
      for (let axis = 0; axis < axes; axis++)
        points[at * axes + axis] = advance(
          dimensions[axis],
          coordinates[sets[at] * axes + axis],
          item,
        );
      hashes[at] = this.hashOf(at);
    }
    this.prefetch(count);
    for (let at = 0; at < count; at++) if (!this.place(at, sets[at], item)) return false;
    return true;
  }

  coordinate(set: number, axis: number): number {
    return this.coordinates[set * this.dimensions.length + axis];
  }

  itemsOf(set: number): number[] {
    const items: number[] = [];
    this.writeItems(set, items, 0);
    return items;
  }

  /** Writes a set's items from a place on, and gives the place after the last. */
  writeItems(set: number, into: Int32Array | number[], start: number): number {
    let place = start;
    for (const item of this.firstSet) into[place++] = item;
    for (let link = set; link > 0; link = this.parents[link]) into[place++] = this.lastItems[link];
    return place;
  }

  /** Placing is bound by cache misses. Read beforehand in loops without branches, they overlap. */
  private prefetch(count: number): void {
    const { hashes, prefetched, slots, coordinates, dimensions } = this;
    const mask = slots.length - 2;
    for (let at = 0; at < count; at++) prefetched[at] = slots[(hashes[at] & mask) + 1];
    for (let at = 0; at < count; at++)
      prefetched[at] = coordinates[Math.max(0, prefetched[at] - 1) * dimensions.length];
  }

  private place(at: number, parent: number, item: number): boolean {
    const { slots } = this;
    const hash = this.hashes[at];
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const holder = slots[slot + 1] - 1;
      if (slots[slot] !== hash || !this.sharesCell(holder, at)) continue;
      // Within a round either set will do. The later one gives the authors' published results.
      if (holder >= this.roundStart) this.write(holder, at, parent, item);
      return true;
    }
    if (this.size === this.parents.length) return this.grow() && this.place(at, parent, item);
    this.write(this.size++, at, parent, item);
    slots[slot] = hash;
    slots[slot + 1] = this.size;
    return true;
  }

  private write(set: number, at: number, parent: number, item: number): void {
    const { points, coordinates } = this;
    const axes = this.dimensions.length;
    for (let axis = 0; axis < axes; axis++)
      coordinates[set * axes + axis] = points[at * axes + axis];
    this.parents[set] = parent;
    this.lastItems[set] = item;
  }

  private hashOf(at: number): number {
    let hash = 0;
    for (let axis = 0; axis < this.dimensions.length; axis++) {
      const cell = Math.floor(
        this.points[at * this.dimensions.length + axis] * this.cellsPerUnit[axis],
      );
      // `^` keeps the low 32 bits and reads −∞ as 0, so the high bits and the sign go in apart.
      const high = Math.imul((cell / 2 ** 32) | 0, 0x27d4eb2f) + (cell < 0 ? 0x165667b1 : 0);
      hash = Math.imul(hash ^ cell ^ high, 0x9e3779b1) + axis;
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    return hash ^ (hash >>> 13);
  }

  private sharesCell(set: number, at: number): boolean {
    for (let axis = 0; axis < this.dimensions.length; axis++) {
      const scale = this.cellsPerUnit[axis];
      if (
        Math.floor(this.coordinate(set, axis) * scale) !==
        Math.floor(this.points[at * this.dimensions.length + axis] * scale)
      )
        return false;
    }
    return true;
  }

  /** Doubles the arrays, or grows them as far as fits beside the old ones while those are copied. */
  private grow(): boolean {
    const bytesFor = (capacity: number): number =>
      capacity * (8 * this.dimensions.length + 8) + 4 * slotLength(capacity);
    const capacity = [2, 1.5, 1.25]
      .map((factor) => Math.ceil(this.size * factor))
      .find(
        (larger) =>
          larger <= LARGEST_CAPACITY && bytesFor(this.size) + bytesFor(larger) <= this.byteLimit,
      );
    if (capacity === undefined) return false;
    try {
      return this.moveTo(capacity);
    } catch (error) {
      // The machine has less memory than the limit allows.
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  private moveTo(capacity: number): boolean {
    const coordinates = new Float64Array(capacity * this.dimensions.length);
    const [parents, lastItems] = [new Int32Array(capacity), new Int32Array(capacity)];
    const slots = new Int32Array(slotLength(capacity));
    for (let start = 0; start < this.coordinates.length; start += NUMBERS_PER_CLOCK_READ) {
      if (start > 0 && this.mustStop()) return false;
      coordinates.set(this.coordinates.subarray(start, start + NUMBERS_PER_CLOCK_READ), start);
    }
    parents.set(this.parents);
    lastItems.set(this.lastItems);
    const mask = slots.length - 2;
    for (let old = 0; old < this.slots.length; old += 2) {
      if (old > 0 && old % NUMBERS_PER_CLOCK_READ === 0 && this.mustStop()) return false;
      if (this.slots[old + 1] === 0) continue;
      let slot = this.slots[old] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = this.slots[old];
      slots[slot + 1] = this.slots[old + 1];
    }
    [this.coordinates, this.parents, this.lastItems] = [coordinates, parents, lastItems];
    this.slots = slots;
    return true;
  }
}

/** Two numbers a slot, for a power of two of slots that is at most three quarters full. */
function slotLength(capacity: number): number {
  return 2 * 2 ** Math.ceil(Math.log2(capacity / 0.75));
}

function advance({ kind, steps }: Dimension, coordinate: number, item: number): number {
  if (kind === 'total') return logAddExp(coordinate, steps[item]);
  return kind === 'presence' ? Math.max(coordinate, steps[item]) : coordinate + steps[item];
}
