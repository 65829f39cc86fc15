// Branch and bound for every model and objective. docs/proofs.md explains the bounds.
import { callByKind, type ByKind } from '../../../families/index.ts';
import type { Outcome, Search, Solver } from '../../search.ts';
import { exhaustive } from '../exhaustive.ts';
import { cdmRelaxation } from '../../../families/cdm/solving/relaxation.ts';
import { ebaRelaxation } from '../../../families/eba/solving/relaxation.ts';
import { mnlRelaxation } from '../../../families/mnl/solving/relaxation.ts';
import { nestedLogitRelaxation } from '../../../families/nl/solving/relaxation.ts';
import { Branch } from './branch.ts';
import type { Relaxation, RelaxationArguments } from './relaxation.ts';
import { TreeSearch } from './tree-search.ts';

const relaxations: ByKind<Relaxation, RelaxationArguments> = {
  mnl: mnlRelaxation,
  cdm: cdmRelaxation,
  nl: nestedLogitRelaxation,
  eba: ebaRelaxation,
};

export function relaxationOf(search: Search, branch: Branch): Relaxation {
  return callByKind(relaxations, search.instance.model, search, branch);
}

export const exact: Solver = {
  run(search): Outcome | Promise<Outcome> {
    const { instance } = search;
    if (instance.listedSets) return exhaustive.run(search);
    search.offer(instance.required);
    const branch = new Branch(instance);
    const relaxation = relaxationOf(search, branch);
    const outcome = new TreeSearch(search, branch, relaxation).run();
    const { explanation } = relaxation;
    return explanation ? { ...outcome, explanation } : outcome;
  },
};
