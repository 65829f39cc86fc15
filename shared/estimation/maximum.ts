// Finds one segment's penalised maximum likelihood in float64, from one start or the best of many.
import { range } from '../support/numbers.ts';
import { addDiagonal, Cholesky } from './cholesky.ts';
import { climb, type Stopping, type Summit, type Surface } from './lbfgs.ts';
import type { Likelihood, Sample } from './likelihood.ts';

/** A fit has converged when no slope of its objective exceeds this × √observations. */
export const GRADIENT_TOLERANCE = 1e-5;
/** The climb aims this much lower, which is cheap near a regular maximum. */
const POLISH = 1e-2;
/** Even "no penalty" has this one, so that an item nobody chose keeps a finite utility. */
const LEAST_RIDGE = 1e-8;

/**
 * Without a penalty, the best of a low-rank CDM often lies at the end of a ridge that has no end.
 * Such a climb has also converged once the log-likelihood gains less than this in 100 iterations.
 */
const LEAST_RISE = 1e-3;

/**
 * Each round climbs further from the highest share of the starts. Large data gets few starts, and
 * they need few iterations, as its maxima differ by more and are soon told apart.
 */
const ROUNDS: { share: number; iterations(allowance: number): number }[] = [
  { share: 1, iterations: (allowance) => 20 + 2 * allowance },
  { share: 1 / 4, iterations: (allowance) => 20 + 6 * allowance },
  { share: 1 / 16, iterations: () => 3000 },
];
/** Log-likelihoods closer than this count as the same maximum. */
export const SAME_HEIGHT = 0.05;

const STARTS = { fewest: 6, most: 64, work: 200_000 };
/** Beyond either limit, only the information's diagonal guides the climb, unless the parameters are few. */
const DENSE_CURVATURE = { always: 80, parameters: 700, work: 3e7 };

export interface Maximum {
  parameters: Float64Array;
  /** Without the penalty. */
  logLikelihood: number;
  /** With it. */
  objective: number;
  converged: boolean;
  gradientNorm: number;
  iterations: number;
  starts: number;
  startsAtBest: number;
}

/** By parameter. The penalty is on attributes' coefficients in the data's own units. */
export function ridgesOf({ scales }: Likelihood, ridge: number, { unit }: Sample): Float64Array {
  return scales.map((scale) => Math.max(ridge / (scale * scale), LEAST_RIDGE * unit));
}

/** How many starts a likelihood deserves: one if it is concave, and else more the less each costs. */
export function startAllowance({ concave, size, work, starts }: Likelihood): number {
  if (concave) return 1;
  if (starts) return starts;
  const affordable = Math.floor(STARTS.work / (work + size * size));
  return Math.min(STARTS.most, Math.max(STARTS.fewest, affordable));
}

export function findMaximum(
  likelihood: Likelihood,
  sample: Sample,
  ridge: number,
  starts: Float64Array[],
  { maxIterations = Infinity, onProgress, shareClimbs = climbAllHere }: ClimbOptions = {},
): Maximum {
  const surface = surfaceOf(likelihood, sample, ridge);
  const scale = sample.unit * Math.sqrt(Math.max(1, sample.observations));
  const tolerance = (likelihood.isSimulated ? 1 : POLISH) * GRADIENT_TOLERANCE * scale;
  const leastRise = likelihood.concave ? -Infinity : LEAST_RISE * sample.unit;
  const summits = starts.map((start) =>
    climb(surface, start, { tolerance, leastRise, maxIterations: 0 }),
  );
  ROUNDS.forEach(({ share, iterations }, round) => {
    const most = Math.min(iterations(startAllowance(likelihood)), maxIterations);
    const places = range(Math.ceil(share * starts.length)).filter(
      (place) => !summits[place].levelledOff && !(summits[place].gradientNorm <= tolerance),
    );
    // The first round only ranks the starts.
    const pauseBelow =
      round === 0 && starts.length > 1 ? (SAME_HEIGHT / 10) * sample.unit : undefined;
    const climbs = places.map((place) => ({
      start: summits[place].point,
      stopping: { tolerance, leastRise, pauseBelow, maxIterations: most },
    }));
    const climbHere = (index: number): Summit => {
      if (starts.length > 1) onProgress?.((round + index / climbs.length) / ROUNDS.length);
      return climb(surface, climbs[index].start, climbs[index].stopping, (done) =>
        // A lone climb is all the work, and it takes about ten iterations.
        starts.length === 1 && round === 0 ? onProgress?.(1 - 0.8 ** done) : undefined,
      );
    };
    shareClimbs(climbs, climbHere).forEach((summit, index) => {
      const earlier = summits[places[index]].iterations;
      summits[places[index]] = { ...summit, iterations: earlier + summit.iterations };
    });
    summits.sort((a, b) => b.value - a.value);
  });
  const [{ point, value, gradientNorm, iterations, levelledOff }] = summits;
  const atBest = summits.filter((other) => value - other.value <= SAME_HEIGHT * sample.unit);
  return {
    parameters: point,
    logLikelihood: likelihood.evaluate(point, sample, new Float64Array(point.length)),
    objective: value,
    converged: levelledOff || gradientNorm <= GRADIENT_TOLERANCE * scale,
    gradientNorm: gradientNorm / scale,
    iterations,
    starts: starts.length,
    startsAtBest: atBest.length,
  };
}

interface ClimbOptions {
  maxIterations?: number;
  onProgress?: (fraction: number) => void;
  shareClimbs?: ShareClimbs;
}

export interface Climb {
  start: Float64Array;
  stopping: Stopping;
}

/** Gives each climb's summit, from `climbHere` or from another core with the same surface. */
export type ShareClimbs = (climbs: Climb[], climbHere: (index: number) => Summit) => Summit[];

const climbAllHere: ShareClimbs = (climbs, climbHere) => range(climbs.length).map(climbHere);

/** The penalised log-likelihood. */
export function surfaceOf(likelihood: Likelihood, sample: Sample, ridge: number): Surface {
  const { size } = likelihood;
  const ridges = ridgesOf(likelihood, ridge, sample);
  const isDense =
    size <= DENSE_CURVATURE.always ||
    (size <= DENSE_CURVATURE.parameters && likelihood.informationWork() <= DENSE_CURVATURE.work);
  return {
    leap: likelihood.balance,
    evaluate(point, gradient) {
      let value = likelihood.evaluate(point, sample, gradient);
      for (let index = 0; index < size; index++) {
        value -= (ridges[index] / 2) * point[index] ** 2;
        gradient[index] -= ridges[index] * point[index];
      }
      return value;
    },
    preconditioner(point, gradientNorm) {
      // Levenberg's damping: far from the top, flat directions must not get long steps.
      const extra = ridges.map((value) => value + 0.1 * gradientNorm);
      const diagonal = !isDense && likelihood.informationDiagonal?.(point, sample);
      if (diagonal) {
        return (vector) =>
          vector.map((value, index) => value / (Math.max(0, diagonal[index]) + extra[index]));
      }
      const information = likelihood.information(point, sample);
      addDiagonal(information, extra);
      const factor = new Cholesky(information, 1e-14);
      return (vector) => factor.solve(vector);
    },
  };
}
