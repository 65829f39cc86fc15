// Branch and bound for every model and objective. docs/proofs.md explains the bounds.
import { callByKind, type ByKind } from '../../../models/model.ts';
import { PROVED, TIMED_OUT, type Outcome, type Solver } from '../../search.ts';
import { exhaustive } from '../exhaustive.ts';
import { cdmRelaxation } from './cdm/index.ts';
import { ebaRelaxation } from './eba/index.ts';
import { mnlRelaxation } from './mnl/index.ts';
import { nestedLogitRelaxation } from './nested-logit/index.ts';
import { Branch } from './branch.ts';
import type { Relaxation, RelaxationArguments } from './relaxation.ts';
import { TreeSearch } from './tree-search.ts';

const relaxations: ByKind<Relaxation, RelaxationArguments> = {
  mnl: mnlRelaxation,
  cdm: cdmRelaxation,
  nl: nestedLogitRelaxation,
  eba: ebaRelaxation,
};

export const exact: Solver = {
  run(search): Outcome | Promise<Outcome> {
    const { instance } = search;
    if (instance.listedSets) return exhaustive.run(search);
    search.offer(instance.required);
    const branch = new Branch(instance);
    const relaxation = callByKind(relaxations, instance.model, search, branch);
    if (!new TreeSearch(search, branch, relaxation).run()) return TIMED_OUT;
    const { explanation } = relaxation;
    return { ...PROVED, ...(explanation && { explanation }) };
  },
};
