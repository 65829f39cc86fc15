// Choices collapsed to counts. All later work grows with the number of distinct sets, not of choices.
import { groupedBy } from '../support/groups.ts';
import { chosenEntry, type ChoiceData } from '../data/choices.ts';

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
  const comparer = new CaseComparer(data, attributes);
  // An open-addressed table of sets by hash, at most half full. An entry is its set plus 1.
  const table = new Uint32Array(2 ** Math.ceil(Math.log2(2 * cases.length + 1)));
  const hashes = new Int32Array(cases.length);
  const examples = new Uint32Array(cases.length);
  const offsets = new Uint32Array(cases.length + 1);
  const caseSets = new Uint32Array(cases.length);
  const caseSlots = new Uint32Array(cases.length);
  let count = 0;
  for (let index = 0; index < cases.length; index++) {
    const choice = cases[index];
    const first = data.offsets[choice];
    const hash = comparer.hash(choice);
    let key = hash & (table.length - 1);
    let set = table[key] - 1;
    while (set >= 0 && !(hashes[set] === hash && comparer.areSame(examples[set], choice))) {
      key = (key + 1) & (table.length - 1);
      set = table[key] - 1;
    }
    if (set < 0) {
      set = count++;
      table[key] = count;
      hashes[set] = hash;
      examples[set] = choice;
      offsets[count] = offsets[set] + data.offsets[choice + 1] - first;
    }
    caseSets[index] = set;
    caseSlots[index] = offsets[set] + chosenEntry(data, choice) - first;
  }
  const sets = { offsets: offsets.slice(0, count + 1), examples: examples.slice(0, count) };
  return { ...sets, offered: offeredIn(data, sets), cases, caseSets, caseSlots };
}

function offeredIn(
  data: ChoiceData,
  { offsets, examples }: Pick<Collapsed, 'offsets' | 'examples'>,
): Uint32Array {
  const offered = new Uint32Array(offsets[examples.length]);
  for (let set = 0; set < examples.length; set++) {
    const shift = data.offsets[examples[set]] - offsets[set];
    for (let slot = offsets[set]; slot < offsets[set + 1]; slot++)
      offered[slot] = data.offered[slot + shift];
  }
  return offered;
}

/** By slot: the sum of an amount over the cases that chose it. */
export function tally(
  { offered, cases, caseSlots }: Collapsed,
  amountOf: (choice: number) => number,
): Float64Array {
  const chosen = new Float64Array(offered.length);
  for (let index = 0; index < cases.length; index++)
    chosen[caseSlots[index]] += amountOf(cases[index]);
  return chosen;
}

export function setCount({ offsets }: Sets): number {
  return offsets.length - 1;
}

export function itemsOf({ offsets, offered }: Sets, set: number): Uint32Array {
  return offered.subarray(offsets[set], offsets[set + 1]);
}

export function largestSet({ offsets }: Sets): number {
  let most = 0;
  for (let set = 1; set < offsets.length; set++)
    most = Math.max(most, offsets[set] - offsets[set - 1]);
  return most;
}

/** The sets from the smallest to the largest. In that order a processor foresees where loops end. */
export function bySize(sets: Sets): Uint32Array {
  const { offsets } = sets;
  const next = new Uint32Array(largestSet(sets) + 2);
  for (let set = 0; set < setCount(sets); set++) next[offsets[set + 1] - offsets[set] + 1]++;
  for (let size = 1; size < next.length; size++) next[size] += next[size - 1];
  const order = new Uint32Array(setCount(sets));
  for (let set = 0; set < order.length; set++) order[next[offsets[set + 1] - offsets[set]]++] = set;
  return order;
}

/** The sum over one set of something that is held by slot. */
export function totalOf({ offsets }: Sets, bySlot: Float64Array, set: number): number {
  let total = 0;
  for (let slot = offsets[set]; slot < offsets[set + 1]; slot++) total += bySlot[slot];
  return total;
}

/** `totalOf` for every set. */
export function totalsOf(sets: Sets, bySlot: Float64Array): Float64Array {
  const totals = new Float64Array(setCount(sets));
  for (let set = 0; set < totals.length; set++) totals[set] = totalOf(sets, bySlot, set);
  return totals;
}

/** Tells whether two cases offered the same items, with the same attributes. */
class CaseComparer {
  private readonly sets: Sets;
  private readonly attributes: readonly Float64Array[];
  /** Each attribute's bits, two words a value. */
  private readonly words: Int32Array[];

  constructor({ offsets, offered }: Sets, attributes: readonly Float64Array[]) {
    this.sets = { offsets, offered };
    this.attributes = attributes;
    this.words = attributes.map(
      ({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, 2 * length),
    );
  }

  hash(choice: number): number {
    const { sets, words } = this;
    const first = sets.offsets[choice];
    const end = sets.offsets[choice + 1];
    let hash = 1;
    for (let entry = first; entry < end; entry++) hash = mix(hash, sets.offered[entry]);
    for (let index = 0; index < words.length; index++)
      for (let word = 2 * first; word < 2 * end; word++) hash = mix(hash, words[index][word]);
    return mix(hash, 0);
  }

  areSame(first: number, second: number): boolean {
    const { offsets, offered } = this.sets;
    const size = offsets[first + 1] - offsets[first];
    if (size !== offsets[second + 1] - offsets[second]) return false;
    for (let place = 0; place < size; place++) {
      const one = offsets[first] + place;
      const other = offsets[second] + place;
      if (offered[one] !== offered[other]) return false;
      for (const values of this.attributes) if (values[one] !== values[other]) return false;
    }
    return true;
  }
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
