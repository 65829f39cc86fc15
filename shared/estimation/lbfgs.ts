// Limited-memory BFGS (Nocedal, 1980) for a maximum. Its first guess at the curvature is the
// surface's own, renewed now and then, which makes it Newton's method on a small concave model.
import { addMultiple, dot, largestMagnitude } from './vectors.ts';

export interface Surface {
  /** Returns the value and writes the gradient. */
  evaluate(point: Float64Array, gradient: Float64Array): number;
  /** Multiplication by an approximate inverse of minus the Hessian at a point. */
  preconditioner(point: Float64Array, gradientNorm: number): (vector: Float64Array) => Float64Array;
  /** Moves a point, in place, to a higher one that steps along a line would be slow to reach. */
  leap?(point: Float64Array): void;
}

export interface Stopping {
  /** For the largest entry of the gradient. */
  tolerance: number;
  maxIterations: number;
  /** The climb has levelled off once it rises by less than this in `LEVEL_ITERATIONS`. */
  leastRise: number;
  /** It pauses, its height known well enough, once it rises by less than this in `PAUSE_ITERATIONS`. */
  pauseBelow?: number;
}

interface Position {
  point: Float64Array;
  value: number;
  gradient: Float64Array;
}

export interface Summit {
  point: Float64Array;
  value: number;
  gradientNorm: number;
  iterations: number;
  levelledOff: boolean;
}

/** One past step, and how far the gradient fell over it. */
interface Correction {
  step: Float64Array;
  fall: Float64Array;
  curvature: number;
}

const LEVEL_ITERATIONS = 100;
const PAUSE_ITERATIONS = 6;
/** For how many iterations a preconditioner is kept. */
const RENEW_EVERY = 15;
const MEMORY = 20;
/** No parameter moves further than this in one step. They are all on the scale of log-odds. */
const MAX_STEP = 4;
const MAX_HALVINGS = 40;
const SUFFICIENT_RISE = 1e-4;
/** Relative differences of value below this are rounding. */
const VALUE_NOISE = 1e-11;

export function climb(
  surface: Surface,
  start: Float64Array,
  stopping: Stopping,
  onIteration?: (done: number) => void,
): Summit {
  let here = positionAt(surface, start);
  let corrections: Correction[] = [];
  let precondition: ReturnType<Surface['preconditioner']> | undefined;
  let iterations = 0;
  let levelledOff = false;
  const values: number[] = [];
  for (; iterations < stopping.maxIterations; iterations++) {
    const gradientNorm = largestMagnitude(here.gradient);
    values.push(here.value);
    levelledOff = here.value - (values.at(-1 - LEVEL_ITERATIONS) ?? -Infinity) < stopping.leastRise;
    if (levelledOff || gradientNorm <= stopping.tolerance) break;
    onIteration?.(iterations);
    const lately = here.value - (values.at(-1 - PAUSE_ITERATIONS) ?? -Infinity);
    if (lately < (stopping.pauseBelow ?? -Infinity)) break;
    if (!precondition || iterations % RENEW_EVERY === 0) {
      if (surface.leap) {
        const point = here.point.slice();
        surface.leap(point);
        [here, corrections] = [positionAt(surface, point), []];
      }
      precondition = surface.preconditioner(here.point, largestMagnitude(here.gradient));
    }
    const next = stepAlong(surface, here, direction(here.gradient, corrections, precondition));
    if (!next) {
      if (corrections.length === 0) break;
      [corrections, precondition] = [[], undefined];
      continue;
    }
    const [step, fall] = [next.point.slice(), here.gradient.slice()];
    addMultiple(step, -1, here.point);
    addMultiple(fall, -1, next.gradient);
    const curvature = dot(step, fall);
    // Where the surface curves upwards, what was learnt of its curvature no longer holds.
    corrections = curvature > 0 ? [{ step, fall, curvature }, ...corrections].slice(0, MEMORY) : [];
    here = next;
  }
  const { point, value, gradient } = here;
  return { point, value, gradientNorm: largestMagnitude(gradient), iterations, levelledOff };
}

function positionAt(surface: Surface, point: Float64Array): Position {
  const gradient = new Float64Array(point.length);
  return { point, value: surface.evaluate(point, gradient), gradient };
}

/** The two-loop recursion, with the newest correction first. */
function direction(
  gradient: Float64Array,
  corrections: Correction[],
  precondition: (vector: Float64Array) => Float64Array,
): Float64Array {
  const remainder = gradient.slice();
  const amounts = corrections.map(({ step, fall, curvature }) => {
    const amount = dot(step, remainder) / curvature;
    addMultiple(remainder, -amount, fall);
    return amount;
  });
  const result = precondition(remainder);
  if (corrections.length > 0) {
    // The guess is scaled to agree with the curvature along the last step (Oren and Spedicato, 1976).
    const [{ fall, curvature }] = corrections;
    const scale = curvature / dot(fall, precondition(fall));
    for (let index = 0; index < result.length; index++) result[index] *= scale;
  }
  for (let index = corrections.length - 1; index >= 0; index--) {
    const { step, fall, curvature } = corrections[index];
    addMultiple(result, amounts[index] - dot(fall, result) / curvature, step);
  }
  return result;
}

/** Backtracks to a step that rises. Where rounding hides the rise, the slope decides. */
function stepAlong(surface: Surface, here: Position, heading: Float64Array): Position | null {
  const slope = dot(here.gradient, heading);
  if (!(slope > 0)) return null;
  const noise = VALUE_NOISE * Math.abs(here.value);
  let length = Math.min(1, MAX_STEP / largestMagnitude(heading));
  for (let halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
    const point = here.point.slice();
    addMultiple(point, length, heading);
    const next = positionAt(surface, point);
    const rise = next.value - here.value;
    if (rise > noise + SUFFICIENT_RISE * length * slope) return next;
    if (rise >= -noise && dot(next.gradient, heading) > -0.9 * slope) return next;
  }
  return null;
}
