// Segments that agree give two base items the same odds, and under a CDM the gap between their
// log-odds is linear in the decisions. Its range is exact, where the intervals treat segments apart.
import { range } from '../../../support/numbers.ts';
import type { Instance } from '../../../optimization/instance.ts';
import { IN, type Choice } from '../../../optimization/solvers/exact/branch.ts';
import type { DisagreementIntervals } from '../../../goals/disagreement/intervals.ts';
import type { Band } from '../../../optimization/solvers/exact/subset-sums.ts';
import type { Exponents, Row } from './exponents.ts';

/** Beyond this many, the gaps cost more than the intervals and add little to them. */
const MOST_GAPS = 12;

interface Gap {
  /** One segment's rows for the two items, then the other's. */
  cells: number[];
  /** By item. */
  slopes: Float64Array;
  /** By depth: with the items that are in, and the range over the undecided. */
  now: Float64Array;
  least: Float64Array;
  most: Float64Array;
}

export class Odds {
  private readonly gaps: Gap[] = [];
  private readonly rounding: number;

  constructor({ rows, segments, rounding }: Exponents, { base, candidates }: Instance) {
    this.rounding = rounding;
    const byCell = new Map(rows.map((row) => [row.cell, row]));
    // Each base item is in one couple, so no term of D is counted twice.
    for (let place = 0; place + 1 < base.length; place += 2) {
      const couples = segments
        .map((_, segment) => segment * base.length + place)
        .map((cell) => [cell, cell + 1].flatMap((one) => byCell.get(one) ?? []))
        .filter((couple) => couple.length === 2);
      couples.forEach((first, index) => {
        for (const second of couples.slice(0, index)) {
          if (this.gaps.length < MOST_GAPS) this.gaps.push(gapOf(first, second, candidates));
        }
      });
    }
  }

  decide(item: number, choice: Choice, depth: number): void {
    for (const { slopes, now, least, most } of this.gaps) {
      now[depth + 1] = now[depth] + (choice === IN ? slopes[item] : 0);
      const change = choice === IN ? slopes[item] : -slopes[item];
      least[depth + 1] = least[depth] + Math.max(0, change);
      most[depth + 1] = most[depth] + Math.min(0, change);
    }
  }

  /** A gap of g makes the two items add at least (1 − e⁻ᵍ) × their stake to D. */
  leastDisagreement(depth: number, { low }: DisagreementIntervals): number {
    let total = 0;
    for (const { cells, least, most } of this.gaps) {
      const gap = Math.max(least[depth], -most[depth]) - this.rounding;
      if (gap > 0) total -= stakeOf(cells, low) * Math.expm1(-gap);
    }
    return total;
  }

  /** Any set of the branch that is outside this band has D of at least `cutoff`. Null if none is. */
  band(depth: number, intervals: DisagreementIntervals, cutoff: number): Band | null {
    if (this.gaps.length === 0) return null;
    const { cells, slopes, now } = this.gaps[0];
    const part = (cutoff + 2 * intervals.margin) / stakeOf(cells, intervals.low);
    if (!(part < 1)) return null;
    return { values: slopes, centre: -now[depth], width: 2 * this.rounding - Math.log1p(-part) };
  }
}

/** The rarer item's probability, in the segment where that is larger. */
function stakeOf(cells: readonly number[], low: Float64Array): number {
  return Math.min(Math.max(low[cells[0]], low[cells[2]]), Math.max(low[cells[1]], low[cells[3]]));
}

function gapOf(first: Row[], second: Row[], candidates: readonly number[]): Gap {
  const across = (value: (row: Row) => number): number =>
    value(first[0]) - value(first[1]) - (value(second[0]) - value(second[1]));
  const slopes = new Float64Array(first[0].utilities.length);
  const [now, least, most] = range(3).map(() => new Float64Array(candidates.length + 1));
  now[0] = least[0] = most[0] = across(({ utilities, own }) => utilities[own]);
  for (const item of candidates) {
    slopes[item] = across(({ pullsOn, own }) => pullsOn[own][item]);
    (slopes[item] < 0 ? least : most)[0] += slopes[item];
  }
  return { cells: [...first, ...second].map(({ cell }) => cell), slopes, now, least, most };
}
