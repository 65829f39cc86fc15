// Under a floor, two MNL segments often agree best when one's total is filled to its ceiling. That is
// a subset sum, on which branching is slow, so the sets that nearly reach the ceiling are listed.
import type { Search } from '../../../optimization/search.ts';
import type { Branch } from '../../../optimization/solvers/exact/branch.ts';
import type { DisagreementIntervals } from '../../../goals/disagreement/intervals.ts';
import { cutoffOf } from '../../../optimization/solvers/exact/relaxation.ts';
import {
  expectedSubsets,
  SubsetSums,
  type Band,
  type Half,
} from '../../../optimization/solvers/exact/subset-sums.ts';
import type { OrderedPair, PairBound } from './pair.ts';
import { disagreementAt } from './polygon.ts';

const [FEWEST_ITEMS, MOST_ITEMS] = [8, 28];
/** Listing pays up to this many sets for each subset of a half. */
const SETS_PER_SUBSET = 16;
/** A half may have this many subsets for each branch so far, so a quick proof sorts nothing. */
const SUBSETS_PER_BRANCH = 8;
const MOST_WIDENINGS = 6;

export class NearCeiling {
  /** Roughly how many steps the last call took. */
  work = 0;
  private readonly search: Search;
  private readonly branch: Branch;
  private readonly pairBound: PairBound;
  private readonly intervals: DisagreementIntervals;
  private readonly sums = new SubsetSums(MOST_ITEMS);
  /** By half and subset, the sum of the weights in the segment that is not being filled. */
  private readonly otherSums = [this.sums.first, this.sums.second].map(({ sums }) => sums.slice());
  private readonly chosen = new Int32Array(MOST_ITEMS);
  private branches = 0;

  constructor(
    search: Search,
    branch: Branch,
    pairBound: PairBound,
    intervals: DisagreementIntervals,
  ) {
    this.search = search;
    this.branch = branch;
    this.pairBound = pairBound;
    this.intervals = intervals;
  }

  /** Follows `pairBound.bound`. True if every set under the cutoff has now been offered. */
  tryToClose(pair: OrderedPair, totals: Float64Array, loss: number): boolean {
    const { polygon, open, count, largestTotal } = this.pairBound;
    const subsets = 2 ** (count / 2);
    this.work = 0;
    if (subsets > SUBSETS_PER_BRANCH * ++this.branches) return false;
    if (count < FEWEST_ITEMS || count > MOST_ITEMS) return false;
    const isFirst = polygon.atFirst > polygon.atSecond;
    const fullest = Math.max(polygon.atFirst, polygon.atSecond);
    const band = fullest > 0.999 * largestTotal && this.findBand(pair, totals, isFirst, loss);
    if (!band) return false;
    const sets = this.sums.load(band, open, 0, count);
    this.work += 40 * subsets;
    if (sets > 4 * SETS_PER_SUBSET * subsets) {
      this.branches = 0;
      return false;
    }
    this.work += 5 * sets;
    this.tryBand(band, pair, totals, isFirst);
    return true;
  }

  /** Widens a band under the ceiling until the rest of the polygon is no better than the cutoff. */
  private findBand(
    pair: OrderedPair,
    totals: Float64Array,
    isFirst: boolean,
    loss: number,
  ): Band | null {
    const { pairBound, intervals } = this;
    const { open, count, largestTotal, rounding } = pairBound;
    const cutoff = cutoffOf(this.search);
    const values = isFirst ? pair.firstWeights : pair.secondWeights;
    const space = largestTotal - totals[isFirst ? pair.first : pair.second];
    let shortfall = 1.5 * largestTotal * (1 - loss / cutoff);
    for (let widening = 0; widening < MOST_WIDENINGS; widening++, shortfall *= 2) {
      const width = shortfall / 2 + rounding * largestTotal;
      const band = { values, centre: space - shortfall / 2, width };
      if (expectedSubsets(band, open, 0, count) > SETS_PER_SUBSET * 2 ** (count / 2)) return null;
      this.work += 40 * count;
      const rest = pairBound.boundUnder(pair, totals, isFirst, largestTotal - shortfall);
      if (intervals.safeLoss(rest) >= cutoff) return band;
    }
    return null;
  }

  private tryBand(band: Band, pair: OrderedPair, totals: Float64Array, isFirst: boolean): void {
    const { sums, search, intervals, chosen } = this;
    const { first, second } = sums;
    const { largestTotal } = this.pairBound;
    const [filled, other] = isFirst ? [pair.first, pair.second] : [pair.second, pair.first];
    const otherWeights = isFirst ? pair.secondWeights : pair.firstWeights;
    const firstOthers = sumBySubset(first, otherWeights, this.otherSums[0]);
    const secondOthers = sumBySubset(second, otherWeights, this.otherSums[1]);
    search.evaluated += sums.sweep(band, (rank, start, end) => {
      const subset = first.subsets[rank];
      for (let partner = start; partner < end; partner++) {
        const b = totals[other] + firstOthers[subset] + secondOthers[second.subsets[partner]];
        if (b > largestTotal) continue;
        const a = totals[filled] + first.sums[rank] + second.sums[partner];
        const loss = isFirst ? disagreementAt(pair, a, b) : disagreementAt(pair, b, a);
        if (intervals.safeLoss(loss) >= cutoffOf(search)) continue;
        const size = second.list(second.subsets[partner], chosen, first.list(subset, chosen, 0));
        search.offer([...this.branch.extras, ...chosen.subarray(0, size)]);
      }
    });
  }
}

function sumBySubset(half: Half, weights: Float64Array, sums: Float64Array): Float64Array {
  sums[0] = 0;
  for (let subset = 1; subset < half.length; subset++)
    sums[subset] = sums[subset & (subset - 1)] + weights[half.lowestOf(subset)];
  return sums;
}
