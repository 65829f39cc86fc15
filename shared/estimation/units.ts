// The independent units of a dataset, which a resample draws whole and a fold keeps whole.
import type { ChoiceData } from '../data/choices.ts';
import { range, sum } from '../support/numbers.ts';
import { randomIndex, shuffled, type Random } from '../support/random.ts';
import { randomMultinomial } from './binomial.ts';

export interface Units {
  by: 'person' | 'choice';
  /** By case: its person, or the case itself. */
  ofCase: Uint32Array;
  /** How many numbers `ofCase` can take. */
  length: number;
  /** By segment: its people or cases. A person in several segments is listed under the smallest. */
  strata: number[][];
  /** By segment: how many people or choices it has. */
  sizes: number[];
}

/** People where the data names them, unless a segment is one person, whose choices are all that vary. */
export function unitsOf(data: ChoiceData): Units {
  const people = data.person && peopleOf(data, data.person);
  if (people?.sizes.every((size) => size > 1)) return people;
  const strata = data.segments.map((): number[] => []);
  data.segment.forEach((segment, index) => strata[segment].push(index));
  return {
    by: 'choice',
    ofCase: data.chosen.map((_, index) => index),
    length: data.chosen.length,
    strata,
    sizes: strata.map((cases) => sum(cases.map((index) => data.count[index]))),
  };
}

function peopleOf({ segments, segment }: ChoiceData, person: Uint32Array): Units {
  const members = segments.map(() => new Set<number>());
  person.forEach((who, index) => members[segment[index]].add(who));
  const sizes = members.map(({ size }) => size);
  const length = person.reduce((most, who) => Math.max(most, who + 1), 0);
  const listed = new Uint8Array(length);
  const strata: number[][] = [];
  for (const index of range(sizes.length).sort((a, b) => sizes[a] - sizes[b])) {
    strata[index] = [...members[index]].filter((who) => !listed[who]);
    for (const who of strata[index]) listed[who] = 1;
  }
  return { by: 'person', ofCase: person, length, strata, sizes };
}

/** The cases' counts after drawing each segment's units with replacement. No segment comes out empty. */
export function resampledCounts(data: ChoiceData, units: Units, random: Random): Float64Array {
  if (units.by === 'choice') return resampledChoices(data, units, random);
  const times = new Uint32Array(units.length);
  const oneOf = (values: ArrayLike<number>): number => values[randomIndex(random, values.length)];
  for (const people of units.strata)
    for (let left = people.length; left > 0; left--) times[oneOf(people)]++;

  // A segment whose people are all listed under other segments can be missed. It gets one of them.
  const isPresent = new Uint8Array(data.segments.length);
  units.ofCase.forEach((who, index) => (isPresent[data.segment[index]] ||= Math.sign(times[who])));
  isPresent.forEach((present, segment) => {
    if (!present)
      times[oneOf(units.ofCase.filter((_, index) => data.segment[index] === segment))]++;
  });
  return data.count.map((count, index) => count * times[units.ofCase[index]]);
}

function resampledChoices({ count }: ChoiceData, units: Units, random: Random): Float64Array {
  const counts = new Float64Array(count.length);
  units.strata.forEach((cases, segment) => {
    const choices = units.sizes[segment];
    const trials = Math.max(1, Math.round(choices));
    const sizes = cases.map((index) => count[index]);
    randomMultinomial(random, trials, sizes).forEach((drawn, place) => {
      counts[cases[place]] = drawn * (choices / trials);
    });
  });
  return counts;
}

/** For each fold, how many of each case's choices it holds out. Each segment is spread evenly. */
export function heldOutCounts(
  data: ChoiceData,
  units: Units,
  folds: number,
  random: Random,
): Float64Array[] {
  const foldOfUnit = new Uint8Array(units.length);
  let dealt = 0;
  for (const stratum of units.strata)
    for (const unit of shuffled(random, stratum)) foldOfUnit[unit] = dealt++ % folds;

  const heldOut = range(folds).map(() => new Float64Array(data.count.length));
  const equalChances = heldOut.map(() => 1);
  data.count.forEach((count, index) => {
    // Identical choices fall at random. Split evenly, every fold would be a copy of the others.
    const others = units.by === 'choice' ? Math.max(0, Math.ceil(count) - 1) : 0;
    if (others > 0) {
      randomMultinomial(random, others, equalChances).forEach((drawn, fold) => {
        heldOut[fold][index] = drawn;
      });
    }
    heldOut[foldOfUnit[units.ofCase[index]]][index] += count - others;
  });
  return heldOut;
}
