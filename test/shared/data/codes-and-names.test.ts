// Codes for what was not there, and names that say less than they seem to.
import { describe, expect, test } from 'vitest';
import { interpret } from '#shared/data/interpret.ts';
import { range } from '#shared/support/numbers.ts';
import {
  choicesFrom,
  found,
  longOf,
  modes,
  trips,
  wideOf,
  type Trip,
} from '../../support/surveys.ts';
import { choicesIn, tableOf, type Cell } from '../../support/tables.ts';

const places = range(3);
const times = trips.flatMap((trip) => trip.times);
const isAbsent = (trip: Trip, mode: number) => trip.id % 2 === 0 && mode === trip.other;
const shorterSets = choicesFrom((trip) => modes.filter((_, mode) => !isAbsent(trip, mode)));
const markOf = (trip: Trip, mode: number) => +(mode === trip.chosen);

function timedFiles(timeOf: (trip: Trip, mode: number) => Cell) {
  return [
    longOf('trip,mode,time,choice', (trip, mode) => [
      trip.id,
      modes[mode],
      timeOf(trip, mode),
      markOf(trip, mode),
    ]),
    wideOf('choice,time_car,time_bus,time_rail', (trip) => [
      modes[trip.chosen],
      ...places.map((mode) => timeOf(trip, mode)),
    ]),
  ];
}

describe('an absent option', () => {
  test.each<[Cell, number]>([
    [1000, 1],
    [32767, 1],
    ['1e+99', 1],
    [-2, 1],
    [99, 2],
    [999, 30],
    [-1, 1 / 64],
    ['', 1],
    ['n.a.', 1],
    ['Inf', 1],
  ])('is marked by a time of %j, among times on a scale of %d', (code, scale) => {
    const timeOf = (trip: Trip, mode: number) =>
      isAbsent(trip, mode) ? code : trip.times[mode] * scale;
    for (const text of timedFiles(timeOf)) {
      const { choices, warning, options } = found(text, {}, ['time']);
      expect([choices, !!warning('availability-guessed')]).toEqual([shorterSets, true]);
      expect(found(text).choices).toEqual(shorterSets);
      expect(found(text, options, ['time']).choices).toEqual(shorterSets);
    }
  });

  test.each<[number, (trip: Trip, mode: number) => number]>([
    [0, (trip, mode) => trip.times[mode]],
    [999, (trip) => 299 + 100 * trip.below(2)],
  ])('may be marked by %d, which may be real and so is only pointed out', (code, valueOf) => {
    const timeOf = (trip: Trip, mode: number) =>
      isAbsent(trip, mode) ? code : valueOf(trip, mode);
    for (const text of timedFiles(timeOf)) {
      const { choices, warning } = found(text);
      expect(choices).toEqual(choicesFrom());
      expect(warning('availability-unread')?.remedies).toMatchObject([{ value: [`time=${code}`] }]);
    }
  });

  test('is marked by 9.999 among decimal commas', () => {
    const timeOf = (trip: Trip, mode: number) =>
      isAbsent(trip, mode) ? '9.999' : `${trip.times[mode]},5`;
    for (const text of timedFiles(timeOf)) expect(found(text).choices).toEqual(shorterSets);
  });

  test.each([-1, -99, 9, 99])('is marked by %d in place of a yes or no', (code) => {
    const long = longOf('trip,mode,choice', (trip, mode) => [
      trip.id,
      modes[mode],
      isAbsent(trip, mode) ? code : markOf(trip, mode),
    ]);
    const wide = wideOf('choice,av_car,av_bus,av_rail', (trip) => [
      modes[trip.chosen],
      ...places.map((mode) => (isAbsent(trip, mode) ? code : 1)),
    ]);
    expect([found(long).choices, found(wide).choices]).toEqual([shorterSets, shorterSets]);
  });

  test.each(['-1', '0', '99', '(empty)', 'Not shown'])('is filled in with %s', (filler) => {
    const nameOf = (trip: Trip, mode: number) => (isAbsent(trip, mode) ? filler : modes[mode]);
    const setOf = (trip: Trip) => places.map((mode) => nameOf(trip, mode));
    const list = wideOf('choice,menu', (trip) => [modes[trip.chosen], setOf(trip).join('|')]);
    for (const text of [
      list,
      wideOf('choice,alt1,alt2,alt3', (trip) => [modes[trip.chosen], ...setOf(trip)]),
      longOf('trip,mode,choice', (trip, mode) => [trip.id, nameOf(trip, mode), markOf(trip, mode)]),
    ])
      expect(found(text).choices).toEqual(shorterSets);
    expect(found(list, { notOffered: null }).data.items).toContain(filler);
  });

  test.each([
    ['is numbered like the others', '0|11|12', '1|11|12'],
    ['is in every set', '0|11|12', '11|12|0'],
    ['fills nothing up', '0|11|12', '11|12'],
  ])('is not an unchosen option 0 that %s', (_, ...menus) => {
    const text = wideOf('choice,menu', (trip) => [11 + trip.below(2), menus[trip.id % 2]]);
    expect(found(text).data.items).toContain('0');
  });
});

