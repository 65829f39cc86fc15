// The inner loops of the descent, in plain TypeScript. kernel.wat does the same operations in the
// same order on two segments at once, so the two agree to the last bit.

/** A pair of cells holds one number for each of two segments. */
export const LANES = 2;
/** For each slot, a table has the least and the most against one base item, then against a second. */
export const TABLE_ENTRY = 4 * LANES;

/** The cells begin with two lists of so many integers: the members' slots, and the open ones. */
export const MOST_SLOTS = 1024;

/** What `sumExtremes` writes for a base item. The sums are to be read against its `OWN` weight. */
export const OWN = 0;
export const LOW = 2;
export const HIGH = 4;
export const BASE_LEAST = 6;
export const BASE_MOST = 8;
export const REST_LEAST = 10;
const REST_MOST = 12;
export const SUMS = 14;

/** Places are indexes into one array of cells. */
export interface Kernel {
  multiply(into: number, first: number, second: number, cells: number): void;
  /**
   * Writes the table for one more open slot, `source`: the wider of `without`, and of `after` times
   * the source's factors. Those are divided by its factors on the slots `first` and `second`.
   */
  widen(
    into: number,
    without: number,
    after: number,
    factors: number,
    first: number,
    second: number,
    source: number,
    slots: number,
  ): void;
  /**
   * Sums weight × table over the base, the other members and the first `open` open slots, of which at
   * most `room` count. It serves the base items at `place` and after it.
   */
  sumExtremes(
    into: number,
    weights: number,
    table: number,
    place: number,
    baseSize: number,
    size: number,
    open: number,
    room: number,
  ): void;
  /**
   * For two segments, two base items and at least one open slot: the least D that the intervals
   * allow, where an open slot is in for both segments or for neither. Writes only the `LOW` ends.
   */
  leastApart(
    into: number,
    weights: number,
    table: number,
    size: number,
    open: number,
    room: number,
  ): number;
  /** Writes the members' total of weight × four factors, and then each one's part. */
  sumSet(
    into: number,
    weights: number,
    first: number,
    second: number,
    third: number,
    fourth: number,
    size: number,
  ): void;
}

export function plainKernel(buffer: ArrayBuffer): Kernel {
  const cells = new Float64Array(buffer);
  const members = new Int32Array(buffer);
  const order = members.subarray(MOST_SLOTS);
  return {
    multiply(into, first, second, count) {
      for (let at = 0; at < count; at++) cells[into + at] = cells[first + at] * cells[second + at];
    },

    widen(into, without, after, factors, first, second, source, slots) {
      for (let column = 0; column < 2 * LANES; column++) {
        const side = column >> 1;
        const lane = column & 1;
        const scale = 1 / cells[factors + LANES * (side === 0 ? first : second) + lane];
        for (let slot = 0; slot < slots; slot++) {
          const ratio = cells[factors + LANES * slot + lane] * scale;
          const least = TABLE_ENTRY * slot + 2 * LANES * side + lane;
          const most = least + LANES;
          const ifOut = slot === source ? 0 : cells[without + most];
          cells[into + least] = Math.min(cells[without + least], cells[after + least] * ratio);
          cells[into + most] = Math.max(ifOut, cells[after + most] * ratio);
        }
      }
    },

    sumExtremes(into, weights, table, place, baseSize, size, open, room) {
      for (let column = 0; column < 2 * LANES; column++) {
        const side = column >> 1;
        const lane = column & 1;
        const own = weights + lane;
        const least = table + 2 * LANES * side + lane;
        const most = least + LANES;
        let [baseLeast, baseMost, restLeast, restMost, optional, largest] = [0, 0, 0, 0, 0, 0];
        for (let index = 0; index < baseSize; index++) {
          const slot = members[index];
          baseLeast += cells[own + LANES * slot] * cells[least + TABLE_ENTRY * slot];
          baseMost += cells[own + LANES * slot] * cells[most + TABLE_ENTRY * slot];
        }
        for (let index = baseSize; index < size; index++) {
          const slot = members[index];
          restLeast += cells[own + LANES * slot] * cells[least + TABLE_ENTRY * slot];
          restMost += cells[own + LANES * slot] * cells[most + TABLE_ENTRY * slot];
        }
        for (let index = 0; index < open; index++) {
          const slot = order[index];
          const term = cells[own + LANES * slot] * cells[most + TABLE_ENTRY * slot];
          optional += term;
          if (term > largest) largest = term;
        }
        restMost += Math.min(optional, room * largest);
        const weight = cells[own + LANES * members[Math.min(place + side, baseSize - 1)]];
        const at = into + SUMS * side + lane;
        cells[at + OWN] = weight;
        cells[at + LOW] = weight / (weight + baseMost + restMost);
        cells[at + HIGH] = weight / (weight + baseLeast + restLeast);
        cells[at + BASE_LEAST] = baseLeast;
        cells[at + BASE_MOST] = baseMost;
        cells[at + REST_LEAST] = restLeast;
        cells[at + REST_MOST] = restMost;
      }
    },

    leastApart(into, weights, table, size, open, room) {
      const apart = [0, 0];
      for (let column = 0; column < 2 * LANES; column++) {
        const side = column >> 1;
        // This segment's sum is taken at its most, and the other's at its least.
        const lane = column & 1;
        const [own, other] = [weights + lane, weights + 1 - lane];
        const most = table + 2 * LANES * side + LANES + lane;
        const least = table + 2 * LANES * side + 1 - lane;
        const ownScale = 1 / cells[own + LANES * members[side]];
        const otherScale = 1 / cells[other + LANES * members[side]];
        let [ownMost, otherLeast, optional, largest, shared] = [0, 0, 0, 0, 0];
        for (let index = 0; index < size; index++) {
          const slot = members[index];
          ownMost += cells[own + LANES * slot] * cells[most + TABLE_ENTRY * slot];
          otherLeast += cells[other + LANES * slot] * cells[least + TABLE_ENTRY * slot];
        }
        for (let index = 0; index < open; index++) {
          const slot = order[index];
          const term = cells[own + LANES * slot] * ownScale * cells[most + TABLE_ENTRY * slot];
          const rival =
            cells[other + LANES * slot] * otherScale * cells[least + TABLE_ENTRY * slot];
          optional += term;
          if (term > largest) largest = term;
          shared += Math.min(term, rival);
        }
        // A sum that the room cuts short no longer holds all that the other would share.
        if (optional > room * largest) [optional, shared] = [room * largest, 0];
        const low = (cells[into + SUMS * side + LOW + lane] =
          1 / (1 + ownMost * ownScale + optional));
        apart[lane] += Math.max(0, low - 1 / (1 + otherLeast * otherScale + shared));
      }
      return apart[0] + apart[1];
    },

    sumSet(into, weights, first, second, third, fourth, size) {
      for (let lane = 0; lane < LANES; lane++) {
        let total = 0;
        for (let index = 0; index < size; index++) {
          const at = LANES * members[index] + lane;
          const factor = cells[first + at] * cells[second + at];
          const part = cells[weights + at] * factor * (cells[third + at] * cells[fourth + at]);
          cells[into + LANES * (index + 1) + lane] = part;
          total += part;
        }
        cells[into + lane] = total;
      }
    },
  };
}
