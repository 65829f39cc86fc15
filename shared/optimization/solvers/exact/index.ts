// Branch and bound for every model and goal. docs/contributing/proofs.md explains the bounds.
import { startingSet } from '../../changes.ts';
import { makeSpecial, type Expertise } from '../../expertise.ts';
import type { Outcome, Search } from '../../search.ts';
import { exhaustive } from '../exhaustive.ts';
import { Branch } from './branch.ts';
import { GeneralRelaxation } from './general-relaxation.ts';
import type { Relaxation } from './relaxation.ts';
import { TreeSearch } from './tree-search.ts';

export function relaxationOf(search: Search, expertise: Expertise, branch: Branch): Relaxation {
  const { instance } = search;
  return (
    makeSpecial(expertise.relaxations, instance, search, branch) ??
    new GeneralRelaxation(instance, branch, expertise.ranges?.())
  );
}

export const exact = {
  run(search: Search, expertise: Expertise): Outcome {
    const { instance } = search;
    if (instance.listedSets) return exhaustive.run(search);
    search.offer(startingSet(instance));
    const branch = new Branch(instance);
    const relaxation = relaxationOf(search, expertise, branch);
    const outcome = new TreeSearch(search, branch, relaxation).run();
    const { explanation } = relaxation;
    return explanation ? { ...outcome, explanation } : outcome;
  },
};
