// Tries every allowed set with the model's own evaluation: the reference for every other solver.
import { fewestChanges, flipped, leastChanged } from '../changes.ts';
import { costOf, countChanges, findClash, type Limits } from '../limits.ts';
import { PROVED, TIMED_OUT, type Outcome, type Search } from '../search.ts';

export const exhaustive = {
  run(search: Search): Outcome {
    for (const extras of setsToTry(search.instance)) {
      search.offer(extras);
      if (search.outOfTime()) return TIMED_OUT;
    }
    search.raiseBound(search.bestLoss);
    return PROVED;
  },
};

/** Every allowed set, and some that are not. */
export function* setsToTry(limits: Limits): Generator<readonly number[], void> {
  const { listedSets, candidates, maxAdd, maxRemove, maxChange } = limits;
  if (listedSets) return yield* listedSets;

  function* change(extras: number[], from: number, left: number): Generator<number[], void> {
    if (isPastMending(limits, extras)) return;
    if (left === 0) return yield* [extras];
    for (let next = from; next <= candidates.length - left; next++)
      yield* change(flipped(extras, candidates[next]), next + 1, left - 1);
  }
  // Few changes first: they are the better advice if time runs out.
  const allowed = Math.min(maxChange, maxAdd + Math.min(maxRemove, limits.current.length));
  const most = Math.min(allowed - fewestChanges(limits), candidates.length);
  for (let count = 0; count <= most; count++) yield* change(leastChanged(limits), 0, count);
}

/** Whether a set breaks a limit that no further change can bring it back within. */
function isPastMending(limits: Limits, extras: readonly number[]): boolean {
  const { added, removed } = countChanges(limits, extras);
  const newItems = extras.filter((item) => !limits.isCurrent[item]);
  return (
    added > limits.maxAdd ||
    removed > limits.maxRemove ||
    costOf(limits, extras) > limits.budget ||
    findClash(limits, newItems) !== null
  );
}
