// Ways in which ordinary files were misread, each in the layouts where it can occur.
import { describe, expect, test } from 'vitest';
import { choiceDataOf } from '#shared/data/choices.ts';
import { formatLongCsv } from '#shared/evidence/simulation/long-csv.ts';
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
import { questionOf } from '../../support/tables.ts';

const times = trips.flatMap((trip) => trip.times);

describe.each([-99, -1, 999.9, 9999])('the sentinel %d', (sentinel) => {
  const isAbsent = (trip: Trip, mode: number) => trip.id % 2 === 0 && mode === trip.other;
  const timeOf = (trip: Trip, mode: number) => (isAbsent(trip, mode) ? sentinel : trip.times[mode]);
  const long = longOf('trip,mode,time,choice', (trip, mode) => [
    trip.id,
    modes[mode],
    timeOf(trip, mode),
    +(mode === trip.chosen),
  ]);
  const timesOf = (trip: Trip) => range(3).map((mode) => timeOf(trip, mode));

  test.each([
    ['long', long],
    [
      'wide',
      wideOf('choice,time_car,time_bus,time_rail', (trip) => [
        modes[trip.chosen],
        ...timesOf(trip),
      ]),
    ],
    [
      'coded wide',
      wideOf('choice,car_time,bus_time,rail_time', (trip) => [trip.chosen + 1, ...timesOf(trip)]),
    ],
    [
      'slots',
      wideOf('choice,alt1,alt2,alt3,time1,time2,time3', (trip) => [
        modes[trip.chosen],
        ...modes,
        ...timesOf(trip),
      ]),
    ],
  ])('marks an absent option in a %s file', (_, text) => {
    const { choices, values, warning, options } = found(text, {}, ['time']);
    expect(choices).toEqual(
      choicesFrom((trip) => modes.filter((_, mode) => !isAbsent(trip, mode))),
    );
    expect(values).not.toContain(sentinel);
    expect(warning('availability-guessed')?.message).toContain(`"time" is ${sentinel}`);
    expect(found(text, options).choices).toEqual(choices);
  });

  test('is a value if the analyst says so', () => {
    expect(found(long, { notOffered: null }).choices).toEqual(choicesFrom());
  });
});

test('a sentinel on chosen options is pointed out, and effects coding is left alone', () => {
  const text = longOf('trip,mode,time,effect,choice', (trip, mode) => [
    trip.id,
    modes[mode],
    trip.id % 5 ? trip.times[mode] : -99,
    mode === trip.other ? -1 : trip.below(2),
    +(mode === trip.chosen),
  ]);
  const { choices, warning } = found(text, {}, ['time', 'effect']);
  expect(choices).toEqual(choicesFrom());
  expect(warning('availability-unread')?.message).toContain(
    '"time" holds -99 for 36 offered options',
  );
});

describe.each(['.b', '#NULL!', '888888', '4711', "Don't know", 'weiß nicht'])(
  'the missing answer %s',
  (code) => {
    const answered = trips.filter(({ id }) => id % 8 > 0);
    const or = (trip: Trip, answer: string | number) => (trip.id % 8 > 0 ? answer : code);

    test.each([
      [
        'wide',
        wideOf('choice,time_car,time_bus,time_rail', (trip) => [
          or(trip, modes[trip.chosen]),
          ...trip.times,
        ]),
      ],
      [
        'wide with availability',
        wideOf('choice,av_car,av_bus,av_rail', (trip) => [or(trip, modes[trip.chosen]), 1, 1, 1]),
      ],
      [
        'coded wide',
        wideOf('choice,av_car,av_bus,av_rail', (trip) => [or(trip, trip.chosen + 1), 1, 1, 1]),
      ],
      ['slots', wideOf('choice,alt1,alt2,alt3', (trip) => [or(trip, trip.chosen + 1), ...modes])],
      ['list', wideOf('choice,menu', (trip) => [or(trip, modes[trip.chosen]), modes.join('|')])],
      [
        'long',
        longOf('trip,mode,choice', (trip, mode) => [
          trip.id,
          modes[mode],
          or(trip, modes[trip.chosen]),
        ]),
      ],
    ])('is no option in a %s file', (_, text) => {
      expect(found(text).choices).toEqual(choicesFrom(undefined, answered));
    });
  },
);

