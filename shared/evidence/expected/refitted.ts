// One question put to a model and to each of its refits.
import { withListedPrices } from '../../advice/prices.ts';
import { predictorsOf, type ChoiceModel } from '../../families/index.ts';
import { goalOf } from '../../goals/index.ts';
import { evaluate, logProbabilitiesOf, type Instance } from '../../optimization/instance.ts';
import { fitsCounts } from '../../optimization/limits.ts';
import { refitsOf, type Refits } from '../../refits/index.ts';
import { caseCount } from '../../population/cases.ts';
import { unlessRefused } from '../../support/errors.ts';
import { remembered, type LossOf } from './nearby.ts';

/** In steps of a predictor, for each of the evidence's small searches: about 20 ms. */
const WORK = 150_000;

export interface Refitted {
  fitted: Instance;
  refits: Instance[];
  /** The same on the sketch, for searches, which look at too many sets to afford every case. */
  coarse: { fitted: Instance; refits: Instance[]; lossOf: LossOf };
}

/** Null where the model has no refits. */
export function refitted(model: ChoiceModel, fitted: Instance): Refitted | null {
  const refits = refitsOf(model, optionsOf(fitted));
  return refits && putTo(refits, fitted);
}

/** All that a menu of this question can hold. */
export function optionsOf({ base, current, required, candidates }: Instance): number[] {
  return [...new Set([...base, ...current, ...required, ...candidates])];
}

function putTo({ sketch, all }: Refits, fitted: Instance): Refitted {
  const model = fitted.model as ChoiceModel;
  const problem = withListedPrices(model, fitted.problem);
  // Only the shares of latent classes make one refit's measure differ from another's.
  const hasShares = model.segments.some(({ share }) => share !== undefined);
  const refits = all.map((refit) => ({
    ...fitted,
    ...refit,
    ...(hasShares && { measure: goalOf(problem).measure(refit.model, problem) }),
  }));
  const coarse = { ...fitted, model: sketch, predictors: predictorsOf(sketch) };
  return {
    fitted,
    refits,
    coarse: {
      fitted: coarse,
      refits: refits.map((refit, at) => ({ ...refit, predictors: predictorsOf(all[at].model) })),
      lossOf: allowedLoss(coarse),
    },
  };
}

/** How many sets of about this size one small search may value. */
export function setsAffordable({ model, base }: Instance, extras: readonly number[]): number {
  const cases = model.population === 'means' ? 0 : caseCount(model) / (model.cases?.length ?? 1);
  const draws = 'draws' in model ? Number(model.draws) : 1;
  const members = model.segments.length * Math.max(1, (Math.max(1, cases) * draws) / 2);
  return WORK / (members * (base.length + extras.length + 20));
}

export function allowedLoss(instance: Instance): LossOf {
  return remembered((extras) => {
    if (!fitsCounts(instance, extras)) return Infinity;
    // A model may refuse a set as too much work.
    const found = unlessRefused(() => evaluate(instance, extras));
    return found?.allowed ? found.loss : Infinity;
  });
}

/** Whatever the limits say. */
export function lossIn(instance: Instance, extras: readonly number[]): number {
  const { measure } = instance;
  return measure.sign * measure.value(logProbabilitiesOf(instance, extras));
}
