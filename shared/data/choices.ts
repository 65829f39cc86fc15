/**
 * Choices as every layout yields them and every fit takes them. Case c offered the items
 * `offered[offsets[c]]` up to `offered[offsets[c + 1] - 1]`: at least two, in ascending order.
 */
export interface ChoiceData {
  items: string[];
  /** At least one, and none without a case. */
  segments: string[];
  offsets: Uint32Array;
  offered: Uint32Array;
  /** By case: the chosen item, which is among those offered. */
  chosen: Uint32Array;
  /** By case: an index into `segments`. */
  segment: Uint32Array;
  /** By case: how many separate choices it stands for. Their sum is the number of observations. */
  count: Float64Array;
  /** By case: the sampling weight of each of those choices. The likelihood weighs count × weight. */
  weight: Float64Array;
  /** By case: who chose, numbered from 0, where the data says. */
  person: Uint32Array | null;
  /** Finite numbers, parallel to `offered`. */
  attributes: { name: string; values: Float64Array }[];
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
