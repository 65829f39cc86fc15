// Context vectors times any invertible matrix, with target vectors times its inverse transpose, give the
// same pulls. Only the penalty tells such points apart, and a climb would creep along the curve that joins them.

/** Each sweep lowers the penalty, and a few bring it close enough for the climb to finish. */
const SWEEPS = 8;

/** Moves to the vectors of least squared length with the same pulls, by stretches and shears. */
export function balance(vectors: Float64Array, rank: number): void {
  const stride = 2 * rank;
  /** A column is one axis of every option's context vector or, from `rank` on, of its target vector. */
  const product = (first: number, second: number): number => {
    let total = 0;
    for (let at = 0; at < vectors.length; at += stride)
      total += vectors[at + first] * vectors[at + second];
    return total;
  };
  const stretch = (axis: number): void => {
    const factor = (product(rank + axis, rank + axis) / product(axis, axis)) ** 0.25;
    if (!(factor > 0 && factor < Infinity)) return;
    for (let at = axis; at < vectors.length; at += stride) {
      vectors[at] *= factor;
      vectors[at + rank] /= factor;
    }
  };
  const shear = (axis: number, other: number): void => {
    const amount =
      (product(rank + axis, rank + other) - product(axis, other)) /
      (product(other, other) + product(rank + axis, rank + axis));
    if (!Number.isFinite(amount)) return;
    for (let at = 0; at < vectors.length; at += stride) {
      vectors[at + axis] += amount * vectors[at + other];
      vectors[at + rank + other] -= amount * vectors[at + rank + axis];
    }
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let axis = 0; axis < rank; axis++) {
      stretch(axis);
      for (let other = 0; other < rank; other++) if (other !== axis) shear(axis, other);
    }
  }
}