describe('a missing answer', () => {
  const answered = trips.filter(({ id }) => id % 4 > 0);

  test.each([8, 9, 77, 98, '999.0'])('%s is no count, and no position', (code) => {
    const or = (trip: Trip, answer: number) => (trip.id % 8 > 0 ? answer : code);
    for (const text of [
      longOf('trip,mode,choice', (trip, mode) => [
        trip.id,
        modes[mode],
        or(trip, markOf(trip, mode)),
      ]),
      wideOf('choice,menu', (trip) => [or(trip, trip.chosen + 1), modes.join('|')]),
      wideOf('choice,o1,o2,o3', (trip) => [or(trip, trip.chosen + 1), ...modes]),
    ])
      expect(found(text).choices).toEqual(
        choicesFrom(
          undefined,
          trips.filter(({ id }) => id % 8 > 0),
        ),
      );
  });

  test.each(['time_car,time_bus,time_rail', 'age'])(
    'is no option however frequent, beside %s',
    (header) => {
      const text = wideOf(`choice,${header}`, (trip) => [
        trip.id % 4 > 0 ? modes[trip.chosen] : 'Not sure',
        ...trip.times.slice(0, header.split(',').length),
      ]);
      expect(found(text).choices).toEqual(choicesFrom(undefined, answered));
    },
  );

  test('is not a "none of these" in another language', () => {
    const text = wideOf('choice,time1,time2', (trip) => [
      [1, 2, 'Keines davon'][trip.chosen],
      ...trip.times.slice(1),
    ]);
    expect(found(text).profile.study?.optOuts).toEqual(['Keines davon']);
  });
});

describe('places', () => {
  test.each([
    'alt1.time,alt2.time,alt3.time',
    'alt1_wait,alt2_wait,alt3_wait',
    'alt1.ivt,alt2.ivt,alt3.ivt',
    'alt1.x,alt2.x,alt3.x',
  ])('%s hold an attribute, and not the options', (header) => {
    const text = wideOf(`choice,${header}`, (trip) => [trip.chosen + 1, ...trip.times]);
    expect(found(text).profile).toMatchObject({ layout: 'wide', choiceSets: 1, warnings: [] });
  });

  test('have a yes/no attribute that most choices follow, which is not their availability', () => {
    const text = wideOf('choice,organic1,organic2,organic3', (trip) => [
      trip.chosen + 1,
      ...places.map((at) => (at === trip.chosen ? +(trip.id % 4 > 0) : trip.below(2))),
    ]);
    expect(found(text).profile).toMatchObject({ observations: 60, attributes: ['organic'] });
  });

  test.each([
    'time_alt1,time_alt2,time_alt3',
    'product1_time,product2_time,product3_time',
    'plan_1.time,plan_2.time,plan_3.time',
  ])('%s are the time', (header) => {
    const text = wideOf(`choice,${header}`, (trip) => [trip.chosen + 1, ...trip.times]);
    expect(found(text, {}, ['time']).values).toEqual(times);
  });

  const brandsOf = (trip: Trip) =>
    trip.times.map((time) => ['Alto', 'Brio', 'Coda', 'Duo'][time % 4]);
  const branded = trips
    .map((trip) => `${brandsOf(trip)[trip.chosen]} < ${brandsOf(trip).sort().join(' ')}`)
    .sort();

  test.each<[string, string, string[]?]>([
    [
      'long',
      longOf('case,brand,choice', (trip, at) => [trip.id, brandsOf(trip)[at], markOf(trip, at)]),
    ],
    ['by position', wideOf('choice,left,middle,right', (t) => [t.chosen + 1, ...brandsOf(t)])],
    ['by name', wideOf('left,middle,right,choice', (t) => [...brandsOf(t), brandsOf(t)[t.chosen]])],
    [
      'with the attribute given',
      wideOf('make1,make2,make3,choice', (t) => [...brandsOf(t), brandsOf(t)[t.chosen]]),
      ['make'],
    ],
  ])('are named by a brand that often stands twice: %s', (_, text, item) => {
    expect(found(text, { item }).choices).toEqual(branded);
  });
});

