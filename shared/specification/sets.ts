// Choices collapsed to counts. All later work grows with the number of distinct sets, not of choices.
import { groupedBy } from '../support/groups.ts';
import type { ChoiceData } from '../data/choices.ts';

/**
 * Set s offers the items `offered[offsets[s]]` up to `offered[offsets[s + 1] - 1]`. An index into
 * `offered` is a *slot*, and a position within one set a *place*.
 */
export interface Sets {
  offsets: Uint32Array;
  offered: Uint32Array;
}

/** Some cases of the data, by distinct set. Sets with different attribute values are distinct. */
export interface Collapsed extends Sets {
  /** Indexes into the data's cases. */
  cases: Uint32Array;
  /** Parallel to `cases`: the set that was faced, and the slot that was chosen. */
  caseSets: Uint32Array;
  caseSlots: Uint32Array;
  /** By set: one case that faced it. */
  examples: Uint32Array;
}

export function casesBySegment({ segments, segment }: ChoiceData): Uint32Array[] {
  const lists = segments.map((): number[] => []);
  segment.forEach((index, choice) => lists[index].push(choice));
  return lists.map((list) => Uint32Array.from(list));
}

/** Each person's positions in `cases`, or null where the data names nobody. */
export function casesByPerson(
  { person }: Pick<ChoiceData, 'person'>,
  { cases }: Collapsed,
): number[][] | null {
  return person && [...groupedBy(cases.keys(), (index) => person[cases[index]]).values()];
}

export function collapse(
  data: ChoiceData,
  cases: Uint32Array,
  attributes: readonly Float64Array[],
): Collapsed {
  const { hash, same } = caseComparer(data, attributes);
  const byHash = new Map<number, number>();
  const examples: number[] = [];
  const offsets = [0];
  const caseSets = cases.map((choice) => {
    for (let key = hash(choice); ; key++) {
      const set = byHash.get(key);
      if (set !== undefined && same(examples[set], choice)) return set;
      if (set !== undefined) continue;
      byHash.set(key, examples.length);
      offsets.push(offsets[examples.length] + data.offsets[choice + 1] - data.offsets[choice]);
      return examples.push(choice) - 1;
    }
  });
  const caseSlots = cases.map((choice, index) => {
    const first = data.offsets[choice];
    return offsets[caseSets[index]] + data.offered.indexOf(data.chosen[choice], first) - first;
  });
  const offered = new Uint32Array(offsets[examples.length]);
  examples.forEach((choice, set) => {
    offered.set(
      data.offered.subarray(data.offsets[choice], data.offsets[choice + 1]),
      offsets[set],
    );
  });
  return {
    offsets: Uint32Array.from(offsets),
    offered,
    cases,
    caseSets,
    caseSlots,
    examples: Uint32Array.from(examples),
  };
}

/** By slot: the sum of an amount over the cases that chose it. */
export function tally(
  { offered, cases, caseSlots }: Collapsed,
  amountOf: (choice: number) => number,
): Float64Array {
  const chosen = new Float64Array(offered.length);
  cases.forEach((choice, index) => (chosen[caseSlots[index]] += amountOf(choice)));
  return chosen;
}

export function setCount({ offsets }: Sets): number {
  return offsets.length - 1;
}

export function itemsOf({ offsets, offered }: Sets, set: number): Uint32Array {
  return offered.subarray(offsets[set], offsets[set + 1]);
}

export function largestSet({ offsets }: Sets): number {
  return offsets.reduce((most, end, set) => Math.max(most, end - (offsets[set - 1] ?? 0)), 0);
}

/** The sum over one set of something that is held by slot. */
export function totalOf({ offsets }: Sets, bySlot: Float64Array, set: number): number {
  let total = 0;
  for (let slot = offsets[set]; slot < offsets[set + 1]; slot++) total += bySlot[slot];
  return total;
}

function caseComparer(
  { offsets, offered }: ChoiceData,
  attributes: readonly Float64Array[],
): { hash(choice: number): number; same(first: number, second: number): boolean } {
  const number = new Float64Array(1);
  const words = new Int32Array(number.buffer);
  const mix = (hash: number, word: number): number => {
    const product = Math.imul(hash ^ word, 0x9e3779b1);
    return product ^ (product >>> 15);
  };
  return {
    hash(choice) {
      let hash = 1;
      for (let slot = offsets[choice]; slot < offsets[choice + 1]; slot++) {
        hash = mix(hash, offered[slot]);
        for (const values of attributes) {
          number[0] = values[slot];
          hash = mix(mix(hash, words[0]), words[1]);
        }
      }
      // Small integers are the keys that a Map finds fastest.
      return hash >> 2;
    },
    same(first, second) {
      const size = offsets[first + 1] - offsets[first];
      if (size !== offsets[second + 1] - offsets[second]) return false;
      for (let place = 0; place < size; place++) {
        const one = offsets[first] + place;
        const other = offsets[second] + place;
        if (offered[one] !== offered[other]) return false;
        for (const values of attributes) if (values[one] !== values[other]) return false;
      }
      return true;
    },
  };
}
