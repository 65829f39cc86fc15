// Sums of weight × score scoreᵀ over the slots, where a slot's score is ∇value less its set's mean
// of that. With expected counts for weights this is Fisher's information. Each ∇value is sparse, so
// the square is expanded: a set costs O(involved²), not O(places × involved²).
import type { SymmetricMatrix } from './cholesky.ts';
import { OuterProducts } from './products/outer-products.ts';
import { addMultiple } from './vectors.ts';
import { largestSet, setCount, totalOf, type Sets } from '../specification/sets.ts';
import { range } from '../support/numbers.ts';

/** The share of the matrix that a set must touch for its sparsity to be not worth the indexing. */
const DENSE_FROM = 0.6;
/** How many scores are squared at once. */
const BLOCK = 64;

/** A softmax, looked at a set at a time. */
export interface SetScores {
  sets: Sets;
  /** The sets, in the order in which they are quickest to go through. */
  order: Uint32Array;
  size: number;
  /** The columns' values. Their coefficients are the last parameters. */
  terms: Float64Array[];
  /** Where it is, the values are linear, and so a value's gradient by a coefficient is its term. */
  isInformationExact: boolean;
  /** By place, for the set last predicted. */
  probabilities: Float64Array;
  /** Σ involved² over the sets. */
  informationWork(): number;
  /** Returns the size of the set. */
  predictSet(parameters: Float64Array, set: number): number;
  /** The parameters that a set's probabilities depend on, ascending. */
  involved(set: number): number[];
  /** Adds the gradient of one place's value, in the set last predicted. */
  addValueGradient(parameters: Float64Array, set: number, place: number, to: Float64Array): void;
  /** The same, but for the coefficients. */
  addOwnGradient(parameters: Float64Array, set: number, place: number, to: Float64Array): void;
}

/** The weight of a slot, from its probability and the total weight of its set's choices. */
type Weigh = (slot: number, probability: number, total: number) => number;

const expectedCount: Weigh = (_, probability, total) => probability * total;

export function fisherInformation(
  likelihood: SetScores,
  parameters: Float64Array,
  chosen: Float64Array,
): SymmetricMatrix {
  return scoreSquares(likelihood, parameters, chosen, expectedCount);
}

export function scoreSquares(
  likelihood: SetScores,
  parameters: Float64Array,
  chosen: Float64Array,
  weigh: Weigh,
): SymmetricMatrix {
  const { size, sets } = likelihood;
  if (likelihood.informationWork() >= DENSE_FROM * setCount(sets) * size * size)
    return denseScoreSquares(likelihood, parameters, chosen, weigh);
  const values = new Float64Array(size * size);
  walkScores(likelihood, parameters, chosen, weigh, {
    place(indexes, slopes, count, weight) {
      for (let first = 0; first < count; first++) {
        const row = indexes[first] * size;
        const factor = weight * slopes[first];
        for (let second = 0; second <= first; second++)
          values[row + indexes[second]] += factor * slopes[second];
      }
    },
    set(indexes, mean, rest) {
      for (let first = 0; first < indexes.length; first++) {
        const row = indexes[first] * size;
        for (let second = 0; second <= first; second++)
          values[row + indexes[second]] -= mean[first] * rest[second] + rest[first] * mean[second];
      }
    },
  });
  return { size, values };
}

