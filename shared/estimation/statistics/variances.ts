// The delta method. With B minus the penalised Hessian and c a quantity's gradient, its variance is
// cᵀB⁻c, and the robust one cᵀB⁻ M B⁻c for the scores' variance M.
import { addDiagonal, Cholesky, quadraticForm, type SymmetricMatrix } from '../cholesky.ts';
import { observedInformation } from '../information.ts';
import type { Likelihood, SegmentProblem, SimulationNoise } from '../likelihood.ts';
import { GRADIENT_TOLERANCE, ridgesOf, type Maximum } from '../maximum.ts';
import { scoreVariance } from './sandwich.ts';

/** Past so many parameters × slots, differencing the gradient would take several seconds. */
const MAX_HESSIAN_WORK = 3e7;

export interface LikelihoodMaximum {
  segment: Pick<SegmentProblem, 'sets' | 'sample'> & { likelihood: Likelihood };
  ridge: number;
  maximum: Maximum;
}

export interface Variances {
  variance: number;
  robustVariance?: number;
  /** The mean squared error that comes of having only so many draws. */
  simulationVariance?: number;
}

/** For a quantity's gradient by the parameters. Null where the data does not identify it. */
export type VariancesOf = (gradient: Float64Array) => Variances | null;

export function variancesAt(
  fit: LikelihoodMaximum,
  people: number[][] | null,
  noise?: SimulationNoise,
): VariancesOf {
  const bread = factorCurvature(fit);
  const meat = scoreVariance(fit.segment, fit.maximum.parameters, people);
  return (gradient) => {
    const solved = bread.solve(gradient);
    const between = (middle?: SymmetricMatrix | null): number | undefined =>
      middle ? Math.max(0, quadraticForm(middle, solved)) : undefined;
    return {
      variance: bread.inverseForm(gradient) ?? Infinity,
      robustVariance: between(meat),
      simulationVariance: between(noise?.scoreErrors),
    };
  };
}

/** The likelihood's own information stands in for the Hessian where that is costly or, off a maximum, may be indefinite. */
function factorCurvature({ segment, ridge, maximum }: LikelihoodMaximum): Cholesky {
  const { likelihood, sample } = segment;
  const isObserved =
    !likelihood.isInformationExact &&
    maximum.gradientNorm <= GRADIENT_TOLERANCE &&
    (!!likelihood.observedInformation || likelihood.size * likelihood.work <= MAX_HESSIAN_WORK);
  const information = isObserved
    ? (likelihood.observedInformation?.(maximum.parameters, sample) ??
      observedInformation(likelihood, maximum.parameters, sample))
    : likelihood.information(maximum.parameters, sample);
  addDiagonal(information, ridgesOf(likelihood, ridge, sample));
  return new Cholesky(information, isObserved ? 1e-9 : 1e-13);
}
