// A segment as a weighted mixture of members, such as observed cases or a mixed logit's draws.
import type { BaseModel, Predictor } from './family.ts';

export interface Member {
  /** Its place among the segments of the mixture's `model`. */
  index: number;
  /** A segment's members' weights sum to 1. */
  weight: number;
  /** By item, whether this member can be offered it. Absent where it can be offered all. */
  isAvailable?: Uint8Array;
}

export interface Mixture<Model extends BaseModel = BaseModel> {
  /** A model of the same items, with a segment for each member. */
  model: Model;
  /** By segment of the mixed model. */
  segments: Member[][];
}

/** Each segment's mean. A member who is left with nothing to choose adds to no item's share. */
export function mixPredictors(
  predictors: readonly Predictor[],
  { segments }: Mixture,
): Predictor[] {
  return segments.map((members) => (set) => {
    // Each item's sum is kept relative to its largest term, so that none underflows.
    const largest = new Float64Array(set.length).fill(-Infinity);
    const totals = new Float64Array(set.length);
    for (const { index, weight, isAvailable } of members) {
      if (weight === 0) continue;
      const own = predictors[index](isAvailable ? set.filter((item) => isAvailable[item]) : set);
      for (let place = 0, ownPlace = 0; place < set.length; place++) {
        if (isAvailable && !isAvailable[set[place]]) continue;
        const term = own[ownPlace++];
        if (term > largest[place]) {
          totals[place] = totals[place] * Math.exp(largest[place] - term) + weight;
          largest[place] = term;
        } else if (term > -Infinity) {
          totals[place] += weight * Math.exp(term - largest[place]);
        }
      }
    }
    return largest.map((term, place) => term + Math.log(totals[place]));
  });
}