/** Where most parameters enter every set, as attributes do, the scores are squared as they are. */
function denseScoreSquares(
  likelihood: SetScores,
  parameters: Float64Array,
  chosen: Float64Array,
  weigh: Weigh,
): SymmetricMatrix {
  const { sets, size, probabilities } = likelihood;
  const terms = likelihood.isInformationExact ? likelihood.terms : [];
  const asked = size - terms.length;
  const gradients = range(largestSet(sets)).map(() => new Float64Array(asked));
  const mean = new Float64Array(size);
  const products = new OuterProducts(size, BLOCK);
  const { block } = products;
  for (let set = 0; set < setCount(sets); set++) {
    const total = totalOf(sets, chosen, set);
    if (total === 0) continue;
    const first = sets.offsets[set];
    const places = likelihood.predictSet(parameters, set);
    for (let index = 0; index < asked; index++) mean[index] = 0;
    for (let place = 0; place < places; place++) {
      const gradient = gradients[place];
      for (let index = 0; index < asked; index++) gradient[index] = 0;
      if (probabilities[place] === 0) continue;
      if (asked < size) likelihood.addOwnGradient(parameters, set, place, gradient);
      else likelihood.addValueGradient(parameters, set, place, gradient);
      addMultiple(mean, probabilities[place], gradient, asked);
    }
    for (let term = 0; term < terms.length; term++) {
      const values = terms[term];
      let expected = 0;
      for (let place = 0; place < places; place++)
        expected += probabilities[place] * values[first + place];
      mean[asked + term] = expected;
    }
    for (let place = 0; place < places; place++) {
      const weight = weigh(first + place, probabilities[place], total);
      if (!(weight > 0 && probabilities[place] > 0)) continue;
      const root = Math.sqrt(weight);
      const gradient = gradients[place];
      const at = products.next();
      for (let index = 0; index < asked; index++)
        block[at + index] = root * (gradient[index] - mean[index]);
      for (let index = asked; index < size; index++)
        block[at + index] = root * (terms[index - asked][first + place] - mean[index]);
    }
  }
  return { size, values: products.total() };
}

/** The diagonal of Fisher's information, for models too large for the matrix. */
export function fisherDiagonal(
  likelihood: SetScores,
  parameters: Float64Array,
  chosen: Float64Array,
): Float64Array {
  const diagonal = new Float64Array(likelihood.size);
  walkScores(likelihood, parameters, chosen, expectedCount, {
    place(indexes, slopes, count, weight) {
      for (let term = 0; term < count; term++)
        diagonal[indexes[term]] += weight * slopes[term] ** 2;
    },
    set(indexes, mean, rest) {
      indexes.forEach((index, term) => (diagonal[index] -= 2 * mean[term] * rest[term]));
    },
  });
  return diagonal;
}

/** With x = ∇value and m its mean, Σ w (x − m)(x − m)ᵀ = Σ w x xᵀ − m rᵀ − r mᵀ for r = Σ w (x − m/2). */
interface Visitor {
  place(indexes: Int32Array, slopes: Float64Array, count: number, weight: number): void;
  set(indexes: number[], mean: Float64Array, rest: Float64Array): void;
}

function walkScores(
  likelihood: SetScores,
  parameters: Float64Array,
  chosen: Float64Array,
  weigh: Weigh,
  visitor: Visitor,
): void {
  const { sets, size, probabilities } = likelihood;
  const vector = (): Float64Array => new Float64Array(size);
  const [gradient, slopes, mean, rest] = [vector(), vector(), vector(), vector()];
  const indexes = new Int32Array(size);
  for (const set of likelihood.order) {
    const total = totalOf(sets, chosen, set);
    if (total === 0) continue;
    const involved = likelihood.involved(set);
    const places = likelihood.predictSet(parameters, set);
    for (let term = 0; term < involved.length; term++) mean[term] = rest[term] = 0;
    let weights = 0;
    for (let place = 0; place < places; place++) {
      const probability = probabilities[place];
      if (probability === 0) continue;
      const weight = weigh(sets.offsets[set] + place, probability, total);
      likelihood.addValueGradient(parameters, set, place, gradient);
      let count = 0;
      for (let term = 0; term < involved.length; term++) {
        const slope = gradient[involved[term]];
        if (slope === 0) continue;
        gradient[involved[term]] = 0;
        indexes[count] = involved[term];
        slopes[count++] = slope;
        mean[term] += probability * slope;
        rest[term] += weight * slope;
      }
      weights += weight;
      if (weight > 0) visitor.place(indexes, slopes, count, weight);
    }
    for (let term = 0; term < involved.length; term++) rest[term] -= (weights / 2) * mean[term];
    visitor.set(involved, mean, rest);
  }
}
