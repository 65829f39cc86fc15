// The means of `mixPredictors`, with no logarithm of an option and no allocation for each member.
import { utilityValue, type Predictor } from '../../models/family.ts';
import { mixPredictors, type Mixture } from '../../models/mixture.ts';
import { InclusiveValues } from './inclusive-values.ts';
import { byTree, inclusiveDefinition, type InclusiveModel } from './model.ts';

/** A smaller mean may have lost terms that underflowed. */
const FAINTEST = 1e-280;
/** For each segment. A search among few options asks of the same sets again and again. */
const MOST_REMEMBERED = 4096;

export function meanPredictors(mixture: Mixture<InclusiveModel>): Predictor[] {
  const { model } = mixture;
  const workspaces = byTree(model, (nesting) => new InclusiveValues(nesting, model.items.length));
  let inLogarithms: Predictor[] | undefined;
  const predictors = mixture.segments.map((members, segment): Predictor => (set) => {
    const means = new Float64Array(set.length);
    const canBeChosen = new Uint8Array(set.length);
    for (const { index, weight, isAvailable } of members) {
      const workspace = workspaces[index];
      const { utilities } = model.segments[index];
      workspace.clear();
      for (let place = 0; place < set.length; place++) {
        const item = set[place];
        const utility = isAvailable?.[item] === 0 ? -Infinity : utilityValue(utilities[item]);
        if (utility > -Infinity) canBeChosen[place] = 1;
        workspace.offer(item, utility);
      }
      workspace.settle();
      workspace.addProbabilities(weight, means);
    }
    if (means.every((mean, place) => mean > FAINTEST || !canBeChosen[place]))
      return means.map(Math.log);
    inLogarithms ??= mixPredictors(inclusiveDefinition.predictors(model), mixture);
    return inLogarithms[segment](set);
  });
  return predictors.map(remembering);
}

function remembering(predictor: Predictor): Predictor {
  const known = new Map<string, Float64Array>();
  return (set) => {
    if (known.size === MOST_REMEMBERED) known.clear();
    const key = set.join();
    const result = known.get(key) ?? predictor(set);
    known.set(key, result);
    return result.slice();
  };
}
