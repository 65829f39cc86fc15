// Fisher's information of a low-rank CDM, at a constant cost for each entry that a set touches.
//
// The gradient of x's value is target(x) on every member's context vector, plus a part u(x) on x's own
// vectors: −target(x) on its context, and the others' contexts on its target. So under the probabilities p,
//   covariance = Σ p u uᵀ − m mᵀ + K + Kᵀ, with m = Σ p u,
// where K's column for a context's axis is the covariance of u + target/2 with target's entry on that axis.
import type { SymmetricMatrix } from '#shared/estimation/cholesky.ts';
import type { SetScores } from '#shared/estimation/softmax-information.ts';
import { largestSet, totalOf } from '#shared/specification/sets.ts';

/** For sets in which no option stands twice, and a likelihood with no terms. */
export function lowRankInformation(
  likelihood: SetScores,
  rank: number,
  parameters: Float64Array,
  chosen: Float64Array,
): SymmetricMatrix {
  const { sets, size, probabilities, order } = likelihood;
  const { offsets, offered } = sets;
  const stride = 2 * rank;
  const values = new Float64Array(size * size);
  // By entry, which is a place times `stride` plus a part of its two vectors.
  const most = largestSet(sets) * stride;
  const [own, mean] = [new Float64Array(most), new Float64Array(most)];
  const parameterOf = new Int32Array(most);
  const partOf = parameterOf.map((_, entry) => entry % stride);
  /** K, times the set's weight, by entry and part. It is 0 for a target's parts. */
  const crossed = new Float64Array(most * stride);

  const describeAxis = (places: number, axis: number): void => {
    let contexts = 0;
    for (let place = 0; place < places; place++)
      contexts += parameters[parameterOf[place * stride + axis]];
    for (let place = 0, entry = axis; place < places; place++, entry += stride) {
      own[entry] = -parameters[parameterOf[entry + rank]];
      own[entry + rank] = contexts - parameters[parameterOf[entry]];
      mean[entry] = probabilities[place] * own[entry];
      mean[entry + rank] = probabilities[place] * own[entry + rank];
    }
  };
  const crossAxis = (places: number, weight: number, axis: number): void => {
    let meanTarget = 0;
    for (let place = 0; place < places; place++) meanTarget -= mean[place * stride + axis];
    for (let part = 0; part < stride; part++) {
      let total = 0;
      for (let start = 0; start < places * stride; start += stride) {
        const lead = -own[start + axis] - meanTarget;
        total += crossed[(start + part) * stride + axis] = weight * lead * mean[start + part];
      }
      if (part >= rank) continue;
      for (let start = 0; start < places * stride; start += stride)
        crossed[(start + part) * stride + axis] -= total / 2;
    }
  };

  for (const set of order) {
    const weight = totalOf(sets, chosen, set);
    if (weight === 0) continue;
    const places = likelihood.predictSet(parameters, set);
    for (let slot = offsets[set], entry = 0; slot < offsets[set + 1]; slot++)
      for (let part = 0; part < stride; part++)
        parameterOf[entry++] = offered[slot] * stride + part;
    for (let axis = 0; axis < rank; axis++) describeAxis(places, axis);
    for (let axis = 0; axis < rank; axis++) crossAxis(places, weight, axis);
    for (let entry = 0; entry < places * stride; entry++) {
      const row = parameterOf[entry] * size;
      const part = partOf[entry];
      const factor = weight * mean[entry];
      for (let other = 0; other <= entry; other++) {
        values[row + parameterOf[other]] +=
          crossed[entry * stride + partOf[other]] +
          crossed[other * stride + part] -
          factor * mean[other];
      }
      for (let other = entry - part; other <= entry; other++)
        values[row + parameterOf[other]] += factor * own[other];
    }
  }
  return { size, values };
}
