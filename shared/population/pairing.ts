// Who a segment's members are: each is one of its cases, with one set of coefficients.
import type { Member } from '../models/mixture.ts';
import { range, sum } from '../support/numbers.ts';
import { seededRandom, shuffled } from '../support/random.ts';

/** Past so many in a segment, each case meets only some of a mixed logit's draws. */
export const MOST_MEMBERS = 20_000;
/** So few sets of coefficients, as classes are, always meet every case. */
const FEW_TASTES = 10;
const SEED = 1;

export interface Pair {
  /** An index into the cases. */
  at: number;
  /** An index into the segments that hold the coefficients. */
  index: number;
  weight: number;
}

export function pairsOf(caseWeights: readonly number[], tastes: readonly Member[]): Pair[] {
  const total = sum(caseWeights);
  const shares = caseWeights.map((weight) => weight / total);
  if (tastes.length <= FEW_TASTES || shares.length * tastes.length <= MOST_MEMBERS) {
    return tastes.flatMap(({ index, weight }) =>
      shares.map((share, at) => ({ at, index, weight: share * weight })),
    );
  }
  const rounds = Math.max(1, Math.floor(MOST_MEMBERS / (shares.length + tastes.length)));
  return range(rounds).flatMap((round) =>
    overlaps(shuffled(seededRandom(SEED, round), shares.keys()), shares, tastes).map((pair) => ({
      ...pair,
      weight: pair.weight / rounds,
    })),
  );
}

/** Lays cases and draws side by side on [0, 1], so that each of either keeps its whole weight. */
function overlaps(order: number[], shares: number[], tastes: readonly Member[]): Pair[] {
  const pairs: Pair[] = [];
  let [draw, leftOfDraw] = [0, tastes[0].weight];
  for (const at of order) {
    let left = shares[at];
    while (left > leftOfDraw && draw + 1 < tastes.length) {
      pairs.push({ at, index: tastes[draw].index, weight: leftOfDraw });
      left -= leftOfDraw;
      leftOfDraw = tastes[++draw].weight;
    }
    pairs.push({ at, index: tastes[draw].index, weight: left });
    leftOfDraw -= left;
  }
  return pairs.filter(({ weight }) => weight > 0);
}