test('a code for no answer in a column of marks is not a count', () => {
  const text = longOf('trip,mode,choice', (trip, mode) => [
    trip.id,
    modes[mode],
    trip.id % 8 ? +(mode === trip.chosen) : 888888,
  ]);
  expect(found(text).profile.observations).toBe(53);
});

test('an answer without columns is named, and one that is the next number is an opt-out', () => {
  const textOf = (code: string) =>
    wideOf('choice,price1,price2,price3', (trip) => [
      trip.id % 8 ? trip.chosen + 1 : code,
      ...trip.times,
    ]);
  expect(found(textOf('unsure')).warning('unknown-answer')).toMatchObject({
    message: expect.stringContaining('"unsure" (7 rows)'),
    remedies: [
      {
        value: ['1=', '2=', '3=', 'unsure='],
        when: expect.stringContaining('60 choices among 4 options'),
      },
    ],
  });
  expect(found(textOf('4')).profile).toMatchObject({ observations: 60, study: { optOuts: ['4'] } });
});

describe("a label that differs from its columns' suffix", () => {
  const textOf = (labels: string[], stems: string) =>
    wideOf(`choice,${stems.replace(/[^,]+/g, 'time_$&')}`, (trip) => [
      labels[trip.chosen],
      ...trip.times,
    ]);

  test.each([
    ['car,bike,public transport', 'car,bike,pt'],
    ['Car driver,Car passenger,Public transport', 'cd,cp,pt'],
    ['CAR,Bus.,rail', 'car,bus,Rail'],
    ['vélo,by bus,PT', 'velo,bus,public_transport'],
  ])('%s is matched to %s', (labels, stems) => {
    const { data, values } = found(textOf(labels.split(','), stems), {}, ['time']);
    expect([data.items.join(), values]).toEqual([labels, times]);
  });

  test('is asked about where nothing links them', () => {
    const text = textOf(['car', 'bus', 'train'], 'car,bus,rail');
    const [first] = questionOf(text).choices;
    expect(first.flags).toBe('--available car=time_car,bus=time_bus,train=time_rail');
    expect(found(text, first.data, ['time']).values).toEqual(times);
  });

  test('may be given for that option alone', () => {
    const available = [{ code: 'car' }, { code: 'bus' }, { code: 'train', column: 'time_rail' }];
    expect(
      found(textOf(['car', 'bus', 'train'], 'car,bus,rail'), { available }, ['time']).values,
    ).toEqual(times);
  });

  test('by a stray full stop is the same option in a long file', () => {
    const text = longOf('trip,mode,choice', (trip, mode) => [
      trip.id,
      modes[mode] + (trip.id % 9 ? '' : '.'),
      +(mode === trip.chosen),
    ]);
    expect(found(text).choices).toEqual(choicesFrom());
  });
});

describe('a column that is spelt otherwise', () => {
  const textOf = (name: string) =>
    wideOf(`choice,car_time,bus_time,${name},car_cost,bus_cost,rail_cost`, (trip) => [
      modes[trip.chosen],
      ...trip.times,
      1.5,
      2.5,
      trip.id,
    ]);

  test.each(['rail_tt', 'time_rail', 'rail_tim'])('%s is the time', (name) => {
    expect(found(textOf(name), {}, ['time']).values).toEqual(times);
  });

  test.each(['rail_journey', 'train_time'])(
    '%s is pointed out, with the formula that mends it',
    (name) => {
      expect(found(textOf(name), {}, ['time']).warning('attribute-missing')).toMatchObject({
        message: 'No column holds the "time" of "rail", so it was taken as 0.',
        remedies: [{ setting: 'compute', value: `time_rail=${name}` }],
      });
      const compute = [{ name: 'time_rail', expression: name }];
      expect(found(textOf(name), { compute }, ['time']).values).toEqual(times);
    },
  );
});

