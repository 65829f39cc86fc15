// The baseline of Tomlinson and Benson as they ran it: the best single addition or removal, until
// none helps. Of moves that are equally good, the one that leaves the least gap.
import { InputError } from '../../support/errors.ts';
import { NONE } from '../evaluators/evaluator.ts';
import { neighboursOf } from '../evaluators/neighbours.ts';
import { TIMED_OUT, UNPROVED, type Outcome } from '../search.ts';
import { Walk } from './local/walk.ts';
import type { Solver } from './solver.ts';

export const greedy: Solver = {
  refuse({ listedSets }) {
    if (!listedSets) return;
    throw new InputError(
      'solver-refused',
      'The greedy solver changes one option at a time, so it cannot keep to the sets that were seen. Use auto.',
    );
  },
  run(search, expertise): Outcome {
    const walk = new Walk(search, neighboursOf(search.instance, expertise));
    while (stepDown(walk));
    return walk.outOfTime ? TIMED_OUT : UNPROVED;
  },
};

/** Makes Greedy's next move. If there is none, offers the search its set and returns false. */
export function stepDown(walk: Walk): boolean {
  walk.weigh(NONE, walk.search.instance.candidates);
  for (const item of walk.chosen) walk.weigh(item, []);
  if (walk.move(walk.merit)) return true;
  walk.offerRecord();
  return false;
}
