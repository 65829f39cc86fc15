// What the offered sets can tell apart, whatever was chosen from them: the rank and range of the
// information of one choice from each set, at a point where no probability is extreme. The point is
// random, as the low-rank CDM, EBA and λ have a lower rank at special points such as 0.
import { randomNormal, seededRandom } from '../../support/random.ts';
import { Cholesky } from '../cholesky.ts';
import { largestSet, setCount, totalOf } from '#shared/specification/sets.ts';
import type { Linearised } from '../contrast.ts';
import type { ChoiceLikelihood, Identification, Sample } from '../likelihood.ts';

/** Past these, the information matrix would take minutes and gigabytes. */
export const MAX_INFORMATION = { parameters: 2000, work: 2e10 };

const RANK_TOLERANCE = 1e-10;
/** Information per set that is only rounding. */
const NOTHING = 1e-20;

export function identify(likelihood: ChoiceLikelihood, sample: Sample): Identification {
  if (likelihood.identify) return likelihood.identify(sample);
  const { chosen } = sample;
  const { sets, size } = likelihood;
  const once = new Float64Array(chosen.length);
  for (let set = 0; set < setCount(sets); set++)
    if (totalOf(sets, chosen, set) > 0) once[sets.offsets[set]] = 1;
  if (size > MAX_INFORMATION.parameters || likelihood.informationWork() > MAX_INFORMATION.work)
    return { rank: likelihood.mostIdentifiable?.() ?? size };

  const random = seededRandom(0);
  const spread = likelihood.concave ? 0 : 0.7 / largestSet(sets) ** 0.25;
  const point = new Float64Array(size).map(() => spread * randomNormal(random));
  const information = likelihood.information(point, { ...sample, chosen: once });
  for (let entry = 0; entry < size * size; entry += size + 1)
    if (information.values[entry] < NOTHING * setCount(sets)) information.values[entry] = 0;
  const factor = new Cholesky(information, RANK_TOLERANCE);
  return {
    rank: factor.rank,
    varianceOf: (contrast) => factor.inverseForm(denseGradient(contrast.at(point), size)),
  };
}

export function denseGradient({ terms }: Linearised, size: number): Float64Array {
  const gradient = new Float64Array(size);
  for (const [index, slope] of terms) gradient[index] += slope;
  return gradient;
}
