// Under an MNL an added item takes the same fraction from every base item, so a goal that reads
// only their ratios has one value for every set.
import { startingSet } from '../../../optimization/changes.ts';
import { evaluate, logProbabilitiesOf } from '../../../optimization/instance.ts';
import { baseShareOf } from '../../../optimization/limits.ts';
import type { Search } from '../../../optimization/search.ts';
import { OUT, type Branch } from '../../../optimization/solvers/exact/branch.ts';
import { NOTHING_LEFT, type Relaxation } from '../../../optimization/solvers/exact/relaxation.ts';

/** `effect` is what an option would have to do. */
export function unmoved(effect: string): (search: Search, branch: Branch) => Relaxation {
  return ({ instance }, branch) => {
    const { loss } = evaluate(instance, startingSet(instance));
    // Further items only lower the base's share, so those that are in decide the floor.
    const breaksFloor = (): boolean =>
      logProbabilitiesOf(instance, branch.extras).some(
        (segment) => baseShareOf(instance, segment) < instance.minBaseShare,
      );
    return {
      work: 20 * instance.predictors.length * (instance.current.length + 10),
      splitOn: NOTHING_LEFT,
      tryFirst: OUT,
      bound: () => (breaksFloor() ? Infinity : loss),
      explanation:
        `Under a multinomial logit no added option can ${effect}: it takes the same fraction from ` +
        'every base option. To find one that can, fit a CDM, a nested logit or elimination by aspects.',
    };
  };
}
