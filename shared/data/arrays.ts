import { groupedBy } from '../support/groups.ts';

type Numbers = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float64Array;

/** A copy with room for twice as much. */
export function doubled<Array extends Numbers>(array: Array): Array {
  const larger = new (array.constructor as new (length: number) => Array)(2 * array.length);
  larger.set(array);
  return larger;
}

/** The values at these indices. A typed array's `map` costs a call for each, which shows at a million. */
export function picked<Array extends Numbers>(values: Array, indices: Uint32Array): Array {
  const result = new (values.constructor as new (length: number) => Array)(indices.length);
  for (let at = 0; at < indices.length; at++) result[at] = values[indices[at]];
  return result;
}

/** Sorts in place from `start` up to `end`. For a few numbers, insertion beats making a view. */
export function sortStretch(array: Numbers, start: number, end: number): void {
  if (end - start > 16) return void array.subarray(start, end).sort();
  for (let next = start + 1; next < end; next++) {
    const value = array[next];
    let at = next;
    for (; at > start && array[at - 1] > value; at--) array[at] = array[at - 1];
    array[at] = value;
  }
}

/** The 32-bit finaliser of MurmurHash3: neighbouring numbers land far apart. */
export function scramble(value: number): number {
  let hash = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** Numbers pairs of 32-bit integers as they first appear. A `Map` is too slow and small for this. */
export class PairNumbering {
  size = 0;
  /** By number: its two halves. */
  pairs = new Int32Array(64);
  /** Open addressing: a pair's number plus 1, or 0 if free. */
  #slots = new Uint32Array(64);

  numberOf(first: number, second: number): number {
    const slot = this.#slotOf(first, second);
    if (this.#slots[slot] > 0) return this.#slots[slot] - 1;
    this.pairs[2 * this.size] = first;
    this.pairs[2 * this.size + 1] = second;
    this.#slots[slot] = ++this.size;
    if (2 * this.size === this.#slots.length) this.#grow();
    return this.size - 1;
  }

  #slotOf(first: number, second: number): number {
    const slots = this.#slots;
    const pairs = this.pairs;
    const mask = slots.length - 1;
    let slot = scramble(Math.imul(first, 0x9e3779b1) + second) & mask;
    for (; slots[slot] > 0; slot = (slot + 1) & mask) {
      const at = 2 * (slots[slot] - 1);
      if (pairs[at] === first && pairs[at + 1] === second) break;
    }
    return slot;
  }

  #grow(): void {
    this.pairs = doubled(this.pairs);
    this.#slots = new Uint32Array(2 * this.#slots.length);
    for (let number = 0; number < this.size; number++) {
      this.#slots[this.#slotOf(this.pairs[2 * number], this.pairs[2 * number + 1])] = number + 1;
    }
  }
}

/** The values that give the highest score. */
export function allBest<Value>(
  values: readonly Value[],
  scoreOf: (value: Value) => number,
): Value[] {
  const scores = values.map(scoreOf);
  const highest = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return values.filter((_, index) => scores[index] === highest);
}

/** The first value for each key. */
export function uniqueBy<Value>(
  values: readonly Value[],
  keyOf: (value: Value) => unknown,
): Value[] {
  return [...groupedBy(values, keyOf).values()].map(([first]) => first);
}

/** The share of the values that pass, or 0 if there are none. */
export function shareOf<Value>(values: readonly Value[], test: (value: Value) => boolean): number {
  return values.filter(test).length / Math.max(1, values.length);
}

/** The values that pass, or all of them if none does. */
export function preferring<Value>(values: Value[], test: (value: Value) => boolean): Value[] {
  const passing = values.filter(test);
  return passing.length > 0 ? passing : values;
}
