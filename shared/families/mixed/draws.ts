// Low-discrepancy normal draws: a Halton sequence with permuted digits (Braaten and Weller, 1979),
// moved round the unit interval by a random shift (Cranley and Patterson, 1976). Points are whole
// numbers on a grid, so that a draw is a look-up and nobody's draws need be stored.
import { range } from '../../support/numbers.ts';
import { seededRandom, shuffled } from '../../support/random.ts';

/** A power of two. Its outermost points lie 4 standard deviations out. */
export const GRID = 2 ** 14;

let quantiles: Float64Array | undefined;

/** For each dimension, `count` points of the grid. Their first part is evenly spread too. */
export function haltonPoints(dimensions: number, count: number, seed: number): Uint16Array[] {
  return firstPrimes(dimensions).map((base, dimension) => {
    // Unpermuted, the sequences of neighbouring large primes rise together.
    const digits = [0, ...shuffled(seededRandom(seed, dimension), range(base).slice(1))];
    return new Uint16Array(count).map((_, index) => {
      let point = 0;
      for (let left = index, unit = 1 / base; left > 0; left = Math.floor(left / base)) {
        point += digits[left % base] * unit;
        unit /= base;
      }
      return point * GRID;
    });
  });
}

/** Writes the standard normal draws of some points, shifted by so many steps of the grid. */
export function writeNormalDraws(points: Uint16Array, shift: number, to: Float64Array): void {
  const table = (quantiles ??= normalQuantiles());
  for (let draw = 0; draw < to.length; draw++)
    to[draw] = table[(points[draw] + shift) & (GRID - 1)];
}

/** At the middle of each step of the grid, by Newton's method from the step before. */
function normalQuantiles(): Float64Array {
  const table = new Float64Array(GRID);
  let quantile = 0;
  for (let step = 0; step < GRID / 2; step++) {
    for (let move = 1; Math.abs(move) > 1e-7; quantile += move) {
      const density = Math.exp(-(quantile ** 2) / 2) / Math.sqrt(2 * Math.PI);
      // (Φ(x) − ½) / φ(x) = x + x³/3 + x⁵/(3·5) + … (Marsaglia, 2004)
      let series = 0;
      for (let term = quantile, odd = 3; term > 1e-16 * series; odd += 2) {
        series += term;
        term *= (quantile * quantile) / odd;
      }
      move = (step + 0.5) / GRID / density - series;
    }
    table[GRID / 2 + step] = quantile;
    table[GRID / 2 - 1 - step] = -quantile;
  }
  return table;
}

function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let candidate = 2; primes.length < count; candidate++)
    if (primes.every((prime) => candidate % prime !== 0)) primes.push(candidate);
  return primes;
}