describe('a battery of questions', () => {
  const agreement = ['Disagree', 'Neutral', 'Agree'];
  test.each<[string, string, (trip: Trip) => string | number]>([
    ['longer than the list of options', 'Q1,Q2,Q3,Q4,Q5', (trip) => 1 + trip.below(7)],
    ['of just that length', 'Q5_1,Q5_2,Q5_3', (trip) => 1 + trip.below(5)],
    [
      'beside others',
      'Env01,Env02,Env03,Life01,Life02,Life03,Life04,Life05',
      (trip) => 1 + trip.below(5),
    ],
    ['on a scale to 100', 'Q1_1,Q1_2,Q1_3,Q1_4,Q1_5', (trip) => trip.below(101)],
    ['in words', 'att_1,att_2,att_3,att_4', (trip) => agreement[trip.below(3)]],
    ['of boxes to tick', 'owns_1,owns_2,owns_3,owns_4,owns_5', (trip) => trip.below(2)],
  ])('%s gives no options and no attributes', (_, header, answerOf) => {
    const text = wideOf(`choice,${header}`, (trip) => [
      trip.chosen + 1,
      ...header.split(',').map(() => answerOf(trip)),
    ]);
    expect(found(text).profile).toMatchObject({
      items: ['1', '2', '3'],
      observations: 60,
      attributes: [],
    });
  });

  test('leaves the true attributes as they are', () => {
    const text = wideOf('choice,time1,time2,time3,Q1,Q2,Q3,Q4,Q5', (trip) => [
      trip.chosen + 1,
      ...trip.times,
      ...range(5).map(() => 1 + trip.below(5)),
    ]);
    expect(found(text).profile).toMatchObject({ items: ['1', '2', '3'], attributes: ['time'] });
  });
});

describe("the chosen option's number, with 0 on a case's other rows", () => {
  test.each<[string, string[], (trip: Trip, mode: number) => number]>([
    ['on the first row', ['1', '2', '3'], (trip, mode) => (mode === 0 ? trip.chosen + 1 : 0)],
    ['on its own row', ['1', '2', '3'], (trip, mode) => (mode === trip.chosen ? mode + 1 : 0)],
    ['counted from 0', ['0', '1', '2'], (trip, mode) => (mode === 0 ? trip.chosen : 0)],
    ['where the options have names', modes, (trip, mode) => (mode === 0 ? trip.chosen + 1 : 0)],
  ])('%s', (_, names, answerOf) => {
    const text = longOf('id,set,alt,price,y', (trip, mode) => [
      trip.id >> 2,
      trip.id % 4,
      names[mode],
      trip.times[mode],
      answerOf(trip, mode),
    ]);
    const expected = choicesFrom(() => names, trips, names);
    expect(found(text, { case: ['id', 'set'], item: ['alt'], chosen: 'y' }).choices).toEqual(
      expected,
    );
    expect(found(text).choices).toEqual(expected);
  });
});

test('small counts of voters are not taken for choices among the ranked', () => {
  const names = range(3).map((index) => `# ALTERNATIVE NAME ${index + 1}: ${modes[index]}`);
  const text = [...names, '3: 1,2,3', '2: 2,1,3', '1: 3,2,1'].join('\n');
  expect(found(text).profile).toMatchObject({ layout: 'rankings', observations: 12 });
});

test.each(['no_choice', 'none', 'asc'])("an opt-out's dummy %s is not the choice", (name) => {
  const text = longOf(`obs,alt,price,${name},z`, (trip, place) => [
    trip.id,
    place + 1,
    place < 2 ? trip.times[place] : 0,
    +(place === 2),
    +(place === trip.chosen),
  ]);
  expect(found(text).options.chosen).toBe('z');
});

