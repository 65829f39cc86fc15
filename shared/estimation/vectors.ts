export function dot(first: Float64Array, second: Float64Array, length = first.length): number {
  let total = 0;
  for (let index = 0; index < length; index++) total += first[index] * second[index];
  return total;
}

export function addMultiple(
  to: Float64Array,
  factor: number,
  vector: Float64Array,
  length = to.length,
): void {
  for (let index = 0; index < length; index++) to[index] += factor * vector[index];
}

export function largestMagnitude(vector: Float64Array): number {
  return vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
