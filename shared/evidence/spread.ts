// How a figure varies over refits, be they a bootstrap's or those that a fit keeps.
import { CONFIDENCE_LEVEL } from '../models/fit-summary.ts';
import { mean, sum } from '../support/numbers.ts';

/** The (n + 1)α-th values from each end. They are not interpolated, as a gain can be a count. */
export function percentiles(
  values: readonly number[],
  level = CONFIDENCE_LEVEL,
): { low: number; high: number } {
  const sorted = Float64Array.from(values).sort();
  const beyond = Math.max(0, Math.floor(((sorted.length + 1) * (1 - level)) / 2 + 1e-9) - 1);
  return { low: sorted[beyond], high: sorted[sorted.length - 1 - beyond] };
}

export function standardDeviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

/** A set's shortfall against the advised one may be none, or is less than the gain's standard error. */
export function isAsGood(
  shortfall: { estimate: number; low: number },
  noise: number,
  tolerance: number,
): boolean {
  return shortfall.low <= tolerance || shortfall.estimate < noise;
}