test.each([
  ['case', (trip: Trip, isFirst: boolean) => [isFirst ? trip.id : '']],
  ['nr', (trip: Trip, isFirst: boolean) => [isFirst ? trip.id : '']],
  [
    'resp,task',
    (trip: Trip, isFirst: boolean) => [
      isFirst && trip.id % 4 === 1 ? trip.id : '',
      isFirst ? (trip.id - 1) % 4 : '',
    ],
  ],
])('%s may be given on the first row only', (header, keyOf) => {
  const { choices, warning } = found(
    longOf(`${header},mode,choice`, (trip, mode) => [
      ...keyOf(trip, mode === 0),
      modes[mode],
      +(mode === trip.chosen),
    ]),
  );
  expect([choices, !!warning('filled-down')]).toEqual([choicesFrom(), true]);
});

describe('yes/no columns that are named only after their options', () => {
  const marks = (trip: Trip) => range(3).map((mode) => +(mode === trip.chosen));

  test('are the choice where other columns describe those options', () => {
    const text = wideOf('female,car,bus,rail,time_car,time_bus,time_rail', (trip) => [
      trip.below(2),
      ...marks(trip),
      ...trip.times,
    ]);
    const { choices, values, options } = found(text, {}, ['time']);
    expect([choices, values]).toEqual([choicesFrom(), times]);
    expect(found(text, options).choices).toEqual(choices);
  });

  test('are otherwise offered as an answer', () => {
    const text = wideOf('age,car,bus,rail', (trip) => [20 + trip.id, ...marks(trip)]);
    const [first] = questionOf(text).choices;
    expect(found(text, first.data).choices).toEqual(choicesFrom());
  });
});

test.each([[modes], [['=1+1', "'=2", '-5 off']]])(
  'a simulated file reads back, with segments called after the options %j',
  (items) => {
    const cases = trips.map(({ id, chosen }) => ({ offered: [0, 1, 2], chosen, segment: id % 2 }));
    const text = formatLongCsv(choiceDataOf(items, items.slice(0, 2), cases));
    expect(text).not.toMatch(/(^|,)[=-]/m);
    const { data, profile } = found(text, { segments: [{ column: 'segment' }] });
    expect([data.items, [...data.chosen]]).toEqual([items, trips.map(({ chosen }) => chosen)]);
    expect(data.segments.toSorted()).toEqual(items.slice(0, 2).sort());
    expect(profile.segmentColumns.map(({ name }) => name)).toEqual(['segment']);
  },
);

test('a cut of 1,5 is asked about only in a column with decimal commas', () => {
  const textOf = (mark: string) =>
    wideOf('menu,choice,km', (trip) => [
      modes.join('|'),
      modes[trip.chosen],
      `${trip.id % 10}${mark}25`,
    ]);
  const segments = [{ column: 'km', cuts: ['1', '5'] }];
  const { choices } = questionOf(textOf(','), { segments });
  expect(
    choices.map(({ flags, data }) => [flags, found(textOf(','), data).data.segments.length]),
  ).toEqual([
    ['--cut km=1.5', 2],
    ['--cut km=1.0,5.0', 3],
  ]);
  expect(found(textOf('.'), { segments }).data.segments).toHaveLength(3);
});

test('answers say what they would give, and one that loses rows is not first', () => {
  const text = longOf('trip,mode,choice,picked', (trip, mode) => [
    trip.id,
    modes[mode],
    +(mode === trip.chosen && trip.id > 3),
    +(mode === trip.other),
  ]);
  expect(questionOf(text).choices).toMatchObject([
    { flags: '--chosen picked', outcome: { observations: 60, options: 3, rowsLeftOut: 0 } },
    { flags: '--chosen choice', outcome: { observations: 57, options: 3, rowsLeftOut: 9 } },
  ]);
});
