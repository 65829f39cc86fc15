// Lists the subsets whose values sum to nearly a given number, from the sorted sums of two halves
// (Horowitz and Sahni, 1974). With m items that takes 2^(m/2) steps, and one for each subset listed.

/** The subsets whose values, by item, sum to within `width` of `centre`. */
export interface Band {
  values: Float64Array;
  centre: number;
  width: number;
}

/** The subsets of some items, as bits, in rising order of their sums. */
export class Half {
  length = 0;
  readonly items: Int32Array;
  readonly sums: Float64Array;
  readonly subsets: Int32Array;

  constructor(mostItems: number) {
    this.items = new Int32Array(mostItems);
    this.sums = new Float64Array(1 << mostItems);
    this.subsets = new Int32Array(1 << mostItems);
  }

  /** Each item doubles the list: merge it, from the top and in place, with its own shifted copy. */
  sort(values: Float64Array, order: Int32Array, from: number, to: number): void {
    const { sums, subsets, items } = this;
    // Starting from the items of negative value makes every shift a rise.
    sums[0] = subsets[0] = 0;
    for (let bit = 0; bit < to - from; bit++) {
      items[bit] = order[from + bit];
      if (values[items[bit]] >= 0) continue;
      sums[0] += values[items[bit]];
      subsets[0] |= 1 << bit;
    }
    for (let bit = 0; bit < to - from; bit++) {
      const rise = Math.abs(values[items[bit]]);
      let plain = (1 << bit) - 1;
      for (let shifted = plain; shifted >= 0;) {
        const at = plain + shifted + 1;
        if (plain >= 0 && sums[plain] > sums[shifted] + rise) {
          sums[at] = sums[plain];
          subsets[at] = subsets[plain--];
        } else {
          sums[at] = sums[shifted] + rise;
          subsets[at] = subsets[shifted--] ^ (1 << bit);
        }
      }
    }
    this.length = 1 << (to - from);
  }

  /** The item of a subset's lowest bit. `subset & (subset − 1)` is the rest. */
  lowestOf(subset: number): number {
    return this.items[31 - Math.clz32(subset & -subset)];
  }

  /** Writes a subset's items from `size` on, and returns the new size. */
  list(subset: number, into: Int32Array, size: number): number {
    for (let bits = subset; bits > 0; bits &= bits - 1) into[size++] = this.lowestOf(bits);
    return size;
  }
}

export class SubsetSums {
  readonly first: Half;
  readonly second: Half;

  constructor(mostItems: number) {
    this.first = new Half(mostItems >> 1);
    this.second = new Half(mostItems - (mostItems >> 1));
  }

  /** Takes the items of `order` from `from` up to `to`, and counts their subsets in the band. */
  load(band: Band, order: Int32Array, from: number, to: number): number {
    const middle = (from + to) >> 1;
    this.first.sort(band.values, order, from, middle);
    this.second.sort(band.values, order, middle, to);
    return this.sweep(band, null);
  }

  /** Visits each rank of the first half with the ranks of the second that put it in the band. */
  sweep(
    { centre, width }: Band,
    visit: ((rank: number, start: number, end: number) => void) | null,
  ): number {
    const { first, second } = this;
    let count = 0;
    for (let rank = 0, start = second.length, end = start; rank < first.length; rank++) {
      const wanted = centre - first.sums[rank];
      while (end > 0 && second.sums[end - 1] > wanted + width) end--;
      while (start > 0 && second.sums[start - 1] >= wanted - width) start--;
      count += end - start;
      if (visit && start < end) visit(rank, start, end);
    }
    return count;
  }
}

/** About what `load` would count, by the normal approximation. */
export function expectedSubsets(band: Band, order: Int32Array, from: number, to: number): number {
  let offset = band.centre;
  let variance = 1e-300;
  for (let index = from; index < to; index++) {
    const half = band.values[order[index]] / 2;
    offset -= half;
    variance += half * half;
  }
  const distance = Math.max(0, Math.abs(offset) - band.width);
  const density =
    Math.exp((-distance * distance) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  return 2 ** (to - from) * Math.min(1, 2 * band.width * density);
}
