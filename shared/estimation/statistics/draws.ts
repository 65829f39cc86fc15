// Where a refit to another sample would land, to first order: one Newton step from the fit, for a
// score that is drawn at random. With B the information and M the scores' variance, both with the
// penalty, the steps have the sandwich covariance B⁻¹ M B⁻¹.
import { randomNormal, type Random } from '../../support/random.ts';
import { addDiagonal, Cholesky, quadraticForm } from '../cholesky.ts';
import { ridgesOf } from '../maximum.ts';
import { scoreVariance } from './sandwich.ts';
import type { LikelihoodMaximum } from './variances.ts';

const RANK_TOLERANCE = 1e-12;
const TAMING = { pairs: 4, factor: 4, mostSteps: 8, excess: 1.5 };

/**
 * In pairs, to either side of the fit. The `ridge` must be positive: it alone limits the steps in a
 * direction of which the data says nothing.
 */
export function drawParameters(
  { segment, ridge, maximum: { parameters } }: LikelihoodMaximum,
  people: number[][] | null,
  pairs: number,
  random: Random,
): Float64Array[] {
  const { likelihood, sample } = segment;
  const ridges = ridgesOf(likelihood, ridge, sample);
  // Unlike the Hessian, this is never flat or indefinite along a low-rank model's rotations.
  const information = likelihood.information(parameters, sample);
  addDiagonal(information, ridges);
  const bread = new Cholesky(information, RANK_TOLERANCE);
  // For independent choices of weight 1, the information is itself the scores' variance.
  const isPlain = !people && sample.weights.every((weight) => weight === 1);
  const scores = isPlain ? null : scoreVariance(segment, parameters, people);
  if (scores) addDiagonal(scores, ridges);
  const meat = scores ? new Cholesky(scores, RANK_TOLERANCE) : bread;

  const drawn: Float64Array[] = [];
  for (let pair = 0; pair < pairs; pair++) {
    const step = bread.solve(meat.times(parameters.map(() => randomNormal(random))));
    for (const side of [1, -1]) drawn.push(parameters.map((value, at) => value + side * step[at]));
  }
  return drawn;
}

/**
 * Where the points that fit alike lie on a curve, as an EBA's spare weights do, a long straight step
 * leaves it, and fits far worse than the information foretells. This is the least ridge that prevents that.
 */
export function tamingRidge(fit: LikelihoodMaximum, random: Random): number {
  const { likelihood, sample } = fit.segment;
  const { parameters, logLikelihood } = fit.maximum;
  const information = likelihood.information(parameters, sample);
  const gradient = new Float64Array(likelihood.size);
  let { ridge } = fit;
  for (let step = 0; step < TAMING.mostSteps; step++, ridge *= TAMING.factor) {
    let [fall, foretold] = [0, sample.unit];
    for (const point of drawParameters({ ...fit, ridge }, null, TAMING.pairs, random)) {
      fall += logLikelihood - likelihood.evaluate(point, sample, gradient);
      foretold +=
        quadraticForm(
          information,
          point.map((value, at) => value - parameters[at]),
        ) / 2;
    }
    if (fall <= TAMING.excess * foretold) break;
  }
  return ridge;
}
