import type { Predictor } from '../models/family.ts';

/** Log-probabilities, over all the sets that one predictor remembers. */
const MOST_REMEMBERED = 200_000;

/** For a predictor that visits every case: a search comes back to the same sets again and again. */
export function remembering(predictor: Predictor): Predictor {
  const known = new Map<string, Float64Array>();
  let held = 0;
  return (set) => {
    const ascending = set.toSorted((a, b) => a - b);
    const key = ascending.join();
    let found = known.get(key);
    if (!found) {
      if (held > MOST_REMEMBERED) {
        known.clear();
        held = 0;
      }
      known.set(key, (found = predictor(ascending)));
      held += set.length;
    }
    const own = found;
    return Float64Array.from(set, (item) => own[ascending.indexOf(item)]);
  };
}
