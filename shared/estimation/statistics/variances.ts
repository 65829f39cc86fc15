// The delta method. With B minus the penalised Hessian and c a quantity's gradient, its variance is
// cᵀB⁻c, and the robust one cᵀB⁻ M B⁻c for the scores' variance M.
import { addDiagonal, Cholesky, quadraticForm, type SymmetricMatrix } from '../cholesky.ts';
import { observedInformation } from '../information.ts';
import type { Likelihood, SegmentProblem, SimulationNoise } from '../likelihood.ts';
import { GRADIENT_TOLERANCE, ridgesOf, type Maximum } from '../maximum.ts';
import { addMultiple } from '../vectors.ts';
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

export interface Covariances {
  plain: SymmetricMatrix;
  /** Null where there is only one person. */
  robust: SymmetricMatrix | null;
}

/** Of the parameters themselves. They are singular where a model has a parameter to spare. */
export function covariancesAt(fit: LikelihoodMaximum, people: number[][] | null): Covariances {
  const bread = factorCurvature(fit);
  const { parameters } = fit.maximum;
  const meat = scoreVariance(fit.segment, parameters, people);
  const size = parameters.length;
  const matrixOf = (rows: Float64Array[]): SymmetricMatrix => {
    const values = new Float64Array(size * size);
    rows.forEach((row, index) => values.set(row, index * size));
    return { size, values };
  };
  const inverse = Array.from(parameters, (_, row) =>
    bread.solve(new Float64Array(size).with(row, 1)),
  );
  return {
    plain: matrixOf(inverse),
    robust: meat && matrixOf(inverse.map((row) => bread.solve(product(meat, row)))),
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

function product({ size, values }: SymmetricMatrix, vector: Float64Array): Float64Array {
  const result = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    const line = values.subarray(row * size);
    addMultiple(result, vector[row], line, row);
    for (let column = 0; column <= row; column++) result[row] += line[column] * vector[column];
  }
  return result;
}
