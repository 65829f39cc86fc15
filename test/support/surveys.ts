// Simulated choices, to be written out in the ways that real files go wrong.
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom, shuffled } from '#shared/support/random.ts';
import { choicesIn, choiceText, csvOf, read, type Cell } from './tables.ts';

export const modes = ['car', 'bus', 'rail'];

export interface Trip {
  id: number;
  /** An index into `modes`. */
  chosen: number;
  /** A mode that was not chosen. */
  other: number;
  times: number[];
  /** A seeded whole number below this. */
  below: (most: number) => number;
}

export function tripsOf(count = 60, seed = 1): Trip[] {
  const random = seededRandom(seed);
  const below = (most: number) => randomIndex(random, most);
  return range(count).map((index) => {
    const [chosen, other] = shuffled(random, range(3));
    return { id: index + 1, chosen, other, times: modes.map(() => 12 + below(30)), below };
  });
}

export const trips = tripsOf();

export const wideOf = (header: string, cellsOf: (trip: Trip) => Cell[]) =>
  csvOf([header.split(','), ...tripsOf().map(cellsOf)]);

export const longOf = (header: string, cellsOf: (trip: Trip, place: number) => Cell[], size = 3) =>
  csvOf([
    header.split(','),
    ...tripsOf().flatMap((trip) => range(size).map((place) => cellsOf(trip, place))),
  ]);

/** What `choicesIn` gives for these trips, from these sets. */
export const choicesFrom = (
  setOf: (trip: Trip) => string[] = () => modes,
  some = trips,
  names = modes,
) => some.map((trip) => choiceText(names[trip.chosen], setOf(trip))).sort();

export function found(...given: Parameters<typeof read>) {
  const { data, profile, options } = read(...given);
  const warning = (code: string) => profile.warnings.find((each) => each.code === code);
  return {
    data,
    profile,
    options,
    warning,
    choices: choicesIn(data),
    values: [...(data.attributes[0]?.values ?? [])],
  };
}
