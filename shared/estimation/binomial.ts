// Exact binomial and multinomial draws whose cost hardly grows with the number of trials, since one
// row of data can stand for millions of choices. Devroye, Non-Uniform Random Variate Generation, X.4.
import { randomNormal, type Random } from '../support/random.ts';

/** Up to this mean, walking the distribution from 0 is quick and cannot underflow. */
const LARGEST_MEAN_TO_INVERT = 30;

export function randomBinomial(random: Random, trials: number, chance: number): number {
  if (trials === 0 || chance <= 0) return 0;
  if (chance > 0.5) return trials - randomBinomial(random, trials, 1 - chance);
  if (trials * chance <= LARGEST_MEAN_TO_INVERT) return invertBinomial(random, trials, chance);
  // The middle one of `trials` uniform numbers is a beta draw, and it settles half of the trials.
  const rank = 1 + Math.floor(trials / 2);
  const below = randomGamma(random, rank);
  const middle = below / (below + randomGamma(random, trials + 1 - rank));
  return middle >= chance
    ? randomBinomial(random, rank - 1, chance / middle)
    : rank + randomBinomial(random, trials - rank, (chance - middle) / (1 - middle));
}

/** Shares out trials among outcomes, each as likely as its size says. */
export function randomMultinomial(
  random: Random,
  trials: number,
  sizes: ArrayLike<number>,
): Float64Array {
  const drawn = new Float64Array(sizes.length);
  // Running totals from the end, so that the last outcome's chance is exactly 1.
  for (let index = sizes.length - 1, total = 0; index >= 0; index--)
    drawn[index] = total += sizes[index];
  for (let index = 0, left = trials; index < sizes.length; index++) {
    drawn[index] = randomBinomial(random, left, sizes[index] / drawn[index]);
    left -= drawn[index];
  }
  return drawn;
}

function invertBinomial(random: Random, trials: number, chance: number): number {
  const odds = chance / (1 - chance);
  let probability = Math.exp(trials * Math.log1p(-chance));
  let successes = 0;
  for (let left = random() - probability; left > 0 && probability > 0; left -= probability) {
    if (successes === trials) break;
    probability *= (odds * (trials - successes)) / (successes + 1);
    successes++;
  }
  return successes;
}

/** Marsaglia and Tsang (2000), for a shape of 1 or more. */
function randomGamma(random: Random, shape: number): number {
  const scale = shape - 1 / 3;
  for (;;) {
    const normal = randomNormal(random);
    const cube = (1 + normal / Math.sqrt(9 * scale)) ** 3;
    const threshold = normal ** 2 / 2 + scale * (1 - cube + Math.log(cube));
    if (cube > 0 && Math.log(random()) < threshold) return scale * cube;
  }
}
