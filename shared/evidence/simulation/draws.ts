import { InputError } from '../../support/errors.ts';
import type { Random } from '../../support/random.ts';
import { countOf, quote } from '../../support/text.ts';

/** Offered items, summed over the choices: each is a row of the file. */
const MAX_SIMULATED_ROWS = 50_000_000;

/** A place in a set, by its probability. −1 where nothing can be chosen. */
export function drawPlace(random: Random, logProbabilities: Float64Array): number {
  let left = random();
  let last = -1;
  for (let place = 0; place < logProbabilities.length; place++) {
    if (logProbabilities[place] === -Infinity) continue;
    last = place;
    left -= Math.exp(logProbabilities[place]);
    if (left < 0) break;
  }
  return last;
}

/** Draws indexes in proportion to their weights, by bisecting the running totals. */
export function weightedDraw(weights: readonly number[]): (random: Random) => number {
  let total = 0;
  const upTo = weights.map((weight) => (total += weight));
  return (random) => {
    const wanted = total * random();
    let [low, high] = [0, upTo.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (upTo[middle] > wanted) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}

export function requireFewRows(rows: number): void {
  if (rows <= MAX_SIMULATED_ROWS) return;
  throw new InputError(
    'too-large',
    `That is past the limit of ${countOf(MAX_SIMULATED_ROWS, 'row')}. Ask for fewer choices or smaller sets.`,
  );
}

export function nothingToChoose(segment: string): InputError {
  return new InputError(
    'nothing-to-choose',
    `The segment ${quote(segment)} can choose nothing from these sets.`,
  );
}
