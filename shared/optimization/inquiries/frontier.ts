import { range } from '../../support/numbers.ts';
import { NONE } from '../evaluators/evaluator.ts';
import { Neighbours } from '../evaluators/neighbours.ts';
import type { Result } from '../result.ts';
import { shareTime, Subproblem, type BestSet, type Inquiry } from './subproblems.ts';

/** The best set that adds at most `size` items. */
export interface FrontierPoint extends BestSet {
  size: number;
}

/** One point for each size, from the required items alone up to the size of the best set. */
export async function findFrontier(
  inquiry: Inquiry,
  result: Result,
  report: (points: FrontierPoint[]) => void,
): Promise<void> {
  const { instance, settings } = inquiry;
  const whole = new Subproblem(instance, inquiry);
  if (inquiry.advised) whole.search.offer(inquiry.advised);
  if (result.bound !== null) whole.search.raiseBound(instance.objective.sign * result.bound);
  // Another solver's set, or the analyst's, may be smaller than the best one.
  if (result.status !== 'optimal' && result.solver !== 'auto')
    await whole.attempt(inquiry.secondsLeft() / 4);
  const { best } = whole.search;
  if (!best) return;
  const smallest = instance.required.length;
  const points = range(best.length - smallest + 1).map((extra) => {
    const maxAdd = smallest + extra;
    const constraints = { ...instance.problem.constraints, maxAdd };
    const problem = { ...instance.problem, constraints };
    return new Subproblem({ ...instance, problem, maxAdd }, inquiry);
  });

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
  for (const added of thinnedSets(inquiry, best))
    points[added.length - smallest].search.offer(added);
  points[0].search.offer(instance.required);
  share();
  await shareTime(points, inquiry.secondsLeft, share);
}

/** A first guess at every size: the best set, losing each time the item that it misses least. */
function* thinnedSets({ instance, secondsLeft }: Inquiry, best: number[]): Generator<number[]> {
  const neighbours = new Neighbours(instance);
  let added = best;
  yield added;
  while (added.length > instance.required.length && secondsLeft() > 0) {
    let [leaving, leastLoss] = [NONE, Infinity];
    neighbours.moveTo(added);
    for (const item of added) {
      if (instance.required.includes(item)) continue;
      neighbours.setAside(item);
      neighbours.look();
      if (neighbours.loss < leastLoss) [leaving, leastLoss] = [item, neighbours.loss];
    }
    added = added.filter((item) => item !== leaving);
    yield added;
  }
}
