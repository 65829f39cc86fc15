export function range(length: number): number[] {
  const indexes: number[] = [];
  for (let index = 0; index + 1 <= length; index++) indexes.push(index);
  return indexes;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The largest absolute value among those that are finite, or 0. */
export function largestMagnitude(values: Iterable<number>): number {
  let largest = 0;
  for (const value of values)
    if (Number.isFinite(value)) largest = Math.max(largest, Math.abs(value));
  return largest;
}

/** log(eᵃ + eᵇ), without overflow. */
export function logAddExp(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** log Σ eᵛ, without overflow. */
export function logSumExp(values: ArrayLike<number>): number {
  let largest = -Infinity;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, values[index]);
  if (largest === -Infinity) return largest;
  let total = 0;
  for (let index = 0; index < values.length; index++) total += Math.exp(values[index] - largest);
  return largest + Math.log(total);
}

/** Turns utilities into log-probabilities, in place. If all are −∞ they stay so. */
export function logSoftmax(utilities: Float64Array): Float64Array {
  const logTotal = logSumExp(utilities);
  if (logTotal === -Infinity) return utilities;
  for (let index = 0; index < utilities.length; index++) utilities[index] -= logTotal;
  return utilities;
}

/** How many unordered pairs so many things make. */
export function pairCount(count: number): number {
  return (count * (count - 1)) / 2;
}

/** How many sets have at most `most` of `count` items. */
export function countSubsets(count: number, most: number): number {
  let total = 1;
  for (let size = 1, sets = 1; size <= Math.min(most, count); size++) {
    sets *= (count - size + 1) / size;
    total += sets;
  }
  return total;
}

/** The least value, the three quartiles and the greatest, interpolated as in a box plot. */
export function quartiles(values: readonly number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  return [0, 0.25, 0.5, 0.75, 1].map((share) => {
    const place = share * (sorted.length - 1);
    const below = sorted[Math.floor(place)];
    return below + (place % 1) * (sorted[Math.ceil(place)] - below);
  });
}
