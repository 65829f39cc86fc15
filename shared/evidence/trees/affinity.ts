// Which siblings stand in for each other more than a fitted model allows? For each pair, the score
// of a new nest's λ at its parent's, over its rough error. It needs no fit, so it picks what to fit.
import { setCount, totalOf, type Sets } from '../../specification/sets.ts';
import { itemsIn, type Group } from './groups.ts';

/** One segment's choices and a model's probabilities, both by slot. */
export interface Predicted {
  sets: Sets;
  chosen: Float64Array;
  probabilities: Float64Array;
}

/** At [first][second], by place in the group. Above 0 where the two replace each other. */
export function affinitiesIn(group: Group, segments: readonly Predicted[]): number[][] {
  const size = group.length;
  const memberOf: number[] = [];
  group.forEach((member, place) => itemsIn(member).forEach((item) => (memberOf[item] = place)));
  const [scores, squares] = [new Float64Array(size * size), new Float64Array(size * size)];
  const [shares, counts] = [new Float64Array(size), new Float64Array(size)];

  for (const { sets, chosen, probabilities } of segments) {
    for (let set = 0; set < setCount(sets); set++) {
      if (totalOf(sets, chosen, set) === 0) continue;
      const present: number[] = [];
      let [share, count] = [0, 0];
      for (let slot = sets.offsets[set]; slot < sets.offsets[set + 1]; slot++) {
        const member = memberOf[sets.offered[slot]];
        if (member === undefined || probabilities[slot] === 0) continue;
        if (shares[member] === 0) present.push(member);
        shares[member] += probabilities[slot];
        counts[member] += chosen[slot];
        share += probabilities[slot];
        count += chosen[slot];
      }
      for (let one = 1; one < present.length && count > 0; one++) {
        for (let other = 0; other < one; other++) {
          const [first, second] = [present[one], present[other]];
          const both = shares[first] + shares[second];
          const logFirst = Math.log(shares[first] / both);
          const logSecond = Math.log(shares[second] / both);
          const entropy = -(shares[first] * logFirst + shares[second] * logSecond) / both;
          // By −log λ: the slope of the log-probability of a third member. Each of the two adds its log-share.
          const slope = (entropy * both) / share;
          const rest = count - counts[first] - counts[second];
          const [ofFirst, ofSecond] = [slope + logFirst, slope + logSecond];
          const cell = Math.max(first, second) * size + Math.min(first, second);
          scores[cell] += counts[first] * ofFirst + counts[second] * ofSecond + rest * slope;
          squares[cell] +=
            counts[first] * ofFirst ** 2 + counts[second] * ofSecond ** 2 + rest * slope ** 2;
        }
      }
      for (const member of present) shares[member] = counts[member] = 0;
    }
  }
  return group.map((_, first) =>
    group.map((_, second) => {
      const cell = Math.max(first, second) * size + Math.min(first, second);
      return squares[cell] > 0 ? scores[cell] / Math.sqrt(squares[cell]) : 0;
    }),
  );
}
