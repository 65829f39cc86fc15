// A likelihood is the same whichever class is called the first, so a refit's classes need matching.
import { dot } from '#shared/estimation/vectors.ts';
import { range } from '#shared/support/numbers.ts';

/**
 * For each earlier class, the later one that takes its place: the matching that keeps the most
 * people in their class. Both lists are by class and person.
 */
export function matchClasses(
  earlier: Float64Array[],
  later: Float64Array[],
  weights: Float64Array,
): number[] {
  const overlaps = earlier.map((posterior) => {
    const weighted = posterior.map((probability, person) => probability * weights[person]);
    return later.map((other) => dot(weighted, other));
  });
  // By subset of the later classes: the best way to give them to the first few earlier ones.
  const best = [{ kept: 0, order: [] as number[] }];
  for (let subset = 1; subset < 2 ** later.length; subset++) {
    const ways = range(later.length)
      .filter((last) => subset & (1 << last))
      .map((last) => {
        const { kept, order } = best[subset ^ (1 << last)];
        return { kept: kept + overlaps[order.length][last], order: [...order, last] };
      });
    best.push(ways.reduce((a, b) => (b.kept >= a.kept ? b : a)));
  }
  return best[best.length - 1].order;
}
