// Where climbs start. A concave likelihood needs one start. Others get a first few, the rest of
// their allowance unless many agree or little of it is left, and more again while only one has reached the best.
import { range } from '../support/numbers.ts';
import { seededRandom } from '../support/random.ts';
import {
  findMaximum,
  SAME_HEIGHT,
  startAllowance,
  type Maximum,
  type ShareClimbs,
} from './maximum.ts';
import type { Likelihood, Sample } from './likelihood.ts';

const FIRST_STARTS = 8;
/** So many starts that all end at one height are enough. They miss a maximum that a fifth of starts reach 3 times in 100. */
const AGREEING_STARTS = 16;
const MAX_ALLOWANCES = 3;

/** What to maximise. */
export interface ClimbTask {
  likelihood: Likelihood;
  sample: Sample;
  ridge: number;
  seed: number;
  shareClimbs?: ShareClimbs;
}

export function firstStarts({ likelihood, sample, ridge, seed }: ClimbTask): Float64Array[] {
  if (likelihood.approach) return [likelihood.approach(sample, ridge)];
  const count = likelihood.starts ?? Math.min(FIRST_STARTS, startAllowance(likelihood));
  return range(count).map((attempt) => startingPoint(likelihood, seed, attempt));
}

/** Climbs from the first starts, and from as many more as their outcome calls for. */
export function bestOfStarts(
  { likelihood, sample, ridge, seed, shareClimbs }: ClimbTask,
  first: Float64Array[],
  { most = Infinity, onProgress }: { most?: number; onProgress?: (fraction: number) => void } = {},
): Maximum {
  const allowance = startAllowance(likelihood);
  // Progress is by starts, and slows towards an end that may never be needed.
  const climbFrom = (points: Float64Array[], tried: number): Maximum =>
    findMaximum(likelihood, sample, ridge, points, {
      shareClimbs,
      onProgress: (part) => onProgress?.(1 - 4 ** (-(tried + part * points.length) / allowance)),
    });
  let best = climbFrom(first.slice(0, most), 0);
  for (;;) {
    const tried = best.starts;
    const wanted = Math.min(most, startsCalledFor(best, allowance));
    if (wanted <= tried) return best;
    const more = range(wanted - tried).map((at) => startingPoint(likelihood, seed, tried + at));
    best = higherOf(best, climbFrom(more, tried), sample);
  }
}

/** In all, after an outcome. A single start is one that was known to be good. */
function startsCalledFor(best: Maximum, allowance: number): number {
  const { starts, startsAtBest } = best;
  if (starts > 1 && allowance - starts >= FIRST_STARTS / 2)
    return startsAtBest < starts ? allowance : Math.min(allowance, AGREEING_STARTS);
  if (!isLoneMaximum(best)) return starts;
  return allowance * Math.min(MAX_ALLOWANCES, Math.floor(starts / allowance) + 1);
}

/** Whether just one of several starts found it, so that a higher one may have been missed. */
export function isLoneMaximum({ starts, startsAtBest }: Maximum): boolean {
  return starts > 1 && startsAtBest === 1;
}

function startingPoint(likelihood: Likelihood, seed: number, attempt: number): Float64Array {
  const parameters = new Float64Array(likelihood.size);
  likelihood.randomise?.(parameters, seededRandom(seed, attempt), attempt);
  return parameters;
}

function higherOf(first: Maximum, second: Maximum, { unit }: Sample): Maximum {
  const [best, other] = second.objective > first.objective ? [second, first] : [first, second];
  const isTied = best.objective - other.objective <= SAME_HEIGHT * unit;
  return {
    ...best,
    starts: best.starts + other.starts,
    startsAtBest: best.startsAtBest + (isTied ? other.startsAtBest : 0),
  };
}
