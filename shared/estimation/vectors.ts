/** In four running sums, since each addition to one must wait for the last. */
export function dot(
  first: Float64Array,
  second: Float64Array,
  end = first.length,
  start = 0,
): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let index = start;
  for (; index + 4 <= end; index += 4) {
    a += first[index] * second[index];
    b += first[index + 1] * second[index + 1];
    c += first[index + 2] * second[index + 2];
    d += first[index + 3] * second[index + 3];
  }
  for (; index < end; index++) a += first[index] * second[index];
  return a + b + (c + d);
}

export function addMultiple(
  to: Float64Array,
  factor: number,
  vector: Float64Array,
  length = to.length,
): void {
  for (let index = 0; index < length; index++) to[index] += factor * vector[index];
}

export function areEqual(first: Float64Array, second: Float64Array): boolean {
  for (let index = 0; index < first.length; index++)
    if (first[index] !== second[index]) return false;
  return first.length === second.length;
}

export function largestMagnitude(vector: Float64Array): number {
  let most = 0;
  for (let index = 0; index < vector.length; index++)
    most = Math.max(most, Math.abs(vector[index]));
  return most;
}

/** Writes Σ factors[i] × vectors[i]. Four at a time, since the pace is that of reading and writing `to`. */
export function combine(to: Float64Array, factors: Float64Array, vectors: Float64Array[]): void {
  to.fill(0);
  let index = 0;
  for (; index + 4 <= vectors.length; index += 4) {
    const [first, second, third, fourth] = vectors.slice(index, index + 4);
    const [a, b, c, d] = factors.subarray(index, index + 4);
    for (let entry = 0; entry < to.length; entry++)
      to[entry] += a * first[entry] + b * second[entry] + (c * third[entry] + d * fourth[entry]);
  }
  for (; index < vectors.length; index++) addMultiple(to, factors[index], vectors[index]);
}

/** Writes each vector's inner product with `other`. Four at a time, so that the sums overlap. */
export function dotEach(to: Float64Array, vectors: Float64Array[], other: Float64Array): void {
  let index = 0;
  for (; index + 4 <= vectors.length; index += 4) {
    const [first, second, third, fourth] = vectors.slice(index, index + 4);
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let entry = 0; entry < other.length; entry++) {
      const value = other[entry];
      a += value * first[entry];
      b += value * second[entry];
      c += value * third[entry];
      d += value * fourth[entry];
    }
    to.set([a, b, c, d], index);
  }
  for (; index < vectors.length; index++) to[index] = dot(vectors[index], other);
}
