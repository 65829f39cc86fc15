/**
 * Choices as every layout yields them and every fit takes them. Case c offered the items
 * `offered[offsets[c]]` up to `offered[offsets[c + 1] - 1]`: at least two *entries*, in
 * ascending order. An item may stand in several entries of a set, each with its own attributes.
 */
export interface ChoiceData {
  items: string[];
  /** At least one, and none without a case. */
  segments: string[];
  offsets: Uint32Array;
  offered: Uint32Array;
  /** By case: the chosen item. Where it stands twice, its first entry is the chosen one. */
  chosen: Uint32Array;
  /** By case: an index into `segments`. */
  segment: Uint32Array;
  /** By case: how many separate choices it stands for. Their sum is the number of observations. */
  count: Float64Array;
  /** By case: the sampling weight of each of those choices. The likelihood weighs count × weight. */
  weight: Float64Array;
  /** By case: who chose, numbered from 0, where the data says. */
  person: Uint32Array | null;
  attributes: AttributeValues[];
  /** The items that stand for choosing nothing, and have no attributes. Absent if there are none. */
  optOuts?: number[];
  /** The items are places on a card, and only their attributes say what was offered. */
  isUnlabelled?: boolean;
}

export interface AttributeValues {
  name: string;
  /** Finite numbers, parallel to `offered`. An entry that has no such attribute holds 0. */
  values: Float64Array;
  /** Of text, or of numbers read as levels: `values` are indexes into these, or −1 for none. */
  levels?: string[];
  /** It describes the person or the occasion, and so is the same in all entries of a case. */
  isOfPerson?: boolean;
}

/** The index into `offered` of the entry that a case chose. */
export function chosenEntry({ offsets, offered, chosen }: ChoiceData, index: number): number {
  return offered.indexOf(chosen[index], offsets[index]);
}

export interface ChoiceCase {
  /** Ascending. */
  offered: readonly number[];
  chosen: number;
  segment?: number;
  count?: number;
  weight?: number;
  person?: number;
}

/** Builds data from cases that are few enough to be held as objects. */
export function choiceDataOf(
  items: string[],
  segments: string[],
  cases: readonly ChoiceCase[],
): ChoiceData {
  const offsets = new Uint32Array(cases.length + 1);
  cases.forEach(({ offered }, index) => (offsets[index + 1] = offsets[index] + offered.length));
  const namesPeople = cases.some(({ person }) => person !== undefined);
  return {
    items,
    segments,
    offsets,
    offered: Uint32Array.from(cases.flatMap(({ offered }) => offered)),
    chosen: Uint32Array.from(cases, ({ chosen }) => chosen),
    segment: Uint32Array.from(cases, ({ segment }) => segment ?? 0),
    count: Float64Array.from(cases, ({ count }) => count ?? 1),
    weight: Float64Array.from(cases, ({ weight }) => weight ?? 1),
    person: namesPeople ? Uint32Array.from(cases, ({ person }) => person ?? 0) : null,
    attributes: [],
  };
}

export function hasRepeats({ offsets, offered }: ChoiceData): boolean {
  for (let index = 0; index + 1 < offsets.length; index++) {
    for (let entry = offsets[index] + 1; entry < offsets[index + 1]; entry++)
      if (offered[entry] === offered[entry - 1]) return true;
  }
  return false;
}
