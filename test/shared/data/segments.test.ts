import { describe, expect, test } from 'vitest';
import { dataOptionsOf } from '#electron/library/settings/data-options.ts';
import type { DataSettings } from '#electron/library/settings/data.ts';
import { range } from '#shared/support/numbers.ts';
import { choicesIn, questionOf, read } from '../../support/tables.ts';

const shop = `menu,choice,age,area,member,day,w
  tea|milk,tea,20,North,yes,2024-01-31 18:00,2
  tea|milk|rum,rum,30,north,no,2024-02-01 09:00,0.5
  tea|milk,milk,40,East,yes,2024-02-15 09:00,1
  tea|milk|gin,tea,50,West,no,2024-03-01 09:00,0
  milk|rum,milk,100,West,TRUE,2024-03-02 09:00,
  tea|rum,tea,,East,no,2024-03-03 09:00,3`;

const withSettings = (given: DataSettings, text = shop) => read(text, dataOptionsOf(given).data);
const sizesOf = (given: DataSettings, text = shop) =>
  withSettings(given, text).profile.segments.map(
    ({ name, observations }) => `${name}: ${observations}`,
  );

describe('segments', () => {
  test.each([
    [{}, ['Everyone: 6']],
    [{ segmentBy: ['AREA'] }, ['East: 2', 'North: 2', 'West: 2']],
    [{ segmentBy: ['age'] }, ['20: 1', '30: 1', '40: 1', '50: 1', '100: 1']],
    [{ cut: ['age=50,30'] }, ['age < 30: 1', '30 ≤ age < 50: 2', 'age ≥ 50: 2']],
    [{ cut: ['day=2024-02-01'] }, ['day < 2024-02-01: 1', 'day ≥ 2024-02-01: 5']],
    [{ quantiles: ['day=2'] }, ['day < 2024-03-01 09:00:00: 3', 'day ≥ 2024-03-01 09:00:00: 3']],
    [{ group: ['area:Coast=east,west'] }, ['Coast: 4', 'North: 2']],
    [{ group: ['area:Top=North', 'area:Rest=*'] }, ['Top: 2', 'Rest: 4']],
    [
      { segmentBy: ['area'], cut: ['age=30'] },
      ['East / age ≥ 30: 1', 'North / age < 30: 1', 'North / age ≥ 30: 1', 'West / age ≥ 30: 2'],
    ],
  ])('%j', (given, expected) => expect(sizesOf(given)).toEqual(expected));

  test('the profile counts each item in each segment', () => {
    const { items, segments, setSizes, examples } = withSettings({ segmentBy: ['area'] }).profile;
    expect(items).toEqual(['tea', 'milk', 'rum', 'gin']);
    expect(segments[1]).toEqual({
      name: 'North',
      observations: 2,
      offered: [2, 2, 1, 0],
      chosen: [1, 0, 1, 0],
    });
    expect(setSizes).toEqual([
      { size: 2, observations: 4 },
      { size: 3, observations: 2 },
    ]);
    expect(examples[0]).toEqual({
      line: 2,
      offered: ['tea', 'milk'],
      chosen: 'tea',
      segment: 'North',
      count: 1,
    });
  });

  test('a value on one row of a case serves for all, and two values are refused', () => {
    const text = 'case,alt,chosen,area\n1,a,1,\n1,b,0,north\n2,a,0,south\n2,b,1,';
    expect(sizesOf({ segmentBy: ['area'] }, text)).toEqual(['north: 1', 'south: 1']);
    expect(() => sizesOf({ segmentBy: ['area'] }, `${text}east`)).toThrow(
      'holds "east" on line 5, but "south" earlier in the same case',
    );
  });

  test('a date that can be read both ways is asked about', () => {
    const text = 'menu,choice,day\na|b,a,01/02/2024\na|b,b,03/01/2024';
    const segments = [{ column: 'day', cuts: ['2024-02-15'] }];
    expect(questionOf(text, { segments }).flag).toBe('--date-order ORDER');
    expect(read(text, { segments, dateOrder: 'month-first' }).data.segments).toHaveLength(2);
    expect(read(text, { segments, dateOrder: 'day-first' }).data.segments).toHaveLength(1);
  });
});

describe('filters', () => {
  test.each([
    ['area=north,EAST', 4],
    ['area!=West', 4],
    ['age>=40', 3],
    ['age=30.0', 1],
    ['age=', 1],
    ['day<=2024-01-31', 1],
    ['member=1', 3],
  ])('%s keeps %i', (where, count) => {
    expect(withSettings({ where: [where] }).profile.observations).toBe(count);
  });
});

describe('weights and people', () => {
  test('weights are used as given, and a case with none is left out', () => {
    const { data, profile } = withSettings({ weight: 'w' });
    expect([...data.weight]).toEqual([2, 0.5, 1, 3]);
    expect(profile.observations).toBe(4);
    expect(profile.account.map(({ kind }) => kind)).toEqual(['used', 'no-weight', 'zero-weight']);
  });

  test('a count multiplies the observations', () => {
    expect(withSettings({ count: 'age' }).profile.observations).toBe(240);
  });

  test('a person is found by name, unless there is said to be none', () => {
    const text = `customer_id,menu,choice\n${range(30)
      .map((index) => `c${index % 10},a|b,${'ab'[index % 2]}`)
      .join('\n')}`;
    expect(withSettings({}, text).data.person).toEqual(
      Uint32Array.from(range(30), (index) => index % 10),
    );
    expect(withSettings({ person: 'none' }, text).data.person).toBeNull();
  });
});

describe('items', () => {
  test('those given one name are merged', () => {
    const { data } = withSettings({ rename: ['rum=spirit', 'gin=spirit', 'milk=tea'] });
    expect(choicesIn(data)).toEqual(['spirit < spirit tea', ...Array(3).fill('tea < spirit tea')]);
  });

  test('a dropped item leaves every set, and takes its choices with it', () => {
    const { items, account } = withSettings({ dropItems: ['rum'] }).profile;
    expect(items).toEqual(['tea', 'milk', 'gin']);
    expect(account.map(({ kind, lines }) => [kind, lines])).toEqual([
      ['used', [2, 4, 5]],
      ['one-option', [6, 7]],
      ['item-dropped', [3]],
    ]);
  });

  test('rare ones are dropped or merged', () => {
    expect(withSettings({ minOffered: 2 }).data.items).toEqual(['tea', 'milk', 'rum']);
    expect(withSettings({ minChosen: 2, mergeRareAs: 'other' }).data.items).toEqual([
      'tea',
      'milk',
      'other',
    ]);
  });
});

test.each([
  [{ segmentBy: ['town'] }, 'has no column "town". It has "menu"'],
  [
    { cut: ['area=3'] },
    'Column "area" holds "North" on line 2, where a number or a date is needed',
  ],
  [{ cut: ['day=soon'] }, 'a date as YYYY-MM-DD, not "soon"'],
  [{ group: ['area:A=East', 'area:B=east'] }, 'is in two groups'],
  [{ weight: 'area' }, 'where a weight'],
  [{ rename: ['beer=ale'] }, 'There is no option "beer" to rename'],
  [{ where: ['age'] }, '`where` takes COL=VALUE'],
])('%j is refused', (given, message) => expect(() => withSettings(given)).toThrow(message));
