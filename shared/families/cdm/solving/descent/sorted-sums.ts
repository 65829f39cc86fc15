// The subsets of the lowest slots, sorted by the sum of their values, so that those within a band
// can be looked up. Every branch shares them. A table is made once it has been missed often enough.
import { SUBSET_SLOTS } from './weights.ts';

/** At about 12 bytes each. Under a size limit there is a table for each room, so they are smaller. */
const MOST_SUBSETS = { unlimited: 2 ** 21, limited: 2 ** 18 };
/** Making a table costs about as much, for this many subsets, as one branch that lacked it. */
const SUBSETS_PER_MISS = 16;
/** For a part of a long proof, which takes the tables that the whole would have by then. */
const STEPS_PER_MISS = { unlimited: 50, limited: 500 };
/** Values are rounded to whole units, so that sums are exact. All together span at most this many. */
const UNITS = 2 ** 29;
const SIDE = SUBSET_SLOTS + 1;

/** At open × SIDE + room, how many subsets there are. */
const COUNTS = new Float64Array(SIDE * SIDE).fill(1);
for (let at = SIDE; at < COUNTS.length; at++)
  if (at % SIDE > 0) COUNTS[at] = COUNTS[at - SIDE] + COUNTS[at - SIDE - 1];

interface Table {
  /** A sum, then its subset as bits, in rising order. */
  entries: Int32Array;
  /** By (sum − least) >> shift, the first entry that is in that bucket or a later one. */
  buckets: Int32Array;
  shift: number;
}

export class SortedSums {
  /** After `find`: the subsets are at `start` + 1, `start` + 3, … before `end`. */
  entries: Int32Array = new Int32Array(0);
  start = 0;
  end = 0;
  private readonly perUnit: number;
  private readonly units: Int32Array;
  private readonly tables = new Array<Table | null>(SIDE * SIDE).fill(null);
  private readonly misses = new Float64Array(SIDE * SIDE);

  constructor(valuesBySlot: Float64Array) {
    const values = valuesBySlot.subarray(0, SUBSET_SLOTS);
    this.perUnit = UNITS / values.reduce((total, value) => total + Math.abs(value), 1e-6);
    this.units = Int32Array.from(values, (value) => Math.round(value * this.perUnit));
  }

  /** What `find` gives from here on follows from this count, whatever tables are there already. */
  restart(steps: number): void {
    this.misses.forEach((_, index) => {
      const isLimited = index % SIDE < Math.floor(index / SIDE);
      this.misses[index] = steps / STEPS_PER_MISS[isLimited ? 'limited' : 'unlimited'];
    });
  }

  /** Lists every subset whose sum is within `width` of `centre`. False if there are over `most`. */
  find(open: number, room: number, centre: number, width: number, most: number): boolean {
    if (open > SUBSET_SLOTS) return false;
    const index = open * SIDE + Math.min(room, open);
    const count = COUNTS[index];
    if (count > (room < open ? MOST_SUBSETS.limited : MOST_SUBSETS.unlimited)) return false;
    if (++this.misses[index] * SUBSETS_PER_MISS < count) return false;
    const { entries, buckets, shift } = this.tables[index] ?? this.tableOf(open, room);
    const least = entries[0];
    const greatest = entries[entries.length - 2];
    // Each value was rounded by at most half a unit.
    const from = (centre - width) * this.perUnit - open;
    const to = (centre + width) * this.perUnit + open;
    this.start = this.end = 0;
    if (from > greatest || to < least) return true;
    const low = from > least ? from | 0 : least;
    const high = to < greatest ? to | 0 : greatest;
    let start = buckets[(low - least) >> shift];
    let end = buckets[((high - least) >> shift) + 1];
    if (end - start > 4 * most + 64) return false;
    while (start < end && entries[start] < low) start += 2;
    while (start < end && entries[end - 2] > high) end -= 2;
    this.entries = entries;
    this.start = start;
    this.end = end;
    return end - start <= 2 * most;
  }

  private tableOf(open: number, room: number): Table {
    const kept = Math.min(room, open);
    return (this.tables[open * SIDE + kept] ??= indexed(
      kept === 0 ? new Int32Array(2) : this.merge(open - 1, kept),
    ));
  }

  /** The subsets without a slot, and those with it. */
  private merge(slot: number, room: number): Int32Array {
    const without = this.tableOf(slot, room).entries;
    const rest = this.tableOf(slot, room - 1).entries;
    const merged = new Int32Array(without.length + rest.length);
    const value = this.units[slot];
    let [first, second, at] = [0, 0, 0];
    while (first < without.length && second < rest.length) {
      // All ones if the sum with the slot is the smaller. A branch here would be a coin toss.
      const rise = rest[second] + value - without[first];
      const takesSlot = rise >> 31;
      merged[at++] = without[first] + (rise & takesSlot);
      merged[at++] =
        (without[first + 1] & ~takesSlot) | ((rest[second + 1] | (1 << slot)) & takesSlot);
      first += 2 & ~takesSlot;
      second += 2 & takesSlot;
    }
    merged.set(without.subarray(first), at);
    while (second < rest.length) {
      merged[at++] = rest[second++] + value;
      merged[at++] = rest[second++] | (1 << slot);
    }
    return merged;
  }
}

function indexed(entries: Int32Array): Table {
  const least = entries[0];
  const span = entries[entries.length - 2] - least;
  let shift = 0;
  while (span >> shift > entries.length >> 2) shift++;
  const buckets = new Int32Array((span >> shift) + 2);
  for (let at = 0; at < entries.length; at += 2) buckets[((entries[at] - least) >> shift) + 1] += 2;
  for (let bucket = 1; bucket < buckets.length; bucket++) buckets[bucket] += buckets[bucket - 1];
  return { entries, buckets, shift };
}

let latest = new WeakMap<object, SortedSums>();

/** The parts of one proof have the same values, and share their tables. Only the latest proof's are kept. */
export function sumsOf(proof: object, valuesBySlot: Float64Array): SortedSums {
  const sums = latest.get(proof) ?? new SortedSums(valuesBySlot);
  latest = new WeakMap([[proof, sums]]);
  return sums;
}
