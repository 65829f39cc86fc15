// Closes a branch by trying only the sets that give two segments nearly the same odds.
import {
  expectedSubsets,
  SubsetSums,
  type Band,
  type Half,
} from '../../../optimization/solvers/exact/subset-sums.ts';
import type { Trials } from './trials.ts';

const [FEWEST_ITEMS, MOST_ITEMS] = [8, 22];
/** By the number of undecided items: branching costs about as much as trying this many sets. */
const WORTH_TRYING = Float64Array.from({ length: MOST_ITEMS + 1 }, (_, count) => 4 * 1.35 ** count);

export class Matching {
  /** Roughly how many multiplications the last call took. */
  work = 0;
  private readonly trials: Trials;
  private readonly sums = new SubsetSums(MOST_ITEMS);
  /** The first half's products include the exp-utilities of the items that are in. */
  private readonly weights: Products;
  private readonly factors: Products;

  constructor(trials: Trials) {
    this.trials = trials;
    this.weights = new Products(this.sums.first, trials);
    this.factors = new Products(this.sums.second, trials);
  }

  /** Tries the band's sets of the items in `order` from `from` on. False if that would not pay. */
  tryBand(band: Band, order: Int32Array, from: number): boolean {
    const { trials, sums, weights, factors } = this;
    const { first, second } = sums;
    const count = order.length - from;
    this.work = 0;
    if (count < FEWEST_ITEMS || count > MOST_ITEMS) return false;
    if (expectedSubsets(band, order, from, order.length) > WORTH_TRYING[count]) return false;
    const sets = sums.load(band, order, from, order.length);
    this.work = 20 * second.length;
    if (sets > 4 * WORTH_TRYING[count]) return false;
    if (sets === 0) return true;

    this.work += 3 * (sets + 10) * weights.of(0).length;
    const size = trials.start(weights.of(0));
    weights.forget();
    factors.forget();
    sums.sweep(band, (rank, start, end) => {
      const withFirst = weights.of(first.subsets[rank]);
      const sizeWithFirst = first.list(first.subsets[rank], trials.members, size);
      for (let other = start; other < end; other++) {
        const subset = second.subsets[other];
        const fullSize = second.list(subset, trials.members, sizeWithFirst);
        trials.judge(fullSize, withFirst, factors.of(subset));
      }
    });
    return true;
  }
}

/** For each subset of a half, the empty one's product times its items' factors. Made when needed. */
class Products {
  private readonly half: Half;
  private readonly trials: Trials;
  private readonly products: (Float64Array | undefined)[];
  private readonly isKnown: Uint8Array;

  constructor(half: Half, trials: Trials) {
    this.half = half;
    this.trials = trials;
    this.products = new Array<Float64Array | undefined>(half.sums.length);
    this.products[0] = trials.newWeights().fill(1);
    this.isKnown = new Uint8Array(half.sums.length).fill(1, 0, 1);
  }

  forget(): void {
    this.isKnown.fill(0, 1, this.half.length);
  }

  of(subset: number): Float64Array {
    const product = (this.products[subset] ??= this.trials.newWeights());
    if (this.isKnown[subset]) return product;
    const rest = this.of(subset & (subset - 1));
    const factors = this.trials.factorsOf(this.half.lowestOf(subset));
    for (let at = 0; at < product.length; at++) product[at] = rest[at] * factors[at];
    this.isKnown[subset] = 1;
    return product;
  }
}
