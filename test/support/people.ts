// Small studies in which people differ, and the shares that a fit's estimates give them by hand.
import { readFileSync } from 'node:fs';
import { interpret } from '#shared/data/interpret.ts';
import { dataOptionsSchema } from '#shared/data/options.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { csvOf, read, tableOf } from './tables.ts';

export const MODES = ['Bike', 'Bus', 'Car', 'Walk'];

/** Walk is offered for short trips alone, and Car to some. With `twice`, some see two buses. */
export function trips(count: number, { seed = 1, twice = false } = {}) {
  const random = seededRandom(seed);
  return range(count).map((id) => {
    const [distance, income] = [1 + randomIndex(random, 9), 1 + randomIndex(random, 5)];
    const modes = ['Bike', 'Bus'];
    if (twice && random() < 0.4) modes.push('Bus');
    if (random() < 0.7) modes.push('Car');
    if (distance < 5) modes.push('Walk');
    const options = modes.map((mode) => {
      const time = distance * [4, 3, 2, 9][MODES.indexOf(mode)] + randomIndex(random, 9);
      const comfort = ['high', 'low', 'mid'][randomIndex(random, 3)];
      const taste = (mode === 'Car' ? 0.3 * income : 0) + (comfort === 'low' ? -0.7 : 0);
      return { mode, time, comfort, draw: taste - 0.08 * time - Math.log(-Math.log(random())) };
    });
    const chosen = options.reduce((best, each) => (each.draw > best.draw ? each : best));
    return { id, zone: id % 3 ? 'city' : 'suburb', weight: 1 + (id % 2), income, options, chosen };
  });
}
export type Trip = ReturnType<typeof trips>[number];

export const tripsCsv = (all: Trip[]) =>
  csvOf([
    ['case', 'zone', 'weight', 'income', 'mode', 'time', 'comfort', 'chosen'],
    ...all.flatMap(({ id, zone, weight, income, options, chosen }) =>
      options.map((each) => [
        ...[id, zone, weight, income, each.mode, each.time, each.comfort],
        Number(each === chosen),
      ]),
    ),
  ]);

export function fitTrips(all: Trip[], settings = {}) {
  const roles = {
    case: ['case'],
    item: ['mode'],
    segments: [{ column: 'zone' }],
    weight: 'weight',
  };
  const { data } = read(tripsCsv(all), roles, ['time', 'comfort', 'income']);
  const terms = { attributes: ['time', 'comfort'], byItem: ['income'], reference: 'Bike' };
  return fitModel(data, { kind: 'mnl', ridge: 0, ...terms, ...settings });
}

export function fitHeadphones(settings = {}) {
  const attributes = ['brand', 'style', 'noise', 'battery', 'price'];
  const table = tableOf(readFileSync(projectPath('resources/samples/headphones.csv'), 'utf8'));
  const { data } = interpret(table, dataOptionsSchema.parse({}), { attributes, constants: false });
  return fitModel(data, { kind: 'mnl', attributes, constants: false, ...settings });
}