describe('labels and columns', () => {
  const textOf = (labels: string[], header: string) =>
    wideOf(`choice,${header}`, (trip) => [labels[trip.chosen], ...trip.times]);

  test.each([
    ['cycling,walking,driving', 'time_cycle,time_walk,time_drive'],
    ['A,B,C', 'time1,time2,time3'],
    ['1,2,3', 'time1,tt2,time3'],
    ['car,bus,rail', 'time_car,time_bus,timerail'],
  ])('%s go with %s', (labels, header) => {
    const { data } = found(textOf(labels.split(','), header), {}, ['time']);
    const chosenTimes = Array.from(
      data.chosen,
      (item, at) => data.attributes[0].values[3 * at + item],
    );
    expect(chosenTimes).toEqual(trips.map((trip) => trip.times[trip.chosen]));
  });

  const unlinked = ['Private vehicle', 'Omnibus line', 'Underground'];

  test('that share nothing are matched in the order of the stored codes', () => {
    const table = tableOf(textOf(unlinked, 'time_car,time_pt,time_rail'));
    table.columns[0].storedCodes = unlinked.map((label, at) => [label, at + 1]);
    const { data, profile } = interpret(table, {}, { attributes: ['time'] });
    expect([data.items, [...data.attributes[0].values]]).toEqual([unlinked, times]);
    expect(profile.warnings).toMatchObject([{ code: 'codes-in-column-order' }]);
  });

  test('that share nothing, and have no order, are asked about once the columns are needed', () => {
    const text = textOf(unlinked, 'time_car,time_pt,time_rail');
    expect(found(text).choices).toEqual(choicesFrom(() => unlinked, trips, unlinked));
    expect(() => found(text, {}, ['time'])).toThrow('Which option does each code stand for?');
  });
});

test("the chosen option's number may stand on a case's last row", () => {
  const text = longOf('set,alt,y', (trip, at) => [trip.id, at + 1, at === 2 ? trip.chosen + 1 : 0]);
  const names = ['1', '2', '3'];
  expect(found(text).choices).toEqual(choicesFrom(() => names, trips, names));
});

test("a person's usual option is no slot beside the column of options", () => {
  const text = longOf('trip,mode,choice,usual', (trip, mode) => [
    trip.id,
    modes[mode],
    markOf(trip, mode),
    modes[trip.id % 3],
  ]);
  expect(found(text).choices).toEqual(choicesFrom());
});

describe('rankings', () => {
  const rankOf = (trip: Trip, mode: number, code: Cell) =>
    mode === trip.chosen ? 1 : mode === trip.other && trip.id % 4 > 0 ? 2 : code;
  const firsts = { ranks: 'first' } as const;

  test.each(['', 0, -99, 9, 99])('leave an option unranked by %j', (code) => {
    for (const text of [
      longOf('id,mode,rank', (trip, mode) => [trip.id, modes[mode], rankOf(trip, mode, code)]),
      wideOf('rank_car,rank_bus,rank_rail', (trip) => places.map((at) => rankOf(trip, at, code))),
    ]) {
      expect(found(text).profile.observations).toBe(105);
      expect(choicesIn(found(text, firsts).data)).toEqual(choicesFrom());
    }
  });

  test.each([
    ['car,bus,rail,complete', 'yes'],
    ['rank_car,rank_bus,rank_rail,errors', 0],
  ])('in %s do not take in the last column', (header, last) => {
    const text = wideOf(header, (trip) => [
      ...places.map((mode) => 1 + ((mode + 3 - trip.chosen) % 3)),
      last,
    ]);
    expect(found(text, firsts).choices).toEqual(choicesFrom());
  });

  test('have attributes beside their ranks', () => {
    const text = wideOf('rank_car,rank_bus,rank_rail,time_car,time_bus,time_rail', (trip) => [
      ...places.map((mode) => 1 + ((mode + 3 - trip.chosen) % 3)),
      ...trip.times,
    ]);
    expect(found(text, firsts, ['time']).values).toEqual(times);
  });
});

test('positions from 0 beside one family of small scores are read, with a warning', () => {
  const text = wideOf('choice,x1,x2,x3', (trip) => [
    trip.chosen,
    ...trip.times.map((time) => 1 + (Math.round(time) % 5)),
  ]);
  const { data, profile } = found(text);
  expect([...data.chosen].map((item) => data.items[item])).toEqual(
    trips.map(({ chosen }) => String(chosen + 1)),
  );
  expect(profile.warnings).toMatchObject([{ code: 'codes-in-column-order' }]);
});
