// How strong a ridge is depends on the data's units. Small weights shrink the likelihood beside it,
// and an attribute with small values needs a large coefficient, which it punishes.
import type { ChoiceData } from '../data/choices.ts';
import type { Warning } from '../support/errors.ts';
import { sum } from '../support/numbers.ts';
import { quote } from '../support/text.ts';
import { DEFAULT_RIDGE } from './settings.ts';
import { termsOf } from '../specification/terms.ts';

/** A ridge that outweighs this share of the choices shrinks an estimate by about a tenth. */
const NOTICEABLE_SHARE = 1 / 30;

/** The default, lowered by a power of ten where the units would make it stronger than it looks. */
export function weakRidge(data: ChoiceData, attributes: readonly string[]): number {
  const { weight, spread } = scalesOf(data, attributes);
  const power = Math.round(Math.log10(weight * spread ** 2));
  return power < 0 ? Number(`${DEFAULT_RIDGE}e${power}`) : DEFAULT_RIDGE;
}

export function penaltyWarnings(
  data: ChoiceData,
  attributes: readonly string[],
  ridge: number,
): Warning[] {
  const { weight, spread, narrowest } = scalesOf(data, attributes);
  const weak = weakRidge(data, attributes);
  const choices = sum(data.count) / data.segments.length;
  const isStrong = ridge / (weight * spread ** 2) > NOTICEABLE_SHARE * choices;
  if (!isStrong || ridge <= weak || weak === DEFAULT_RIDGE) return [];
  const cause =
    spread ** 2 < weight
      ? `the values of ${quote(narrowest)} differ little, so its coefficient is`
      : 'the weights are small, so the estimates are';
  const message = `A ridge of ${ridge} is strong in this data's units: ${cause} pulled towards 0. A weak one is ${weak}.`;
  return [{ code: 'strong-penalty', message }];
}

/** The mean weight, and the least spread of an attribute within sets where that is below 1. */
function scalesOf(
  data: ChoiceData,
  attributes: readonly string[],
): { weight: number; spread: number; narrowest: string } {
  const weight = sum(data.weight.map((value, choice) => value * data.count[choice]));
  const scales = { weight: weight / sum(data.count), spread: 1, narrowest: '' };
  for (const { name, values } of termsOf(data, { attributes })) {
    const spread = spreadWithinSets(data, values);
    if (spread > 0 && spread < scales.spread) Object.assign(scales, { spread, narrowest: name });
  }
  return scales;
}

/** The root mean square of the differences from each set's first item. */
function spreadWithinSets({ offsets, chosen }: ChoiceData, values: Float64Array): number {
  let squares = 0;
  for (let choice = 0; choice < chosen.length; choice++)
    for (let slot = offsets[choice]; slot < offsets[choice + 1]; slot++)
      squares += (values[slot] - values[offsets[choice]]) ** 2;
  return Math.sqrt(squares / (values.length - chosen.length));
}
