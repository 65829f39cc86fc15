// Segments that agree give two base items the same odds, and under a CDM the gap between their
// log-odds is linear in the decisions. Its range is exact, where the intervals treat segments apart.
import type { Exponents } from '../exponents.ts';
import type { Weights } from './weights.ts';

/** log(Pr(x) ÷ Pr(y)) in the first segment, less the same in the second. */
export class Gap {
  /** Of the intervals: x and y in the first segment, then in the second. */
  readonly cells: number[];
  /** By slot. */
  readonly slopes: Float64Array;
  /** By the number of members. */
  readonly now: Float64Array;

  /** x is the base item at `place`, and y the next. Both segments must choose both at times. */
  constructor(
    { segments }: Exponents,
    { items, candidates, fixed }: Weights,
    baseSize: number,
    [first, second, place]: [number, number, number],
  ) {
    const [a, b] = [segments[first], segments[second]];
    const [x, y] = [items[candidates + place], items[candidates + place + 1]];
    this.cells = [first, second].flatMap((own) => [0, 1].map((to) => own * baseSize + place + to));
    this.now = new Float64Array(items.length + 1);
    this.now[fixed] = a.utilities[x] - a.utilities[y] - (b.utilities[x] - b.utilities[y]);
    const slopes = (this.slopes = new Float64Array(candidates));
    for (let slot = 0; slot < candidates; slot++) {
      const z = items[slot];
      slopes[slot] = a.pullsOn[x][z] - a.pullsOn[y][z] - (b.pullsOn[x][z] - b.pullsOn[y][z]);
    }
  }

  /** The rarer item's least probability, in the segment where that is larger. */
  stake(low: Float64Array): number {
    const { cells } = this;
    const x = low[cells[0]] > low[cells[2]] ? low[cells[0]] : low[cells[2]];
    const y = low[cells[1]] > low[cells[3]] ? low[cells[1]] : low[cells[3]];
    return x < y ? x : y;
  }
}

/** No more than 1 − e⁻ᵍ, and quicker. */
export function lostPart(gap: number): number {
  return 1 - 1 / (1 + gap * (1 + gap / 2));
}

/** Each base item is in one couple, so no term of D is counted twice. */
export function gapsOf(
  exponents: Exponents,
  weights: Weights,
  base: readonly number[],
  most: number,
): Gap[] {
  const gaps: Gap[] = [];
  for (let place = 0; place + 1 < base.length; place += 2) {
    const choosers = exponents.segments.flatMap(({ utilities }, segment) =>
      utilities[base[place]] + utilities[base[place + 1]] > -Infinity ? [segment] : [],
    );
    choosers.forEach((second, index) => {
      for (const first of choosers.slice(0, Math.min(index, most - gaps.length)))
        gaps.push(new Gap(exponents, weights, base.length, [first, second, place]));
    });
  }
  return gaps;
}
