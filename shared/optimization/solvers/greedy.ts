// The baseline of Tomlinson and Benson as they ran it: the best single addition or removal, until
// none helps. In Promotion, of moves that win equally many, the one that leaves the least gap.
import { InputError } from '../../errors.ts';
import { NONE } from '../evaluators/evaluator.ts';
import { TIMED_OUT, UNPROVED, type Outcome, type Solver } from '../search.ts';
import { Walk } from './local/walk.ts';

export const greedy: Solver = {
  refuse({ listedSets }) {
    if (!listedSets) return;
    throw new InputError(
      'The greedy solver changes one item at a time, so it cannot keep to the sets that were seen. Use auto.',
    );
  },
  run(search): Outcome {
    const walk = new Walk(search);
    descend(walk);
    return walk.outOfTime ? TIMED_OUT : UNPROVED;
  },
};

export function descend(walk: Walk): void {
  const { candidates } = walk.search.instance;
  do {
    walk.weigh(NONE, candidates);
    for (const item of walk.chosen) walk.weigh(item, []);
  } while (walk.move(walk.merit));
  walk.offerRecord();
}
