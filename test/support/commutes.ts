// A travel survey as it comes: a row for each trip, drawn from a nested logit that is written out here.
import { range, sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { csvOf } from './tables.ts';

const MODES = ['Car', 'Bus', 'Train', 'Bike'];
const CONSTANTS = { town: [0, 0.3, 0.2, 0], country: [1, 0, 0, -0.5] };
/** Of the nest of Bus and Train. */
const LAMBDA = 0.4;

const random = seededRandom(7);
const between = (low: number, high: number) => Number((low + (high - low) * random()).toFixed(1));
const trips = range(1500).map((id) => ({
  area: id % 2 ? ('town' as const) : ('country' as const),
  fares: [between(3, 7), between(1, 3), between(2, 5), 0],
  minutes: [between(10, 30), between(20, 45), between(15, 35), between(30, 70)],
  draw: random(),
}));

function probabilitiesOf({ area, fares, minutes }: (typeof trips)[number], busFactor = 1) {
  const [car, bus, train, bike] = CONSTANTS[area].map(
    (constant, mode) =>
      constant - 0.4 * fares[mode] * (mode === 1 ? busFactor : 1) - 0.05 * minutes[mode],
  );
  const inNest = [bus, train].map((utility) => Math.exp(utility / LAMBDA));
  const transit = inNest.map((weight) => weight * sum(inNest) ** (LAMBDA - 1));
  const weights = [Math.exp(car), ...transit, Math.exp(bike)];
  return weights.map((weight) => weight / sum(weights));
}

/** The bus's true share of these trips, with its fare multiplied. */
export const trueBusShare = (factor: number) =>
  sum(trips.map((trip) => probabilitiesOf(trip, factor)[1])) / trips.length;

export function commutesCsv() {
  const columns = ['fare', 'minutes'].flatMap((name) => MODES.map((mode) => `${name}_${mode}`));
  const rows = trips.map((trip, id) => {
    let left = trip.draw;
    const chosen = probabilitiesOf(trip).findIndex((share) => (left -= share) < 0);
    return [id + 1, trip.area, MODES[chosen], ...trip.fares, ...trip.minutes];
  });
  return csvOf([['trip', 'area', 'choice', ...columns], ...rows]);
}
