// What the tests of public files check, from the disk to a fit, on files in their styles. Choices are
// exactly in the proportions Car 4 : Bus 2 : Train 1, so an MNL's best log-likelihood has a formula.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readTable } from '#electron/files/read-table.ts';
import { interpret } from '#shared/data/interpret.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { sum } from '#shared/support/numbers.ts';
import { tempFolder } from '#test/support/folders.ts';

const odds = { Car: 4, Bus: 2, Train: 1 };
const modes = Object.keys(odds);
const choicesFrom = (sets: string[][]) =>
  sets.flatMap((set) => set.flatMap((chosen) => Array(10 * odds[chosen]).fill({ set, chosen })));

const trips = choicesFrom([modes, ['Car', 'Bus'], ['Bus', 'Train'], ['Car', 'Train']]);
const pairs = trips.filter(({ set }) => set.length === 2);
const ballots = choicesFrom([modes]);

const text = (header: string, lines: string[]) => [header, ...lines, ''].join('\n');
const long = text(
  'case,alt,chosen,wt',
  trips.flatMap(({ set, chosen }, trip) =>
    set.map((mode) => [trip, mode, Number(mode === chosen), 0.5].join()),
  ),
);
const wide = text('Car_AV\tBus_AV\tTrain_AV\tCHOICE', [
  ...trips.map(({ set, chosen }) =>
    [...modes.map((mode) => Number(set.includes(mode))), modes.indexOf(chosen) + 1].join('\t'),
  ),
  '1\t1\t1\t0',
]);
const slots = text(
  'option1,option2,option3,choice',
  trips.map(({ set, chosen }) => [set[0], set[1], set[2], chosen].join()),
);
const list = text(
  'offered,chosen',
  trips.map(({ set, chosen }) => `${set.join(';')},${chosen}`),
);
const matrix = text('Car Bus Train', ['Car 0 40 40', 'Bus 20 0 20', 'Train 10 10 0']);
const orders = text('3\n1,Car\n2,Bus\n3,Train\n70,70,3', ['40,1,2,3', '20,2,1,3', '10,3,1,2']);

test.each([
  ['long.csv.gz', {}, gzipSync(long), trips, 1],
  ['weighted.csv', { weight: 'wt' }, long, trips, 0.5],
  ['wide.dat', {}, wide, trips, 1],
  ['slots.csv', {}, slots, trips, 1],
  ['list.csv', {}, list, trips, 1],
  ['pairs.tab', {}, matrix, pairs, 1],
  ['orders.soc', { ranks: 'first' }, orders, ballots, 1],
])('%s with %j', async (name, options, contents, choices, weight) => {
  const { data, profile } = interpret(await readTable(tempFolder().write(name, contents)), options);
  expect(profile.items.toSorted()).toEqual(modes.toSorted());
  expect(profile).toMatchObject({
    observations: choices.length,
    choiceSets: new Set(choices.map(({ set }) => set)).size,
  });
  const shares = choices.map(({ set, chosen }) => odds[chosen] / sum(set.map((one) => odds[one])));
  const { fit } = await fitModel(data, { kind: 'mnl', ridge: 0 });
  expect(fit.logLikelihood).toBeCloseTo(weight * sum(shares.map(Math.log)), 4);
});
