import { expect, test } from 'vitest';
import { range } from '#shared/support/numbers.ts';
import { choicesOf, read } from '../../support/tables.ts';

const fatesOf = (text: string, options = {}) =>
  Object.fromEntries(read(text, options).profile.account.map(({ kind, lines }) => [kind, lines]));

const messy = `case,alt,chosen,av,area
  1,car,1,1,city
  1,bus,0,1,city
  2,car,0,1,city
  2,bus,0,1,city
  3,car,1,1,town
  3,bus,1,1,town
  4,car,1,0,town
  4,bus,0,1,town
  5,car,1,1,town
  6,car,0,1,
  6,bus,1,1,
  7,car,?,1,town
  7,bus,1,1,town
  ,car,1,1,town
  8,car,0,1,town
  8,car,0,1,town
  8,,0,1,town
  8,rail,0,0,town
  8,bus,1,1,town`;

test('every row of a long file has a fate and a line', () => {
  const options = { segments: [{ column: 'area' }] };
  expect(fatesOf(messy, options)).toEqual({
    used: [2, 16],
    'no-choice': [4],
    'several-chosen': [6],
    'not-offered': [8],
    'one-option': [10],
    'no-segment': [11],
    unreadable: [13],
    'no-case': [15],
    'no-item': [18],
    unavailable: [19],
  });
  const { account, warnings, rows } = read(messy, options).profile;
  expect(account.reduce((total, entry) => total + entry.rows, 0)).toBe(rows);
  expect(warnings).toContainEqual({
    code: 'no-choice',
    message: 'Left out: 1 case with no choice (line 4).',
  });
});

test('several choices can each be kept', () => {
  expect(read(messy, { severalChosen: 'each' }).profile.observations).toBe(5);
});

test.each([
  ['wide', 'choice,av_a,av_b,av_c\na,1,1,0\nb,1,1,1\nc,0,1,1\n,1,1,1\nc,1,1,0\na,1,0,0'],
  [
    'wide with codes',
    'choice,av_a,av_b,av_c\n1,1,1,0\n2,1,1,1\n3,0,1,1\n0,1,1,1\n3,1,1,0\n1,1,0,0',
  ],
  ['slots', 'item1,item2,item3,choice\na,b,,a\na,b,c,b\nb,c,,c\na,b,c,\na,b,,c\na,,,a'],
  [
    'slots with positions',
    'item1,item2,item3,choice\na,b,,1\na,c,b,3\nb,c,,2\na,b,c,\na,b,,3\na,,,1',
  ],
  ['list', 'menu,choice\na;b,a\na;b;c,b\nb;c,c\na;b;c,\na;b,c\na,a'],
])('the faults of a small %s file are counted', (_, text) => {
  expect(fatesOf(text)).toEqual({
    used: [2, 3, 4],
    'no-choice': [5],
    'not-offered': [6],
    'one-option': [7],
  });
  expect(choicesOf(text)).toEqual(['a < a b', 'b < a b c', 'c < b c']);
});

test('a file with nothing usable is refused with the reasons', () => {
  expect(() =>
    read(messy, { filters: [{ column: 'area', test: 'is', values: ['moon'] }] }),
  ).toThrow(
    /no usable choice: it has 19 rows outside the filters.*never holds "moon". It holds "city" and "town"/,
  );
});

test('labels that differ only in case or spacing are merged, with a warning', () => {
  const { items, warnings } = read(
    'case,alt,chosen\n1,Night Bus,1\n1,car,0\n2,night  bus,0\n2,car,1\n3,Night Bus,0\n3,CAR,1',
  ).profile;
  expect(items).toEqual(['Night Bus', 'car']);
  expect(warnings).toMatchObject([
    { code: 'labels-merged', message: expect.stringContaining('"car" = "CAR"') },
  ]);
});

test('too many items or segments are refused by the name of the limit', () => {
  const text = `case,alt,chosen\n${range(10_001)
    .map((index) => `${index},a${index},1\n${index},b${index},0`)
    .join('\n')}`;
  expect(() => read(text)).toThrow('limit of 20,000 options');
  const few = text.replace(/,([ab])\d+/g, ',$1');
  expect(() => read(few, { segments: [{ column: 'case' }] })).toThrow('limit of 1,000 segments');
});
