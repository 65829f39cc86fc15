// Closes a branch by trying only the sets that give two segments nearly the same odds. Those are
// the subsets whose slopes sum to almost a given number, which two sorted halves yield directly
// (Horowitz and Sahni, 1974).
import type { Trials } from './trials.ts';

const [FEWEST_ITEMS, MOST_ITEMS] = [8, 22];
/** With m items undecided, branching costs about as much as trying SETS × GROWTHᵐ sets. */
const [SETS, GROWTH] = [4, 1.35];

/** The sets that are wanted: those whose slopes, by item, sum to within `width` of `centre`. */
export interface Band {
  slopes: Float64Array;
  centre: number;
  width: number;
}

const worthTrying = Float64Array.from(
  { length: MOST_ITEMS + 1 },
  (_, count) => SETS * GROWTH ** count,
);

export class Matching {
  /** Roughly how many multiplications the last call took. */
  work = 0;
  private readonly trials: Trials;
  private readonly halves: [Half, Half];

  constructor(trials: Trials) {
    this.trials = trials;
    this.halves = [new Half(trials), new Half(trials)];
  }

  /** Tries the band's sets of the items in `order` after `from`. False if that would not pay. */
  tryBand(band: Band, order: Int32Array, from: number): boolean {
    const count = order.length - from;
    this.work = 0;
    if (count > MOST_ITEMS || count < FEWEST_ITEMS) return false;
    if (expectedSets(band, order, from) > worthTrying[count]) return false;
    const [first, second] = this.halves;
    const middle = from + (count >> 1);
    first.sort(band.slopes, order, from, middle);
    second.sort(band.slopes, order, middle, order.length);
    const sets = this.sweep(band, false);
    this.work = 20 * second.length;
    if (sets > 4 * worthTrying[count]) return false;
    this.work += 3 * (sets + 10) * first.factorsOf(0).length;
    this.trials.lowest = Infinity;
    if (sets > 0) this.sweep(band, true);
    return true;
  }

  /** Counts the pairs of subsets in the band. As the first's sum rises, the second's window falls. */
  private sweep({ centre, width }: Band, isTrying: boolean): number {
    const { trials } = this;
    const [first, second] = this.halves;
    const size = isTrying ? trials.start(first.factorsOf(0)) : 0;
    let [sets, start, end] = [0, second.length, second.length];
    for (let rank = 0; rank < first.length; rank++) {
      const wanted = centre - first.sums[rank];
      while (end > 0 && second.sums[end - 1] > wanted + width) end--;
      while (start > 0 && second.sums[start - 1] >= wanted - width) start--;
      sets += end - start;
      if (!isTrying || start === end) continue;
      const weights = first.factorsOf(first.subsets[rank]);
      const sizeWithFirst = first.list(first.subsets[rank], size);
      for (let other = start; other < end; other++) {
        const subset = second.subsets[other];
        trials.judge(second.list(subset, sizeWithFirst), weights, second.factorsOf(subset));
      }
    }
    return sets;
  }
}

/** By the normal approximation to the subsets' sums. */
function expectedSets({ slopes, centre, width }: Band, order: Int32Array, from: number): number {
  let offset = centre;
  let variance = Number.MIN_VALUE;
  for (let index = from; index < order.length; index++) {
    const half = slopes[order[index]] / 2;
    offset -= half;
    variance += half * half;
  }
  const distance = Math.max(0, Math.abs(offset) - width);
  const density =
    Math.exp((-distance * distance) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  return (1 << (order.length - from)) * Math.min(1, 2 * width * density);
}

/** The subsets of half of the undecided items, as bits, in rising order of their sums. */
class Half {
  length = 0;
  readonly sums = new Float64Array(1 << Math.ceil(MOST_ITEMS / 2));
  readonly subsets = new Int32Array(this.sums.length);
  private readonly items = new Int32Array(Math.ceil(MOST_ITEMS / 2));
  private readonly trials: Trials;
  /** By subset: the product of its items' factors, and whether that is up to date. */
  private readonly products: (Float64Array | undefined)[];
  private readonly isKnown = new Uint8Array(this.sums.length);

  constructor(trials: Trials) {
    this.trials = trials;
    this.products = new Array<Float64Array | undefined>(this.sums.length);
    this.products[0] = trials.newWeights().fill(1);
    this.isKnown[0] = 1;
  }

  /** Each item doubles the list: merge it, from the top and in place, with its own shifted copy. */
  sort(slopes: Float64Array, order: Int32Array, from: number, to: number): void {
    const { sums, subsets, items } = this;
    // Starting from the items of negative slope makes every shift a rise.
    sums[0] = subsets[0] = 0;
    for (let bit = 0; bit < to - from; bit++) {
      items[bit] = order[from + bit];
      if (slopes[items[bit]] >= 0) continue;
      sums[0] += slopes[items[bit]];
      subsets[0] |= 1 << bit;
    }
    for (let bit = 0; bit < to - from; bit++) {
      const rise = Math.abs(slopes[items[bit]]);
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
    this.isKnown.fill(0, 1, this.length);
  }

  /** Appends a subset's items to the first `size` members, and returns the new size. */
  list(subset: number, size: number): number {
    const { members } = this.trials;
    for (let bits = subset; bits > 0; bits &= bits - 1)
      members[size++] = this.items[31 - Math.clz32(bits & -bits)];
    return size;
  }

  factorsOf(subset: number): Float64Array {
    const product = (this.products[subset] ??= this.trials.newWeights());
    if (this.isKnown[subset]) return product;
    const rest = this.factorsOf(subset & (subset - 1));
    const factors = this.trials.factorsOf(this.items[31 - Math.clz32(subset & -subset)]);
    for (let at = 0; at < product.length; at++) product[at] = rest[at] * factors[at];
    this.isKnown[subset] = 1;
    return product;
  }
}
