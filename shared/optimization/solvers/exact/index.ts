// Branch and bound for every model and goal. docs/contributing/proofs.md explains the bounds.
import { startingSet } from '../../changes.ts';
import type { Expertise } from '../../expertise.ts';
import type { Frontier } from '../../parts.ts';
import { PROVED, TIMED_OUT, UNPROVED, type Outcome, type Search } from '../../search.ts';
import { exhaustive } from '../exhaustive.ts';
import { Branch } from './branch.ts';
import { relaxationOf } from './general-relaxation.ts';
import { cutoffOf } from './relaxation.ts';
import { searchWithCrew } from './rounds.ts';
import { TreeSearch } from './tree-search.ts';

export const exact = {
  run(search: Search, expertise: Expertise): Outcome {
    const { instance } = search;
    if (instance.listedSets) return exhaustive.run(search);
    search.offer(startingSet(instance));
    const branch = new Branch(instance);
    const relaxation = relaxationOf(search, expertise, branch);
    const tree = new TreeSearch(search, branch, relaxation, [{ path: null, bound: -Infinity }]);
    const { crew } = search;
    const inTime = crew ? searchWithCrew(search, expertise, crew, tree) : tree.run(Infinity);
    const outcome = inTime ? outcomeOf(search, tree) : TIMED_OUT;
    const { explanation } = relaxation;
    return explanation ? { ...outcome, explanation } : outcome;
  },
};

function outcomeOf(search: Search, { discarded, refusal }: Frontier): Outcome {
  const isSpoiled = refusal !== undefined && discarded < cutoffOf(search);
  return isSpoiled ? { ...UNPROVED, explanation: refusal } : PROVED;
}
