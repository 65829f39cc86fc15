// A column's values among those who choose each option, which differ from its values on offer:
// those who face a low price choose the option more.
import type { Predictor } from '../models/family.ts';
import type { Member } from '../models/mixture.ts';
import { range, sum } from '../support/numbers.ts';
import type { CaseValues, Tastes } from './case-values.ts';

export interface CaseMember extends Member {
  /** An index into the segment's cases. */
  at: number;
  tastes: Tastes;
}

/** By place in a set. */
export interface Chosen {
  shares: Float64Array;
  /** Σ weight × probability × value over the members. Over `shares`, it is the choosers' mean. */
  totals: Float64Array;
}

/** `means` is by item, and stands for a case that may choose an option which it was not offered. */
export function chosenIn(
  set: readonly number[],
  members: readonly CaseMember[],
  predictors: readonly Predictor[],
  cases: CaseValues,
  { values, means }: { values: Float64Array; means: readonly number[] },
): Chosen {
  const [shares, totals] = [new Float64Array(set.length), new Float64Array(set.length)];
  const entryOf = new Int32Array(means.length);
  const REPEATED = -2;

  /** An option that stands twice is chosen in each place in proportion to eᵘ. */
  const ofRepeated = ({ at, tastes }: CaseMember, item: number): number => {
    const faced = cases.setOf(at);
    const entries = range(faced.length).flatMap((place) =>
      faced[place] === item ? cases.offsets[at] + place : [],
    );
    const utilities = entries.map((entry) => cases.departureOf(entry, item, tastes));
    const odds = utilities.map((utility) => Math.exp(utility - Math.max(...utilities)));
    return sum(entries.map((entry, place) => odds[place] * values[entry])) / sum(odds);
  };

  for (const member of members) {
    const { index, weight, isAvailable, at } = member;
    const faced = cases.setOf(at);
    entryOf.fill(-1);
    for (let place = 0; place < faced.length; place++)
      entryOf[faced[place]] = entryOf[faced[place]] === -1 ? cases.offsets[at] + place : REPEATED;
    const own = predictors[index](isAvailable ? set.filter((item) => isAvailable[item]) : set);
    for (let place = 0, ownPlace = 0; place < set.length; place++) {
      const item = set[place];
      if (isAvailable && !isAvailable[item]) continue;
      const entry = entryOf[item];
      const value =
        entry >= 0 ? values[entry] : entry === REPEATED ? ofRepeated(member, item) : means[item];
      const share = weight * Math.exp(own[ownPlace++]);
      shares[place] += share;
      totals[place] += share * value;
    }
  }
  return { shares, totals };
}
