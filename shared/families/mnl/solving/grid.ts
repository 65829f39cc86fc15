// §5: a set is summed up by each segment's total exp-utility of it, with δ = ε / (2km·C(n, 2)).
import { PROMOTION } from '../../../goals/promotion/measure.ts';
import { utilityValue } from '../../../models/family.ts';
import type { MnlModel } from '../model.ts';
import { logAddExp, logSumExp } from '../../../support/numbers.ts';
import type { Instance } from '../../../optimization/instance.ts';
import {
  dimensionOf,
  positiveShift,
  roundsOf,
  termsOf,
  type Dimension,
  type Grid,
  type PredictBase,
} from '../../../optimization/solvers/approx/grid.ts';

/** Utilities that differ by a constant to within this are the same utilities, rounded. */
const ROUNDING = 1e-13;

export function mnlGrid({ segments }: MnlModel, instance: Instance, epsilon: number): Grid {
  const delta = epsilon / (2 * termsOf(instance) * roundsOf(instance));
  // No added item changes a favourite, so one cell holds every set.
  if (instance.measure.name === PROMOTION) return { dimensions: [], delta };

  const shift = positiveShift(segments.flatMap(({ utilities }) => utilities));
  const dimensions: Dimension[] = [];
  const views = segments.map(({ utilities }) => {
    const shifted = (item: number): number => utilityValue(utilities[item]) + shift;
    const { axis, offset } = shareOrAdd(dimensions, dimensionOf('total', instance, shifted));
    const baseUtilities = Float64Array.from(instance.base, (item) => shifted(item) - offset);
    return { axis, baseUtilities, logBaseTotal: logSumExp(baseUtilities) };
  });

  const logProbabilities = views.map(() => new Float64Array(instance.base.length));
  const predictBase: PredictBase = (table, set) => {
    views.forEach(({ axis, baseUtilities, logBaseTotal }, segment) => {
      const logTotal = logAddExp(logBaseTotal, table.coordinate(set, axis));
      for (let place = 0; place < baseUtilities.length; place++)
        logProbabilities[segment][place] = baseUtilities[place] - logTotal;
    });
    return logProbabilities;
  };
  return { dimensions, delta, predictBase };
}

/** Segments that value the alternatives alike, up to a constant offset, share one dimension. */
function shareOrAdd(dimensions: Dimension[], added: Dimension): { axis: number; offset: number } {
  const anchor = added.steps.findIndex(Number.isFinite);
  for (const [axis, { steps }] of dimensions.entries()) {
    const offset = anchor < 0 ? 0 : added.steps[anchor] - steps[anchor];
    const isSame = added.steps.every((step, item) =>
      step === -Infinity ? steps[item] === step : Math.abs(step - steps[item] - offset) <= ROUNDING,
    );
    if (isSame) return { axis, offset };
  }
  return { axis: dimensions.push(added) - 1, offset: 0 };
}
