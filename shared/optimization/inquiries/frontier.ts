import { range } from '../../support/numbers.ts';
import { fewestChanges, flipped, freeChanges, startingSet } from '../changes.ts';
import { lookFlipped } from '../evaluators/evaluator.ts';
import { neighboursOf } from '../evaluators/neighbours.ts';
import { withMostChanges } from '../instance.ts';
import { countChanges } from '../limits.ts';
import type { Result } from '../result.ts';
import { shareTime, Subproblem, type BestSet, type Inquiry } from './subproblems.ts';

/** The best set that makes at most `size` changes. */
export interface FrontierPoint extends BestSet {
  size: number;
}

/** One point for each number of changes, from those that the limits force up to the best set's. */
export function findFrontier(
  inquiry: Inquiry,
  result: Result,
  report: (points: FrontierPoint[]) => void,
): void {
  const { instance, settings } = inquiry;
  const whole = new Subproblem(instance, inquiry);
  if (inquiry.advised) whole.search.offer(inquiry.advised);
  if (result.bound !== null) whole.search.raiseBound(instance.measure.sign * result.bound);
  // Another solver's set, or the analyst's, may be smaller than the best one.
  if (result.status !== 'optimal' && result.solver !== 'auto')
    whole.attempt(inquiry.secondsLeft() / 4);
  const { best, bestChanges } = whole.search;
  if (!best) return;
  const smallest = fewestChanges(instance);
  const points = range(bestChanges - smallest + 1).map(
    (extra) => new Subproblem(withMostChanges(instance, smallest + extra), inquiry),
  );

  // A set serves every larger size, and a bound every smaller one.
  const share = (): void => {
    for (let index = 1; index < points.length; index++)
      points[index].search.adopt(points[index - 1].search);
    let { lossBound } = whole.search;
    for (const point of points.toReversed()) {
      point.search.raiseBound(lossBound);
      lossBound = point.search.lossBound;
      point.proved ||= lossBound >= point.search.bestLoss - settings.tolerance;
    }
    report(points.map((point, extra) => ({ size: smallest + extra, ...point.answer() })));
  };
  for (const extras of thinnedSets(inquiry, best))
    points[countChanges(instance, extras).changes - smallest].search.offer(extras);
  points[0].search.offer(startingSet(instance));
  share();
  shareTime(points, inquiry.secondsLeft, share);
}

/** A first guess at every size: the best set, undoing each time the change that it misses least. */
function* thinnedSets(inquiry: Inquiry, best: number[]): Generator<number[]> {
  const { instance, expertise, secondsLeft } = inquiry;
  const neighbours = neighboursOf(instance, expertise);
  for (let extras = best; ;) {
    yield extras;
    const changes = freeChanges(instance, extras);
    if (changes.length === 0 || secondsLeft() <= 0) return;
    let [undone, leastLoss] = [changes[0], Infinity];
    neighbours.moveTo(extras);
    for (const item of changes) {
      lookFlipped(neighbours, extras, item);
      if (neighbours.loss < leastLoss) [undone, leastLoss] = [item, neighbours.loss];
    }
    extras = flipped(extras, undone);
  }
}
