// How strong a ridge is depends on the data's units. Small weights shrink the likelihood beside it,
// and an attribute with small values needs a large coefficient, which it punishes.
import type { ChoiceData } from '../data/choices.ts';
import type { Warning } from '../support/errors.ts';
import { sum } from '../support/numbers.ts';
import { quote } from '../support/text.ts';
import { DEFAULT_RIDGE } from './settings.ts';
import type { Term } from '../specification/terms.ts';

/** A ridge that outweighs this share of the choices shrinks an estimate by about a tenth. */
const NOTICEABLE_SHARE = 1 / 30;

export interface PenaltyScales {
  /** The mean weight of a choice. */
  weight: number;
  /** The least spread of a term within sets, where that is below 1, and the term. */
  spread: number;
  narrowest: string;
  /** In the mean segment. */
  choices: number;
}

/** The default, lowered by a power of ten where the units would make it stronger than it looks. */
export function weakRidge({ weight, spread }: PenaltyScales): number {
  const power = Math.round(Math.log10(weight * spread ** 2));
  return power < 0 ? Number(`${DEFAULT_RIDGE}e${power}`) : DEFAULT_RIDGE;
}

export function penaltyWarnings(scales: PenaltyScales, ridge: number): Warning[] {
  const { weight, spread, narrowest, choices } = scales;
  const weak = weakRidge(scales);
  const isStrong = ridge / (weight * spread ** 2) > NOTICEABLE_SHARE * choices;
  if (!isStrong || ridge <= weak || weak === DEFAULT_RIDGE) return [];
  const cause =
    spread ** 2 < weight
      ? `the values of ${quote(narrowest)} differ little, so its coefficient is`
      : 'the weights are small, so the estimates are';
  const message = `A ridge of ${ridge} is strong in this data's units: ${cause} pulled towards 0. A weak one is ${weak}.`;
  return [{ code: 'strong-penalty', message }];
}

export function penaltyScalesOf(data: ChoiceData, terms: readonly Term[]): PenaltyScales {
  const choices = sum(data.count);
  const weight = sum(data.weight.map((value, choice) => value * data.count[choice])) / choices;
  const scales = { weight, spread: 1, narrowest: '', choices: choices / data.segments.length };
  for (const term of terms) {
    const spread = spreadWithinSets(data, term);
    if (spread > 0 && spread < scales.spread)
      Object.assign(scales, { spread, narrowest: term.definition.name });
  }
  return scales;
}

/** The root mean square of the differences from each set's first item. */
function spreadWithinSets({ offsets, offered, chosen }: ChoiceData, term: Term): number {
  let squares = 0;
  for (let choice = 0; choice < chosen.length; choice++) {
    const first = term.at(offsets[choice]);
    for (let entry = offsets[choice] + 1; entry < offsets[choice + 1]; entry++) {
      const difference = term.at(entry) - first;
      squares += difference * difference;
    }
  }
  return Math.sqrt(squares / (offered.length - chosen.length));
}
