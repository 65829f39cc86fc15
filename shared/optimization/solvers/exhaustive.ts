// Tries every allowed set with the model's own evaluation: the reference for every other solver.
import { costOf } from '../limits.ts';
import { PROVED, TIMED_OUT, type Outcome, type Search, type Solver } from '../search.ts';

export const exhaustive: Solver = {
  run(search): Outcome {
    for (const added of setsToTry(search)) {
      search.offer(added);
      if (search.outOfTime()) return TIMED_OUT;
    }
    search.raiseBound(search.bestLoss);
    return PROVED;
  },
};

function* setsToTry({ instance }: Search): Generator<readonly number[], void> {
  const { listedSets, required, candidates, maxAdd, budget } = instance;
  if (listedSets) return yield* listedSets;

  function* extend(added: number[], from: number, size: number): Generator<number[], void> {
    if (costOf(instance, added) > budget) return;
    if (added.length === size) return yield* [added];
    for (let next = from; next <= candidates.length - (size - added.length); next++) {
      yield* extend([...added, candidates[next]], next + 1, size);
    }
  }
  // Small sets first: they are the better advice if time runs out.
  const largest = Math.min(maxAdd, required.length + candidates.length);
  for (let size = required.length; size <= largest; size++) yield* extend(required, 0, size);
}
